// The arithmetic of restoring, on one batch at a time. docs/restoring.md explains the method.
//
// The constants were fitted on 30 pictures of CID22's training set, as cjpeg and the trellis encode them.
#pragma once

#include <algorithm>
#include <array>

#include "codec/frame/batch.h"

namespace octile::codec {

inline constexpr int kShiftedGrids = 8;

/// On a shifted grid, a coefficient of this many steps is halved. Smaller ones are mostly quantisation noise.
inline constexpr float kShrinkThreshold = 0.45F;
/// Keeps the weight of a block finite when none of its coefficients survives.
inline constexpr float kLeastSurvivors = 0.1F;

/// The share of a proposed change that is taken, in a block with no AC coefficients and in one full of them.
struct Trust {
  float when_flat;
  float when_busy;

  float at(float busyness) const { return when_flat + (when_busy - when_flat) * busyness; }
};

inline constexpr Trust kTrustInDc = {1.0F, 0.1F};
inline constexpr Trust kTrustInZeros = {0.6F, 1.15F};
/// Low enough for a trellis's files, whose coefficients have already been drawn towards zero.
inline constexpr float kTrustInOthers = 0.65F;
/// A block with this many AC coefficients is halfway between flat and busy.
inline constexpr float kHalfBusyCount = 4;
/// In steps. It is below a half, so the restored picture would still encode to the same file.
inline constexpr float kLargestChange = 0.3F;
/// A flat block whose DC is further than this many steps from a neighbour's is truly flat, as in a
/// screenshot: a slope that steep would have left an AC coefficient.
inline constexpr float kSteepestHiddenSlope = 8;

/// Where each of a batch's 64 vectors lies in an array of floats, at any alignment.
using Places = std::array<int, 64>;

inline void gather_plain(const float* samples, const Places& places, Batch& batch) {
  for (int i = 0; i < 64; ++i) std::copy_n(samples + places[i], kBatchBlocks, batch[i].block.begin());
}

/// Clamps to the range of samples, which are centred on zero.
inline void scatter_clamped_plain(const Batch& batch, float middle, const Places& places, float* samples) {
  for (int i = 0; i < 64; ++i) {
    for (int lane = 0; lane < kBatchBlocks; ++lane)
      samples[places[i] + lane] = std::clamp(batch[i].block[lane], -middle, middle - 1);
  }
}

/// Multiplies each AC coefficient c, given in thresholds, by c⁴ / (c⁴ + 1). A block in which few survive lies
/// clear of edges and holds little noise, so it gets a large weight.
inline void shrink_plain(Batch& batch, float* weights) {
  for (int lane = 0; lane < kBatchBlocks; ++lane) {
    float survivors = kLeastSurvivors;
    for (int i = 1; i < 64; ++i) {
      float& c = batch[i].block[lane];
      const float gain = 1 - 1 / ((c * c) * (c * c) + 1);
      c *= gain;
      survivors += gain * gain;
    }
    weights[lane] = 1 / (survivors * survivors);
  }
}

inline void add_weighted_plain(const Batch& batch, const float* weights, const Places& places, float* sums) {
  for (int i = 0; i < 64; ++i) {
    for (int lane = 0; lane < kBatchBlocks; ++lane)
      sums[places[i] + lane] += batch[i].block[lane] * weights[lane];
  }
}

/// For each shifted grid, the place of the weight of the block that covers each sample.
using WeightPlaces = std::array<Places, kShiftedGrids>;

inline void divide_by_weights_plain(const float* weights, const WeightPlaces& places, Batch& batch) {
  for (int i = 0; i < 64; ++i) {
    for (int lane = 0; lane < kBatchBlocks; ++lane) {
      float total = 0;
      for (const Places& grid : places) total += weights[grid[i] + lane];
      batch[i].block[lane] /= total;
    }
  }
}

/// Of one component, in the units of the restored coefficients.
struct CorrectionTables {
  BlockTable steps;
  BlockTable largest_changes;
};

/// No block of samples has a larger coefficient, in those units.
inline constexpr float kLargestRestored = 16383;

/// Replaces the `proposed` coefficients by the `stored` ones, dequantised and moved part of the way towards
/// them. `dc_jumps` is each block's largest difference from a neighbour, in steps.
inline void correct_plain(const Batch& stored, const Lanes& dc_jumps, const CorrectionTables& tables,
                          Batch& proposed) {
  for (int lane = 0; lane < kBatchBlocks; ++lane) {
    float count = 0;
    for (int i = 1; i < 64; ++i) count += stored[i].block[lane] == 0 ? 0.0F : 1.0F;
    const float busyness = count / (count + kHalfBusyCount);
    const bool is_truly_flat = count == 0 && dc_jumps.block[lane] > kSteepestHiddenSlope;
    const float in_dc = is_truly_flat ? 0 : kTrustInDc.at(busyness);
    const float in_zeros = is_truly_flat ? 0 : kTrustInZeros.at(busyness);
    for (int i = 0; i < 64; ++i) {
      const float trust = i == 0 ? in_dc : stored[i].block[lane] == 0 ? in_zeros : kTrustInOthers;
      const float value = stored[i].block[lane] * tables.steps[i];
      const float most = tables.largest_changes[i];
      const float change = std::clamp(trust * (proposed[i].block[lane] - value), -most, most);
      proposed[i].block[lane] = std::clamp(value + change, -kLargestRestored, kLargestRestored);
    }
  }
}

struct RestoringKernels {
  decltype(&gather_plain) gather;
  decltype(&scatter_clamped_plain) scatter_clamped;
  decltype(&shrink_plain) shrink;
  decltype(&add_weighted_plain) add_weighted;
  decltype(&divide_by_weights_plain) divide_by_weights;
  decltype(&correct_plain) correct;
};

const RestoringKernels& restoring_kernels_for(Isa isa);

}  // namespace octile::codec
