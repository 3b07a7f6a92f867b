// The metrics' inner loops. Their rows of floats are those of FloatRows.
#pragma once

#include <array>
#include <cstdint>

#include "codec/metrics/float_rows.h"
#include "octile/isa.h"

namespace octile::codec {

/// One row of each of three planes: red, green and blue, or X, Y and B.
using PlaneRows = std::array<float*, 3>;

/// One row each of s, d, s² and d², where s is the sum of two planes and d their difference. Unlike the usual
/// moments, these lose no precision where the planes are nearly equal.
using MomentRows = std::array<float*, 4>;

/// The sums of SSIMULACRA2's maps of structure, added edges and lost edges, and then of their fourth powers.
/// Column x adds to entry x mod 16, so that vectors of any width add in the same order.
using MapSums = std::array<std::array<float, FloatRows::kGroup>, 6>;

/// One body serves every instruction set.
struct MetricKernels {
  /// Of two rows of 8-bit pixels. A fourth byte is alpha, and does not count.
  uint64_t (*squared_error)(const uint8_t* a, const uint8_t* b, int width, int pixel_bytes);

  /// The mean of each square of 2×2 samples. `width` is that of the result.
  void (*halve)(const float* upper, const float* lower, int width, float* halved);

  void (*light_to_xyb)(const PlaneRows& light, int width, const PlaneRows& xyb);

  /// Makes the `moments` of a row of two planes, and blurs them along the row.
  void (*blur_moments)(const float* a, const float* b, int width, const MomentRows& moments,
                       const MomentRows& blurred);

  /// Finishes the blur over the kBlurSpan rows `around` a row, whose own `moments` are given unblurred.
  void (*add_maps)(const MomentRows& moments, const MomentRows* around, int width, MapSums& sums);
};

const MetricKernels& metric_kernels_for(Isa isa);

/// Keeps SSIMULACRA2's structure term finite where both pictures are flat.
inline constexpr float kStructureFloor = 0.0009F;

}  // namespace octile::codec
