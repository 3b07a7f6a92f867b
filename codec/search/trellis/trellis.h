// Quantisation that weighs error against bits (Ramchandran and Vetterli 1994), for one block per lane.
//
// A block's coded coefficients are a path through its zigzag order, on which each step costs the code of its
// run and size. The trellis finds the path of least error + bits, with error priced in bits. A progressive
// script is solved scan by scan, each leaving to later ones what they would code more cheaply.
#pragma once

#include <span>

#include "codec/search/trellis/objective.h"
#include "codec/search/trellis/rates.h"
#include "codec/tiling/tile.h"
#include "octile/isa.h"

namespace octile::codec {

/// No error is worth more bits than this per squared step, which keeps the trellis's sums within 32 bits.
inline constexpr float kMaxErrorWeight = 1000;

/// An Objective in units of the current steps.
struct TrellisTerms {
  TrellisTerms(const QuantTable& steps, const std::array<BlockTable, kWeightTerms>& frequency_weights,
               DeadZone zone, std::span<const ScanRates> ac_scans)
      : dead_zone(zone), scans(ac_scans) {
    for (int k = 0; k < 64; ++k) {
      const auto step = static_cast<float>(steps[kZigzag[k]]);
      to_steps[k] = kSpectrumUnit / step;
      surely_zero[k] = static_cast<int16_t>(0.5F / to_steps[k] - 1);
      for (int t = 0; t < kWeightTerms; ++t) weights[k][t] = frequency_weights[t][kZigzag[k]] * (step * step);
    }
  }

  // All three in zigzag order
  std::array<int16_t, 64> surely_zero{};  ///< A coefficient that is held as no more than this rounds to zero.
  std::array<float, 64> to_steps{};
  std::array<std::array<float, kWeightTerms>, 64> weights{};  ///< The bits that an error of one step is worth

  DeadZone dead_zone;                ///< What falls in it is dropped at once. Without `scans`, that is all.
  std::span<const ScanRates> scans;  ///< The AC scans, in the order of the file
};

/// For the least-squares fit of each step: the weighted sums of coefficient · level and of level², in steps.
struct StepSums {
  Batch products{};
  Batch squares{};
};

/// Chooses the `levels`, which are whole numbers, and adds to `sums`. DC is rounded. `factors` may be null,
/// as in ErrorWeights.
using Trellis = void (*)(const SpectrumBatch& batch, const BlockFactors* factors, const TrellisTerms& terms,
                         Batch& levels, StepSums& sums);

/// One body serves every instruction set, and the scalar one has a single lane.
Trellis trellis_for(Isa isa);

}  // namespace octile::codec
