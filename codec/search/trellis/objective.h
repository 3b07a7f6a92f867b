// What quantisation minimises for one component: bits + Σ weight · error², over all its coefficients.
#pragma once

#include <algorithm>
#include <array>
#include <optional>

#include "codec/search/analysis/spectrum.h"

namespace octile::codec {

inline constexpr int kWeightTerms = 4;

/// For each term of the weights, a factor for each block of a batch.
using BlockFactors = std::array<Lanes, kWeightTerms>;

/// The bits that a squared error of 1 is worth. A weight for every coefficient would take more memory than
/// the picture, so it is a sum of a few terms, each a factor for the frequency times one for the block.
struct ErrorWeights {
  std::array<BlockTable, kWeightTerms> frequencies{};
  /// Unset: all blocks are alike, and the first table is all there is.
  std::optional<BatchGrid<BlockFactors>> blocks = {};

  const BlockFactors* factors_at(int x, int y) const { return blocks ? &blocks->at(x, y) : nullptr; }

  float dc(int x, int y) const {
    if (!blocks) return frequencies[0][0];
    float sum = 0;
    for (int t = 0; t < kWeightTerms; ++t)
      sum += frequencies[t][0] * blocks->at(x, y)[t].block[x % kBatchBlocks];
    return sum;
  }
};

/// A guess at the bits of an AC coefficient. One that would remove less error than that becomes zero.
struct DeadZone {
  float bits = 0;
  float bits_per_zero = 0;  ///< For each zero before it, since a long run has a long code
};

struct Objective {
  QuantTable steps{};       ///< To start from
  bool fits_steps = false;  ///< Whether the search may change them
  ErrorWeights weights = {};
  DeadZone dead_zone = {};  ///< Where there is no trellis, or none yet
};

/// The nearest step that a baseline file can hold.
inline int nearest_step(double step) {
  return round_to_int(static_cast<float>(std::clamp(step, 1.0, 255.0)));
}

}  // namespace octile::codec
