#include "codec/search/visual/block_weights.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

#include "codec/base/logarithm.h"
#include "codec/frame/batch.h"
#include "codec/search/visual/rough_pow.h"

namespace octile::codec {
namespace {

double sum_of_lanes(const Lanes& lanes) {
  return std::accumulate(lanes.block.begin(), lanes.block.end(), 0.0);
}

/// For each frequency, sums over a sample of the blocks.
struct UsageSums {
  Batch use{};    // From 0 for a block that has none of the frequency to 1 for one that is sure to code it
  Batch roots{};  // Of the weights, times the use
  Lanes blocks{};
};

void add_usage(const SpectrumBatch& batch, const BlockFactors& factors, const ErrorWeights& weights,
               float used_bits, UsageSums& sums) {
  constexpr float kLeastUse = 0.002F;  // A frequency that no block uses still needs a step.
  constexpr float kLeastWeight = 1e-12F;
  Lanes present;
  for (int lane = 0; lane < kBatchBlocks; ++lane) {
    present.block[lane] = factors[1].block[lane] > 0 ? 1 : 0;
    sums.blocks.block[lane] += present.block[lane];
  }
  for (int i = 0; i < 64; ++i) {
    Lanes weight;
    weight.block.fill(kLeastWeight);
    for (int t = 0; t < kWeightTerms; ++t) {
      const float by_frequency = weights.frequencies[t][i];
      for (int lane = 0; lane < kBatchBlocks; ++lane)
        weight.block[lane] += by_frequency * factors[t].block[lane];
    }
    // Every block codes DC.
    const float least_use = i == 0 ? 1 : kLeastUse;
    const float to_levels = i == 0 ? 0 : kSpectrumUnit;
    for (int lane = 0; lane < kBatchBlocks; ++lane) {
      const float value = static_cast<float>(batch.frequencies[i][lane]) * to_levels;
      const float bits = weight.block[lane] * value * value;
      const float use = bits * bits / (bits * bits + used_bits * used_bits) + least_use * present.block[lane];
      sums.use[i].block[lane] += use;
      sums.roots[i].block[lane] += use * rough_pow(weight.block[lane], 0.5F);
    }
  }
}

}  // namespace

BatchGrid<BlockFactors> subsample_factors(const BatchGrid<BlockFactors>& at_full_size, const Frame& frame,
                                          int c) {
  const int across = frame.max_sampling.across / frame.sampling[c].across;
  const int down = frame.max_sampling.down / frame.sampling[c].down;
  BatchGrid<BlockFactors> factors(frame, c);
  for (int y = 0; y < factors.blocks_down(); ++y) {
    const int top = y * down;
    const int bottom = std::min(top + down, at_full_size.blocks_down()) - 1;
    for (int x = 0; x < factors.blocks_across(); ++x) {
      const int left = x * across;
      const int right = std::min(left + across, at_full_size.blocks_across()) - 1;
      const BlockFactors& upper = at_full_size.at(left, top);
      const BlockFactors& lower = at_full_size.at(left, bottom);
      BlockFactors& own = factors.at(x, y);
      if (x % kBatchBlocks == 0) own = {};
      for (int t = 0; t < kWeightTerms; ++t) {
        const auto pair = [&](const BlockFactors& row) {
          return row[t].block[left % kBatchBlocks] + row[t].block[right % kBatchBlocks];
        };
        own[t].block[x % kBatchBlocks] = (pair(upper) + pair(lower)) / 4;
      }
    }
  }
  return factors;
}

BlockTable steps_for_weights(const Spectrum& spectrum, const ErrorWeights& weights, int c,
                             const VisualModel& model) {
  // Multiples of the golden ratio spread a sample evenly over rows and columns, whatever the width.
  constexpr double kGoldenFraction = 0.6180339887498949;
  constexpr size_t kLumaBatches = 96;
  const size_t count = std::min<size_t>(spectrum.size(), c == 0 ? kLumaBatches : kLumaBatches / 2);
  UsageSums sums;
  for (size_t n = 0; n < count; ++n) {
    const size_t first = n * spectrum.size() / count;
    const size_t end = (n + 1) * spectrum.size() / count;
    const double turns = static_cast<double>(n) * kGoldenFraction;
    const size_t number =
        first + static_cast<size_t>((turns - std::floor(turns)) * static_cast<double>(end - first));
    add_usage(spectrum[number], (*weights.blocks)[number], weights, model.used_bits, sums);
  }
  const double blocks = sum_of_lanes(sums.blocks);
  BlockTable steps;
  for (int i = 0; i < 64; ++i) {
    const double use = sum_of_lanes(sums.use[i]);
    const double unused = 1 - std::min(use / blocks, 1.0);
    const double factor = i == 0 ? (c == 0 ? model.luma_dc_step : model.chroma_dc_step)
                                 : (c == 0 ? model.luma_step : model.chroma_step);
    steps[i] = static_cast<float>(factor * (1 + (model.rare_step - 1) * unused * unused) * use /
                                  sum_of_lanes(sums.roots[i]));
  }
  return steps;
}

void emphasize_worst_blocks(const Spectrum& spectrum, const BlockTable& steps, int c,
                            const VisualModel& model, ErrorWeights& weights, Executor& executor) {
  const std::array<Emphasis, kEmphasizedTerms> emphases = {
      c == 0 ? model.texture_emphasis : model.red_emphasis,
      c == 0 ? model.edge_emphasis : model.color_emphasis};
  ErrorForecast forecast{};
  for (int i = 0; i < 64; ++i) {
    const float step = steps[i] / kSpectrumUnit;
    forecast.lost_below[i] = step * model.lost_steps;
    forecast.rounding_error[i] = step * step / 12;
  }

  // First each block's error to the power, and the sums for the norm that is the measure of them all.
  constexpr float kLeastError =
      0.01F;  // In bits; a picture of nothing but such blocks has none to single out.
  BatchGrid<BlockFactors>& factors = *weights.blocks;
  const size_t row_batches = factors.size() / factors.blocks_down();
  Buffer<TermErrors> powers(factors.size());
  std::vector<TermErrors> row_sums(factors.blocks_down());
  executor.run(factors.blocks_down(), [&](int y, int /*worker*/) {
    for (size_t n = y * row_batches; n < (y + 1) * row_batches; ++n) {
      TermErrors errors;
      visual_kernels_for(executor.isa()).expected_errors(spectrum[n], forecast, weights, errors);
      for (int t = 0; t < kEmphasizedTerms; ++t) {
        Lanes power;
        for (int lane = 0; lane < kBatchBlocks; ++lane) {
          const float error =
              errors[t].block[lane] * kSpectrumUnit * kSpectrumUnit * factors[n][t].block[lane] + kLeastError;
          power.block[lane] = rough_pow(error, emphases[t].power);
          errors[t].block[lane] = power.block[lane] * error;
        }
        powers[n][t] = power;
        for (int lane = 0; lane < kBatchBlocks; ++lane) row_sums[y][t].block[lane] += errors[t].block[lane];
      }
    }
  });

  // The derivative of a p-norm by one of its terms is (term / norm)^(p − 1). Here p − 1 is the power.
  for (int t = 0; t < kEmphasizedTerms; ++t) {
    const Emphasis emphasis = emphases[t];
    double mean = 0;
    for (const TermErrors& sums : row_sums)
      mean += sum_of_lanes(sums[t]) / factors.blocks_across() / factors.blocks_down();
    const auto scale = static_cast<float>(portable_pow(mean, -emphasis.power / (emphasis.power + 1)));
    for (size_t n = 0; n < factors.size(); ++n) {
      const Lanes power = powers[n][t];
      for (int lane = 0; lane < kBatchBlocks; ++lane)
        factors[n][t].block[lane] *= emphasis.floor + scale * power.block[lane];
    }
  }
}

}  // namespace octile::codec
