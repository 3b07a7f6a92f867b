#pragma once

#include "codec/base/prefetch.h"
#include "octile/coefficients.h"

namespace octile::codec {

/// Asks for a later block's coefficients up to `last`. Each scan takes the picture's blocks from memory
/// again, and does too little with one to hide the wait for the next.
[[gnu::always_inline]] inline void fetch_later_block(const CoefficientBlock& block, int last) {
  constexpr int kPerCacheLine = 32;
  for (int k = 0; k <= last; k += kPerCacheLine) prefetch_after(&block.zigzag[k], 16 * sizeof block);
}

}  // namespace octile::codec
