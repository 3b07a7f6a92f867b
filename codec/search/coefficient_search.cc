#include "codec/search/coefficient_search.h"

#include <iterator>
#include <limits>
#include <utility>

#include "codec/encoder/strip_encoder.h"
#include "codec/metrics/errors.h"
#include "codec/scans/search/script_search.h"
#include "codec/search/dc_step.h"

namespace octile::codec {
namespace {

void flatten_all_padding(Coefficients& picture) {
  const Frame frame(picture.header);
  for (int c = 0; c < frame.components; ++c) {
    for (int mcu_y = 0; mcu_y < frame.mcus_down; ++mcu_y) {
      flatten_padding(frame, c, grid_at(picture.planes[c], frame.sampling[c], 0, mcu_y), 0, mcu_y,
                      frame.mcus_across);
    }
  }
}

/// One AC scan for each component, which is the quickest script to fit levels to.
Script unsplit_script(const Frame& frame) {
  Script script = progressive_script(frame);
  script.scans.resize(1);
  for (int c = 0; c < frame.components; ++c) script.scans.push_back({{c}, 1, 63});
  return script;
}

}  // namespace

CoefficientSearch::CoefficientSearch(ImageView image, const EncodePlan& plan, const Tuning& tuning,
                                     Executor& executor)
    : image_(image),
      plan_(plan.search),
      tuning_(tuning),
      executor_(executor),
      analyzer_(image, *plan.transform, executor) {}

CoefficientSearch::Analysis& CoefficientSearch::analysis_of(Subsampling subsampling, int c) {
  const std::pair key(c == 0 ? Subsampling::kGray : subsampling, c);  // Luma is the same in all.
  if (!analyses_.contains(key)) {
    const Frame frame(make_header(image_.width, image_.height, key.first));
    analyses_.emplace(key, Analysis{analyzer_.analyze(frame, c, tuning_.recipe(c))});
  }
  return analyses_.at(key);
}

std::vector<ComponentGoal> CoefficientSearch::goals_of(const Attempt& attempt, int first, int end) {
  std::vector<ComponentGoal> goals;
  for (int c = first; c < end; ++c) {
    goals.push_back({c, analysis_of(attempt.subsampling, c).spectrum, attempt.objectives[c]});
  }
  return goals;
}

void CoefficientSearch::correct(const Attempt& attempt, int first, int end) {
  bool is_rendered = false;
  for (int c = first; c < end; ++c) {
    const std::optional<Recipe> recipe = tuning_.correction(attempt.setting, c);
    if (!recipe) continue;
    if (!std::exchange(is_rendered, true)) analyzer_.render(attempt.picture, shown_);
    Analysis& analysis = analysis_of(attempt.subsampling, c);
    analyzer_.correct(attempt.picture, shown_.view(), c, *recipe, analysis.spectrum);
    analysis.is_corrected = true;
  }
}

void CoefficientSearch::round_off(Attempt& attempt, int c) {
  const Spectrum& spectrum = analysis_of(attempt.subsampling, c).spectrum;
  const Objective& objective = attempt.objectives[c] =
      tuning_.objective(attempt.setting, attempt.picture.header, c, spectrum);
  QuantTable& steps = attempt.picture.header.components[c].quant_table;
  steps = objective.steps;
  if (objective.fits_steps) steps[0] = fit_dc_step(spectrum, steps[0]);
  RdoQuantizer(attempt.picture, executor_).round_off({c, spectrum, objective});
}

void CoefficientSearch::quantize(Attempt& attempt, int first, int end, int rounds) {
  const std::vector<ComponentGoal> goals = goals_of(attempt, first, end);
  RdoQuantizer quantizer(attempt.picture, executor_);
  for (const ComponentGoal& goal : goals) {
    if (!goal.objective.fits_steps) continue;
    attempt.picture.header.components[goal.component].quant_table[0] =
        fit_dc_step(goal.spectrum, goal.objective.steps[0]);
    if (!plan_.effort.trellis) quantizer.round_off(goal);
  }
  if (!plan_.effort.trellis) return;
  quantizer.refine(goals, attempt.script, rounds);
  for (const ComponentGoal& goal : goals) quantizer.refine_dc(goal, attempt.script);
}

/// Leaves chroma fitted, and luma rough.
CoefficientSearch::Attempt CoefficientSearch::begin(Subsampling subsampling, Setting setting) {
  Attempt attempt = {{setting, subsampling, {make_header(image_.width, image_.height, subsampling), {}}, {}},
                     {}};
  Header& header = attempt.picture.header;
  set_scaled_tables(plan_.base_tables, setting.quality, header);
  const Frame frame(header);
  attempt.picture.planes = make_planes(frame);
  attempt.objectives.resize(frame.components);
  attempt.script = !plan_.progressive.value_or(true) ? sequential_script(frame)
                   : plan_.effort.exhaustive         ? unsplit_script(frame)
                                                     : progressive_script(frame);
  for (int c = 1; c < frame.components; ++c) round_off(attempt, c);
  if (refines()) quantize(attempt, 1, frame.components, 1);
  if (const Recipe luma = tuning_.recipe(0); luma.black_slope) {
    analyses_.insert_or_assign({Subsampling::kGray, 0},
                               Analysis{analyzer_.analyze_luma_over_chroma(attempt.picture, luma), true});
  }
  round_off(attempt, 0);
  return attempt;
}

CoefficientSearch::Attempt CoefficientSearch::begin_at_best_subsampling(Setting setting) {
  const std::vector<Subsampling> choices =
      plan_.subsampling ? std::vector{*plan_.subsampling} : tuning_.subsamplings(setting);
  if (choices.size() == 1) return begin(choices[0], setting);
  Attempt best{};
  double least = std::numeric_limits<double>::infinity();
  for (const Subsampling subsampling : choices) {
    Attempt attempt = begin(subsampling, setting);
    analyzer_.render(attempt.picture, shown_);
    const double error = squared_error(image_, shown_.view(), executor_.isa()).sum / 3;
    const uint64_t chroma_bits =
        RdoQuantizer(attempt.picture, executor_).coded_bits(std::array{1, 2}, attempt.script);
    if (const double cost = error * tuning_.pixel_weight(setting) + static_cast<double>(chroma_bits);
        cost < least) {
      least = cost;
      best = std::move(attempt);
    }
  }
  return best;
}

Candidate CoefficientSearch::run(Setting setting) {
  Attempt attempt = begin_at_best_subsampling(setting);
  const auto improve = [&](int first, int end, int rounds) {
    correct(attempt, first, end);
    quantize(attempt, first, end, rounds);
  };
  if (refines()) improve(0, 1, plan_.effort.exhaustive ? 1 : 2);
  // Steps that are free to move take longer to settle.
  const int passes = !plan_.effort.exhaustive ? 0 : attempt.objectives[0].fits_steps ? 3 : 1;
  for (int pass = 0; pass < passes; ++pass) {
    // The script is chosen once the levels have settled, and early enough for them to adapt to it.
    if (attempt.script.progressive && pass == passes / 2) {
      shown_ = {};  // Makes room for the tokens of whole scans.
      attempt.script = search_progressive_script(attempt.picture, executor_);
    }
    improve(1, static_cast<int>(attempt.objectives.size()), 1);
    improve(0, 1, 1);
  }
  flatten_all_padding(attempt.picture);

  // Neither is of use to another setting, and writing the file needs the memory.
  shown_ = {};
  for (auto entry = analyses_.begin(); entry != analyses_.end();) {
    entry = entry->second.is_corrected ? analyses_.erase(entry) : std::next(entry);
  }
  return {setting, attempt.subsampling, std::move(attempt.picture), std::move(attempt.script)};
}

Image CoefficientSearch::render(const Candidate& candidate) const {
  Image shown;
  analyzer_.render(candidate.picture, shown);
  return shown;
}

}  // namespace octile::codec
