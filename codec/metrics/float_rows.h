#pragma once

#include <array>

#include "codec/base/buffer.h"
#include "codec/base/integers.h"

namespace octile::codec {

/// How far SSIMULACRA2's blur reaches to either side, and the samples that it spans.
inline constexpr int kBlurRadius = 4;
inline constexpr int kBlurSpan = 2 * kBlurRadius + 1;

/// The blur's weights, by distance from its centre. They are what the metric's recursive approximation of a
/// Gaussian of σ 1.5 amounts to.
inline constexpr std::array<float, kBlurRadius + 1> kBlurWeights = {0.264621105F, 0.212928592F, 0.109335373F,
                                                                    0.036011115F, 0.009414368F};

/// Rows of floats that start as zeros. Each has room on both sides, so that a kernel can work in whole
/// vectors, blur at the ends and halve, without a special case for the last samples.
class FloatRows {
 public:
  /// The floats in the widest vector.
  static constexpr int kGroup = 16;

  FloatRows(int width, int rows)
      : stride_(round_up(width, 2 * kGroup) + 2 * kGroup), floats_(stride_ * rows) {
    floats_.fill(0);
  }

  float* operator[](int row) const { return &floats_[row * stride_ + kGroup]; }

 private:
  size_t stride_;
  Buffer<float> floats_;
};

}  // namespace octile::codec
