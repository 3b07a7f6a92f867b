// Full-size rows of a file's components to pixels.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>

#include "codec/color/to_ycc.h"
#include "codec/frame/frame.h"
#include "codec/pixels/channels.h"
#include "octile/isa.h"

namespace octile::codec {

constexpr int16_t nearest_int16(double value) {
  return static_cast<int16_t>(value < 0 ? value - 0.5 : value + 0.5);
}

template <class Sample>
inline constexpr int kSampleBits = sizeof(Sample) == 1 ? 8 : 12;
template <class Sample>
inline constexpr int kMaxSample = (1 << kSampleBits<Sample>)-1;

/// JFIF's formulas, in a form that needs only 16 bits:
///
///     R = Y + 1.402 Cr        G = Y − 0.714136 (Cr + 0.48189 Cb)        B = Y + 1.772 Cb
///
/// Chroma is first shifted left by kShift. That makes each factor a fraction, in units of 2^-15, and keeps
/// some bits of green's inner sum.
template <class Sample>
struct RgbFactors {
  static constexpr int kShift = sizeof(Sample) == 1 ? 4 : 2;
  static constexpr double kOne = 1 << (15 - kShift);
  static constexpr int16_t kCrInRed = nearest_int16(1.402 * kOne);
  static constexpr int16_t kCbInBlue = nearest_int16(1.772 * kOne);
  static constexpr int16_t kCrInGreen = nearest_int16(-0.714136 * kOne);
  static constexpr int16_t kCbAsCr = nearest_int16(-0.344136 * kOne / kCrInGreen * (1 << 15));
};

template <class Sample>
using ComponentRows = std::array<const Sample*, 4>;

/// Red, green and blue; for four components, the light that each ink lets through, which is how Adobe stores
/// inks and how browsers read them.
template <class Sample>
std::array<int, 4> color_at(ColorSpace space, const ComponentRows<Sample>& rows, int x) {
  constexpr int kMax = kMaxSample<Sample>;
  const int first = rows[0][x];
  if (space == ColorSpace::kGray) return {first, first, first, kMax};
  std::array<int, 4> color = {first, rows[1][x], rows[2][x], has_black_ink(space) ? rows[3][x] : kMax};
  if (space == ColorSpace::kRgb || space == ColorSpace::kCmyk) return color;

  using Factors = RgbFactors<Sample>;
  const auto times = [](int value, int factor) { return (value * factor + (1 << 14)) >> 15; };
  const int cb = (color[1] - (kMax + 1) / 2) << Factors::kShift;
  const int cr = (color[2] - (kMax + 1) / 2) << Factors::kShift;
  color[0] = first + times(cr, Factors::kCrInRed);
  color[1] = first + times(cr + times(cb, Factors::kCbAsCr), Factors::kCrInGreen);
  color[2] = first + times(cb, Factors::kCbInBlue);
  for (int i = 0; i < 3; ++i)
    color[i] = std::clamp(space == ColorSpace::kYcck ? kMax - color[i] : color[i], 0, kMax);
  return color;
}

template <class Sample>
void to_pixels_plain(ColorSpace space, const ComponentRows<Sample>& rows, int width, PixelFormat format,
                     uint8_t* pixels) {
  constexpr int kMax = kMaxSample<Sample>;
  const Channels channels(format);
  const bool wide = format == PixelFormat::kGray16 || format == PixelFormat::kRgb16;
  const auto put = [&](int index, int value) {
    // Repeating the high bits stretches the range to exactly 65535.
    const uint16_t stretched = value << (16 - kSampleBits<Sample>) | value >> (2 * kSampleBits<Sample> - 16);
    if (wide) std::memcpy(pixels + 2 * index, &stretched, 2);
    if (!wide) pixels[index] = (value * 255 + kMax / 2) / kMax;
  };
  for (int x = 0; x < width; ++x) {
    std::array<int, 4> color = color_at(space, rows, x);
    if (format == PixelFormat::kCmyk) {
      for (int& light : color) light = kMax - light;
    } else if (has_black_ink(space)) {
      for (int i = 0; i < 3; ++i) color[i] = (color[i] * color[3] + kMax / 2) / kMax;
      color[3] = kMax;
    }
    if (is_gray(format)) {
      put(x, (color[0] * kRedInLuma + color[1] * kGreenInLuma + color[2] * kBlueInLuma + (1 << 15)) >> 16);
    } else {
      for (int i = 0; i < channels.count; ++i) put(x * channels.count + channels.offsets[i], color[i]);
    }
  }
}

template <class Sample>
using ToPixels = decltype(&to_pixels_plain<Sample>);

template <class Sample>
ToPixels<Sample> to_pixels_for(Isa isa);

}  // namespace octile::codec
