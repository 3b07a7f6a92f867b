// From blocks of integers in zigzag order to a batch, which the inverse kernel then multiplies by the steps.
#pragma once

#include <algorithm>
#include <array>
#include <span>

#include "codec/frame/batch.h"
#include "octile/coefficients.h"

namespace octile::codec {

using BlockPointers = std::array<const CoefficientBlock*, kBatchBlocks>;
using BatchBlocks = std::span<const CoefficientBlock* const, kBatchBlocks>;

/// The lowest 4×4 frequencies lie within this many coefficients in zigzag order.
inline constexpr int kSparseCoefficients = 32;

/// The least of 1, 2, 4 and 8 whose square of lowest frequencies holds the coefficient at `k` in zigzag
/// order.
constexpr int extent_of(int k) {
  const int frequency = std::max(kZigzag[k] / 8, kZigzag[k] % 8);
  return frequency < 2 ? frequency + 1 : frequency < 4 ? 4 : 8;
}

/// The least extent that holds every non-zero coefficient.
inline int find_extent_plain(BatchBlocks blocks) {
  int extent = 1;
  for (int k = 1; k < 64; ++k) {
    int any = 0;
    for (const CoefficientBlock* block : blocks) any |= block->zigzag[k];
    if (any != 0) extent = std::max(extent, extent_of(k));
  }
  return extent;
}

/// Converts the first `count` coefficients in zigzag order, kSparseCoefficients or 64, and leaves the others.
inline void spread_plain(BatchBlocks blocks, int count, Batch& batch) {
  for (int k = 0; k < count; ++k) {
    for (int block = 0; block < kBatchBlocks; ++block)
      batch[kZigzag[k]].block[block] = blocks[block]->zigzag[k];
  }
}

struct Dequantizer {
  decltype(&find_extent_plain) find_extent;
  decltype(&spread_plain) spread;
};

const Dequantizer& dequantizer_for(Isa isa);

}  // namespace octile::codec
