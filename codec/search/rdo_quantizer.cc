#include "codec/search/rdo_quantizer.h"

#include <algorithm>
#include <numeric>

#include "codec/entropy/progressive/tokenize.h"
#include "codec/entropy/sequential/tokenize.h"
#include "codec/quantization/quantize.h"
#include "codec/search/trellis/dc_trellis.h"

namespace octile::codec {
namespace {

/// Any level costs its sign and some part of a code.
constexpr float kLeastCoefficientBits = 1;

bool has_component(const Scan& scan, int c) { return std::ranges::count(scan.components, c) > 0; }

struct StepTotals {
  std::array<double, 64> products{};
  std::array<double, 64> squares{};

  void add(const StepSums& sums) {
    for (int i = 0; i < 64; ++i) {
      products[i] =
          std::accumulate(sums.products[i].block.begin(), sums.products[i].block.end(), products[i]);
      squares[i] = std::accumulate(sums.squares[i].block.begin(), sums.squares[i].block.end(), squares[i]);
    }
  }
};

/// The AC steps that give the least weighted squared error with the levels as they are.
void refit_steps(std::span<const StepTotals> parts, QuantTable& steps) {
  for (int i = 1; i < 64; ++i) {
    double products = 0;
    double squares = 0;
    for (const StepTotals& part : parts) {
      products += part.products[i];
      squares += part.squares[i];
    }
    if (squares > 0) steps[i] = nearest_step(steps[i] * products / squares);
  }
}

}  // namespace

RdoQuantizer::RdoQuantizer(Coefficients& picture, Executor& executor)
    : picture_(picture), frame_(picture.header), executor_(executor), tokens_(executor.threads()) {}

RdoQuantizer::Sample RdoQuantizer::sample(int c) const {
  constexpr int kEnoughBlocks = 16384;  // To learn steps and codes from
  const int rows = frame_.blocks_down(c);
  constexpr int kLeastTasks = 16;
  return {rows, std::max(1, std::min(rows * frame_.blocks_across(c) / kEnoughBlocks,
                                     rows / kTaskRows / kLeastTasks))};
}

void RdoQuantizer::quantize(const ComponentGoal& goal, Sample rows, DeadZone dead_zone,
                            std::span<const ScanRates> scans) {
  executor_.enter(Stage::kQuantization);
  QuantTable& steps = picture_.header.components[goal.component].quant_table;
  const ErrorWeights& weights = goal.objective.weights;
  const TrellisTerms terms(steps, weights.frequencies, dead_zone, scans);
  const Trellis trellis = trellis_for(executor_.isa());
  const Quantize to_blocks = quantize_for(executor_.isa());
  std::vector<StepTotals> totals(rows.tasks());
  executor_.run(rows.tasks(), [&](int task, int /*worker*/) {
    StepSums sums;
    Batch levels;
    std::array<CoefficientBlock, kBatchBlocks> last_blocks;
    for (int y = rows.first_row(task); y < rows.end_row(task); ++y) {
      for (int x = 0; x < goal.spectrum.blocks_across(); x += kBatchBlocks) {
        trellis(goal.spectrum.at(x, y), weights.factors_at(x, y), terms, levels, sums);
        CoefficientBlock* const blocks = grid_at(picture_.planes[goal.component], {}, x, y).first;
        const int left = goal.spectrum.blocks_across() - x;
        to_blocks(levels, left >= kBatchBlocks ? blocks : last_blocks.data());
        if (left < kBatchBlocks) std::copy_n(last_blocks.begin(), left, blocks);
      }
    }
    totals[task].add(sums);
  });
  if (goal.objective.fits_steps) refit_steps(totals, steps);
}

void RdoQuantizer::round_off(const ComponentGoal& goal) {
  quantize(goal, whole(goal.component), goal.objective.dead_zone, {});
}

Histogram RdoQuantizer::count_symbols(const Scan& scan, bool progressive, Sample rows) {
  executor_.enter(Stage::kEntropy);
  const ScanLayout layout(frame_, scan.components);
  std::vector<Histogram> histograms(executor_.threads());
  executor_.run(rows.tasks(), [&](int task, int worker) {
    Tokens& tokens = tokens_[worker];
    tokens.resize(0);
    if (progressive) {
      tokenize_progressive_for(executor_.isa())(
          picture_.planes, scan, layout, mcu_rows(layout, rows.first_row(task), rows.end_row(task)), tokens);
    } else {
      DcPredictors predictors{};
      for (int y = rows.first_row(task); y < rows.end_row(task); ++y) {
        tokenize_for(executor_.isa())(run_at(picture_.planes, layout, 0, y, layout.mcus_across), layout,
                                      kUsualTableIds, predictors, tokens);
      }
    }
    histograms[worker].add(tokens);
  });
  for (size_t worker = 1; worker < histograms.size(); ++worker) histograms[0].add(histograms[worker]);
  return histograms[0];
}

std::vector<ScanRates> RdoQuantizer::measure_rates(int c, std::span<const ComponentGoal> goals,
                                                   const Script& script) {
  const int slot = table_slot(TableClass::kAc, table_id_of(c));
  std::vector<ScanRates> rates;
  if (!script.progressive) {
    Histogram shared;
    for (const ComponentGoal& goal : goals)
      shared.add(count_symbols({{goal.component}}, false, sample(goal.component)));
    return {rates_of({}, false, shared.of(slot))};
  }
  for (const Scan& scan : script.scans) {
    if (scan.first == 0 || !has_component(scan, c)) continue;
    rates.push_back(rates_of(scan, true, count_symbols(scan, true, sample(c)).of(slot)));
  }
  return rates;
}

uint64_t RdoQuantizer::coded_bits(std::span<const int> components, const Script& script) {
  Histogram shared;
  uint64_t bits = 0;
  for (const int c : components) {
    for (Scan scan : script.scans) {
      if (!has_component(scan, c)) continue;
      scan.components = {c};
      const Histogram symbols = count_symbols(scan, script.progressive, whole(c));
      if (scan.first == 0) {
        shared.add(symbols);
      } else {
        bits += symbols.coded_bits();
      }
    }
  }
  return bits + shared.coded_bits();
}

void RdoQuantizer::refine(std::span<const ComponentGoal> goals, const Script& script, int rounds) {
  for (int round = 1; round <= rounds; ++round) {
    std::vector<ScanRates> rates;
    for (const ComponentGoal& goal : goals) {
      const int c = goal.component;
      if (script.progressive || rates.empty()) rates = measure_rates(c, goals, script);
      quantize(goal, round == rounds ? whole(c) : sample(c), {kLeastCoefficientBits}, rates);
    }
  }
}

void RdoQuantizer::refine_dc(const ComponentGoal& goal, const Script& script) {
  executor_.enter(Stage::kQuantization);
  const int c = goal.component;
  const auto scan = std::ranges::find_if(script.scans, [c](const Scan& candidate) {
    return candidate.first == 0 && has_component(candidate, c);
  });
  const Sampling mcu = ScanLayout(frame_, scan->components).sampling[c];
  const auto in_scan_order = [&, across = frame_.blocks_across(c), down = frame_.blocks_down(c)](auto visit) {
    for (int top = 0; top < down; top += mcu.down) {
      for (int left = 0; left < across; left += mcu.across) {
        for (int y = top; y < std::min(top + mcu.down, down); ++y) {
          for (int x = left; x < std::min(left + mcu.across, across); ++x) visit(x, y);
        }
      }
    }
  };
  std::vector<DcValue> values;
  values.reserve(static_cast<size_t>(frame_.blocks_across(c)) * frame_.blocks_down(c));
  in_scan_order([&](int x, int y) {
    values.push_back({goal.spectrum.dc(x, y), goal.objective.weights.dc(x, y), goal.spectrum.is_flat(x, y)});
  });

  const std::vector<int> levels = cheapest_dc_levels(values, picture_.header.components[c].quant_table[0]);
  auto level = levels.begin();
  in_scan_order([&](int x, int y) {
    grid_at(picture_.planes[c], {}, x, y).first->zigzag[0] = static_cast<int16_t>(*level++);
  });
}

}  // namespace octile::codec
