// The colour space XYB of JPEG XL, as SSIMULACRA2 scales it.
//
// Linear light is mixed as the eye's three kinds of cone mix it, and each mixture goes through a cube root.
// X (red against green) is the difference of the first two, Y (lightness) their mean, and B the third minus
// Y.
#pragma once

#include <array>

#include "codec/base/logarithm.h"

namespace octile::codec {

/// The shares of red, green and blue in the long, medium and short cones.
inline constexpr std::array<std::array<float, 3>, 3> kConeShares = {
    {{0.30F, 0.622F, 0.078F}, {0.23F, 0.692F, 0.078F}, {0.243422689F, 0.204767444F, 0.551809867F}}};

/// Added before the cube root, which would otherwise be infinitely steep at black.
inline constexpr float kConeBias = 0.00379307326F;
inline constexpr float kConeBiasRoot = 0.155954201F;

inline constexpr float kXGain = 7;

/// These make X, Y and B positive.
inline constexpr std::array<float, 3> kXybOffsets = {0.42F, 0.01F, 0.55F};

/// From an sRGB value to linear light, both from 0 to 1 (IEC 61966-2-1).
inline double srgb_to_light(double value) {
  return value <= 0.04045 ? value / 12.92 : portable_pow((value + 0.055) / 1.055, 2.4);
}

}  // namespace octile::codec
