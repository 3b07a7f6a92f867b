// Kernels that turn the difference between two pictures into the coefficients of one component.
#pragma once

#include <array>
#include <cstdint>

#include "codec/search/analysis/spectrum.h"
#include "codec/tiling/tile.h"
#include "octile/image.h"

namespace octile::codec {

/// Differences keep this many bits after the point, and still fit 16 bits when both filters overshoot.
inline constexpr int kResidualFractionBits = 5;

/// The shares of red, green and blue in a component, in units of 2^-15.
using Mixture = std::array<int16_t, 3>;

/// JFIF's Y, Cb and Cr (T.871 section 7)
inline constexpr std::array<Mixture, 3> kYccMixtures = {
    {{9798, 19235, 3735}, {-5529, -10855, 16384}, {16384, -13720, -2664}}};

/// A symmetric filter that halves a length: the weights, in units of 2^-15, of the samples that lie 1/2, 5/2,
/// 9/2 and 13/2 to either side.
using HalvingFilter = std::array<int16_t, 4>;

/// How far a halving filter reads beyond the pair of samples that it replaces.
inline constexpr int kHalvingReach = 6;

inline constexpr HalvingFilter kBoxFilter = {1 << 14, 0, 0, 0};

/// The least-squares inverse of the decoder's triangle filter U, which is (UᵀU)⁻¹Uᵀ. Its weights are
/// 2/3 · (−1/3)^n; the last stands for all later ones.
inline constexpr HalvingFilter kInverseTriangleFilter = {21845, -7282, 2427, -606};

/// Rounds a product with a weight as the vector instruction does.
constexpr int16_t weighted(int16_t value, int16_t weight) {
  return static_cast<int16_t>(((value * weight >> 14) + 1) >> 1);
}

/// Each kernel is one loop, which every instruction set's compilation vectorises in its own way.
struct ResidualKernels {
  /// The mixture of `pixels` minus that of `base`, or of mid-grey if it is null.
  void (*mix)(const uint8_t* pixels, const uint8_t* base, int width, PixelFormat format,
              const Mixture& mixture, int16_t* samples);

  /// The change of luma that would give `base` the brightness of `pixels`, which are in colour. A level of a
  /// bright channel gives more light than a level of a dark one, so each share is scaled by the channel's
  /// level plus `black_slope`. That and the shares are positive.
  using MixByLight = void (*)(const uint8_t* pixels, const uint8_t* base, int width, PixelFormat format,
                              const Mixture& mixture, int black_slope, int16_t* samples);
  MixByLight mix_by_light;

  /// The same, where `base` has three bytes a pixel, Y, Cb and Cr, and its Y is taken to be mid-grey.
  MixByLight mix_by_light_over_chroma;

  /// Makes one row of the 2 + 2 · kHalvingReach `rows` around it.
  void (*halve_down)(const int16_t* const* rows, int count, const HalvingFilter& filter, int16_t* halved);

  /// Reads kHalvingReach samples before the row and after its 2 · count.
  void (*halve_across)(const int16_t* row, int count, const HalvingFilter& filter, int16_t* halved);

  /// Adds 2^15, since tiling takes unsigned samples.
  void (*make_unsigned)(const int16_t* samples, int count, uint16_t* raised);

  /// Stores `residual` + `quantized` · `steps`, if that is not null, in the first `blocks` lanes, and zero in
  /// the others.
  void (*store_sum)(const Batch& residual, const Batch* quantized, const QuantTable& steps, int blocks,
                    SpectrumBatch& sum);
};

const ResidualKernels& residual_kernels_for(Isa isa);

}  // namespace octile::codec
