// From YCbCr towards XYB, in quick arithmetic that a loop can vectorise.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>

#include "codec/base/logarithm.h"
#include "codec/metrics/xyb.h"
#include "codec/search/visual/rough_pow.h"

namespace octile::codec {

using Triple = std::array<float, 3>;

/// In mid-grey, a change of 1 in the Y of XYB takes so many levels of luma.
inline constexpr float kLevelsPerXyb = 298;

/// For each of red, green and blue, its change with Y, Cb and Cr (T.871 section 7).
inline constexpr std::array<Triple, 3> kYccToRgb = {
    {{1, 0, 1.402F}, {1, -0.344136F, -0.714136F}, {1, 1.772F, 0}}};

struct ChannelLight {
  float light;
  float slope;  ///< For each level
};

/// Of one channel of a colour whose Y, Cb and Cr are centred on zero. This is the curved part of sRGB's
/// transfer function; its straight part near black matters only to the slope.
inline ChannelLight channel_light(const Triple& ycc, int channel) {
  constexpr float kGamma = 2.4F;
  constexpr float kOffset = 0.055F * 255;
  constexpr float kLeastSlope = 1 / (12.92F * 255);
  const float level = 128 + ycc[0] + kYccToRgb[channel][1] * ycc[1] + kYccToRgb[channel][2] * ycc[2];
  const float raised = (level + std::abs(level)) / 2 + kOffset;
  const float value = raised * (1 / (255 + kOffset));
  const float light = value * value * rough_pow(value, kGamma - 2);
  return {light, std::max(kGamma * light / raised, kLeastSlope)};
}

/// For each of Y, Cb and Cr, the squares of its effect on X, Y and B. That of luma on Y is 1 in mid-grey.
inline std::array<Triple, 3> squared_xyb_slopes(const Triple& ycc) {
  const std::array<ChannelLight, 3> rgb = {channel_light(ycc, 0), channel_light(ycc, 1),
                                           channel_light(ycc, 2)};
  std::array<Triple, 3> cones{};  // For each component, the slope of each cone's cube root
#pragma GCC unroll 3
  for (int cone = 0; cone < 3; ++cone) {
    const Triple& shares = kConeShares[cone];
    const float mixed =
        kConeBias + shares[0] * rgb[0].light + shares[1] * rgb[1].light + shares[2] * rgb[2].light;
    const float root_slope = kLevelsPerXyb / 3 * quick_pow(mixed, -2.0F / 3);  // X magnifies its error.
    for (int c = 0; c < 3; ++c) {
      for (int i = 0; i < 3; ++i) cones[c][cone] += root_slope * shares[i] * rgb[i].slope * kYccToRgb[i][c];
    }
  }
  std::array<Triple, 3> squares{};
  for (int c = 0; c < 3; ++c) {
    const float x = kXGain * (cones[c][0] - cones[c][1]);
    const float y = (cones[c][0] + cones[c][1]) / 2;
    const float b = cones[c][2] - y;
    squares[c] = {x * x, y * y, b * b};
  }
  return squares;
}

}  // namespace octile::codec
