// From a batch, which the DCT kernel has already divided by the steps, to blocks of integers in zigzag order.
#pragma once

#include <algorithm>

#include "codec/base/integers.h"
#include "codec/frame/batch.h"
#include "octile/coefficients.h"

namespace octile::codec {

/// The largest magnitude that baseline's Huffman codes hold (T.81 table F.2).
inline constexpr int kMaxCoefficient = 1023;

/// The same at a precision of 12 bits (table F.7).
inline constexpr int kMax12BitCoefficient = 16383;

/// In place of a limit, for values that are known to be within one.
inline constexpr int kUnclamped = 1 << 15;

/// Writes kBatchBlocks blocks.
template <int kMost = kMaxCoefficient>
void quantize_plain(const Batch& batch, CoefficientBlock* blocks) {
  for (int block = 0; block < kBatchBlocks; ++block) {
    for (int k = 0; k < 64; ++k) {
      const int rounded = static_cast<int16_t>(round_to_int(batch[kZigzag[k]].block[block]));
      blocks[block].zigzag[k] = static_cast<int16_t>(std::clamp(rounded, -kMost, kMost));
    }
  }
}

using Quantize = void (*)(const Batch& batch, CoefficientBlock* blocks);

Quantize quantize_for(Isa isa, int precision = 8);

/// Faster, for a batch that needs no clamping.
Quantize unclamped_quantize_for(Isa isa);

/// The factors that make a forward kernel divide by the steps.
inline BlockTable quantizer_factors(const ForwardKernel& kernel, const QuantTable& steps) {
  BlockTable factors;
  for (int i = 0; i < 64; ++i) factors[i] = kernel.scale[i] / static_cast<float>(steps[i]);
  return factors;
}

}  // namespace octile::codec
