#include "codec/search/drafts.h"

#include <limits>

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

Drafter::Drafter(ImageView image, const EncodePlan& plan, Executor& executor)
    : image_(image), plan_(plan.search), executor_(executor), analyzer_(image, *plan.transform, executor) {}

const Spectrum& Drafter::spectrum(Subsampling subsampling, int c, const Tuning& tuning) {
  const std::pair key(c == 0 ? Subsampling::kGray : subsampling, c);
  if (!spectra_.contains(key)) {
    const Frame frame(make_header(image_.width, image_.height, key.first));
    spectra_.emplace(key, analyzer_.analyze(frame, c, tuning.recipe(c)));
  }
  return spectra_.at(key);
}

void Drafter::fit(Draft& draft, std::span<const Aim> aims, const Tuning& tuning, int rounds) {
  if (tuning.fits_tables()) {
    Header& header = draft.picture.header;
    for (const auto& [c, target] : aims) {
      header.components[c].quant_table[0] = fit_dc_step(target, tuning.usual_step(Frame(header), c, 0));
    }
  }
  Fitter fitter(draft.picture, tuning, executor_);
  if (!plan_.effort.trellis) {
    for (const Aim& aim : aims) fitter.round_off(aim);
    return;
  }
  fitter.refine(aims, draft.script, rounds);
  for (const Aim& aim : aims) fitter.refine_dc(aim, draft.script);
}

/// Chroma is fitted, and luma rough.
Draft Drafter::begin(Subsampling subsampling, const Tuning& tuning) {
  Draft draft = {
      tuning.quality(), subsampling, {make_header(image_.width, image_.height, subsampling), {}}, {}};
  const Frame frame(draft.picture.header);
  tuning.set_tables(draft.picture.header);
  draft.picture.planes = make_planes(frame);
  const bool progressive = plan_.progressive.value_or(true);
  draft.script = progressive ? progressive_script(frame) : sequential_script(frame);
  std::vector<Aim> aims;
  for (int c = 0; c < frame.components; ++c) {
    aims.push_back({c, spectrum(subsampling, c, tuning)});
    Fitter(draft.picture, tuning, executor_).round_off(aims.back());
  }
  if (progressive && plan_.effort.exhaustive) draft.script = unsplit_script(frame);
  if (plan_.effort.trellis || tuning.fits_tables()) fit(draft, std::span(aims).subspan(1), tuning, 1);
  return draft;
}

Draft Drafter::begin_at_best_subsampling(const Tuning& tuning) {
  if (!tuning.fits_tables() || plan_.subsampling) {
    return begin(plan_.subsampling.value_or(Subsampling::k420), tuning);
  }
  std::optional<Draft> best;
  double least = std::numeric_limits<double>::infinity();
  const auto attempt = [&](Subsampling subsampling) {
    Draft draft = begin(subsampling, tuning);
    analyzer_.render(draft.picture, shown_);
    const double cost =
        squared_error(image_, shown_.view(), executor_.isa()).sum / 3 * tuning.pixel_weight() +
        static_cast<double>(
            Fitter(draft.picture, tuning, executor_).coded_bits(std::array{1, 2}, draft.script));
    if (cost < least) {
      least = cost;
      best = std::move(draft);
    }
  };
  attempt(Subsampling::k420);
  attempt(Subsampling::k444);
  return std::move(*best);
}

void Drafter::fit_luma(Draft& draft, const Tuning& tuning, int rounds) {
  std::optional<Spectrum> corrected;
  if (tuning.corrects()) {
    analyzer_.render(draft.picture, shown_);
    corrected = analyzer_.correct(draft.picture, shown_.view(), 0, tuning.correcting_recipe(0));
  }
  fit(draft, std::array{Aim{0, corrected ? *corrected : spectrum(draft.subsampling, 0, tuning)}}, tuning,
      rounds);
}

void Drafter::fit_chroma_again(Draft& draft, const Tuning& tuning) {
  std::array<std::optional<Spectrum>, 3> corrected;
  std::vector<Aim> aims;
  const bool corrects = tuning.corrects() && tuning.fits_tables();
  if (corrects) analyzer_.render(draft.picture, shown_);
  for (int c = 1; c < std::ssize(draft.picture.planes); ++c) {
    if (corrects)
      corrected[c] = analyzer_.correct(draft.picture, shown_.view(), c, tuning.correcting_recipe(c));
    aims.push_back({c, corrects ? *corrected[c] : spectrum(draft.subsampling, c, tuning)});
  }
  fit(draft, aims, tuning, 1);
}

Draft Drafter::draft(Setting setting) {
  const Tuning tuning(plan_, setting, image_);
  Draft draft = begin_at_best_subsampling(tuning);
  if (plan_.effort.trellis || tuning.fits_tables()) fit_luma(draft, tuning, plan_.effort.exhaustive ? 1 : 2);
  const int passes = !plan_.effort.exhaustive ? 0 : tuning.fits_tables() ? 3 : 1;
  for (int pass = 0; pass < passes; ++pass) {
    // The script is chosen once the levels have settled, and early enough for them to adapt to it.
    if (draft.script.progressive && pass == passes / 2) {
      draft.script = search_progressive_script(draft.picture, executor_);
    }
    if (draft.subsampling != Subsampling::kGray) fit_chroma_again(draft, tuning);
    fit_luma(draft, tuning, 1);
  }
  flatten_all_padding(draft.picture);
  return draft;
}

double Drafter::psnr(const Draft& draft) {
  analyzer_.render(draft.picture, shown_);
  return squared_error(image_, shown_.view(), executor_.isa()).psnr();
}

}  // namespace octile::codec
