// The form in which the metrics see pictures of different formats side by side.
#pragma once

#include <array>
#include <cstdint>
#include <cstring>
#include <span>

#include "codec/pixels/channels.h"

namespace octile::codec {

/// Red, green and blue, from 0 to 65535.
using WidePixel = std::array<uint16_t, 3>;

/// What one level of an 8-bit sample becomes.
inline constexpr int kWideLevel = 257;

constexpr bool has_wide_samples(PixelFormat format) {
  return format == PixelFormat::kGray16 || format == PixelFormat::kRgb16;
}

/// Calls `visit(x, red, green, blue)` for each pixel of row `y`, with samples as they are stored. Grey gives
/// three equal ones.
template <class Sample, class Visit>
void for_each_pixel(ImageView image, int y, Visit visit) {
  const std::array<int, 4> offsets =
      is_gray(image.format) ? std::array<int, 4>{} : Channels(image.format).offsets;
  const int pixel_bytes = bytes_per_pixel(image.format);
  const uint8_t* pixel = image.row(y);
  for (int x = 0; x < image.width; ++x, pixel += pixel_bytes) {
    const auto sample = [&](int channel) {
      Sample value = 0;
      std::memcpy(&value, pixel + offsets[channel] * sizeof value, sizeof value);
      return value;
    };
    visit(x, sample(0), sample(1), sample(2));
  }
}

inline void read_wide_row(ImageView image, int y, std::span<WidePixel> row) {
  const int factor = has_wide_samples(image.format) ? 1 : kWideLevel;
  const auto store = [row, factor](int x, int red, int green, int blue) {
    row[x] = {static_cast<uint16_t>(red * factor), static_cast<uint16_t>(green * factor),
              static_cast<uint16_t>(blue * factor)};
  };
  factor == 1 ? for_each_pixel<uint16_t>(image, y, store) : for_each_pixel<uint8_t>(image, y, store);
}

/// JFIF's luma, from 0 to 255. The sum is exact, so a grey pixel keeps its value.
inline double luma_of(const WidePixel& pixel) {
  return (299 * pixel[0] + 587 * pixel[1] + 114 * pixel[2]) / (1000.0 * kWideLevel);
}

}  // namespace octile::codec
