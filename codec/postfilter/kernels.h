// The arithmetic of restoring, on one batch at a time. docs/restoring.md explains the method.
//
// The constants were fitted on 30 pictures of CID22's training set, as cjpeg and the trellis encode them.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>

#include "codec/frame/batch.h"

namespace octile::codec {

inline constexpr int kShiftedGrids = 5;

/// On a shifted grid small coefficients are mostly quantisation noise. One of under kShrinkStart thresholds
/// is dropped, and one of a threshold more than that is kept whole.
inline constexpr float kShrinkStart = 0.4F;

/// The threshold, in steps, for a step of `typical_step` at the frequency `middle_order`, which counts rows
/// plus columns.
struct ShrinkThreshold {
  float steps = 0.53F;
  float typical_step = 16;
  float step_power = -0.2F;  ///< A large step mostly hides zeros, whose errors are smaller than it allows.
  int middle_order = 5;
  float growth_per_order = 1.044F;
  float chroma_share = 0.8F;
};

inline constexpr ShrinkThreshold kShrinkThreshold;

/// Keeps the weight of a block finite when none of its coefficients survives.
inline constexpr float kLeastSurvivors = 0.3F;

/// The share of a proposed change that is taken, in a block with no AC coefficients and in one full of them.
struct Trust {
  float when_flat;
  float when_busy;

  float at(float busyness) const { return when_flat + (when_busy - when_flat) * busyness; }
};

inline constexpr Trust kTrustInDc = {0.94F, 0.05F};
inline constexpr Trust kTrustInZeros = {0.65F, 1.0F};
/// Low enough for a trellis's files, whose coefficients have already been drawn towards zero.
inline constexpr float kTrustInOthers = 0.6F;
/// A block with this many AC coefficients is halfway between flat and busy.
inline constexpr float kHalfBusyCount = 2.5F;
/// In steps. It is below a half, so the restored picture would still encode to the same file.
inline constexpr float kLargestChange = 0.25F;
/// A flat block whose DC is further than this many steps from a neighbour's is truly flat, as in a
/// screenshot: a slope that steep would have left an AC coefficient.
inline constexpr float kSteepestHiddenSlope = 8;

/// Halving chroma and doubling it again both blur it. So in each direction in which the decoder doubles a
/// plane, frequency u is multiplied by 1 + this · (u / 8)².
inline constexpr float kChromaSharpening = 0.65F;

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

/// Multiplies each AC coefficient, given in thresholds, by a gain from 0 to 1. A block in which few survive
/// lies clear of edges and holds little noise, so it gets a large weight.
inline void shrink_plain(Batch& batch, float* weights) {
  for (int lane = 0; lane < kBatchBlocks; ++lane) {
    float survivors = kLeastSurvivors;
    for (int i = 1; i < 64; ++i) {
      float& c = batch[i].block[lane];
      const float gain = std::clamp(std::abs(c) - kShrinkStart, 0.0F, 1.0F);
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
  BlockTable sharpening;  ///< The share of its value that is added to each coefficient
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
      const float change =
          std::clamp(trust * (proposed[i].block[lane] - value) + value * tables.sharpening[i], -most, most);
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
