// The program's rows as the codec's views. Inner code.
#pragma once

#include <bit>
#include <cstdint>
#include <cstring>

#include "bindings/libjpeg/common/abi.h"
#include "octile/image.h"

namespace octile::libjpeg {

/// The codec's format that has the channels of this layout, with any filler last.
constexpr PixelFormat format_of(RgbLayout layout) {
  if (layout.bytes == 3) return layout.blue_first ? PixelFormat::kBgr : PixelFormat::kRgb;
  return layout.blue_first ? PixelFormat::kBgra : PixelFormat::kRgba;
}

/// As many of the first `count` rows as are evenly spaced and do not overlap, which is at least one.
inline MutableImageView evenly_spaced_rows(JSAMPARRAY rows, int count, int width, PixelFormat format) {
  MutableImageView view = {rows[0], width, 1, format};
  const auto distance = [rows](int y) {
    return static_cast<std::ptrdiff_t>(reinterpret_cast<uintptr_t>(rows[y]) -
                                       reinterpret_cast<uintptr_t>(rows[y - 1]));
  };
  if (count == 1 || static_cast<size_t>(distance(1) < 0 ? -distance(1) : distance(1)) < view.row_bytes())
    return view;
  view.stride = distance(1);
  while (view.height < count && distance(view.height) == view.stride) ++view.height;
  return view;
}

/// Threads share the rows of one call to the codec, so with several, rows go through a band of this many.
constexpr int band_rows_for(int threads) { return threads == 1 ? 1 : 64 * threads; }

/// libjpeg's CMYK is as files store it, where 255 is no ink; the codec's is the reverse. Also works in place.
inline void invert_bytes(const uint8_t* from, size_t count, uint8_t* to) {
  for (size_t i = 0; i < count; ++i) to[i] = 255 - from[i];
}

/// Turns the bytes of each four-byte pixel: by 8 bits to move the last one first, by −8 to move it back. Also
/// works in place.
inline void rotate_pixels(const uint8_t* from, int width, int bits, uint8_t* to) {
  for (int x = 0; x < width; ++x) {
    uint32_t pixel = 0;
    std::memcpy(&pixel, from + 4 * x, 4);
    pixel = std::rotl(pixel, bits);
    std::memcpy(to + 4 * x, &pixel, 4);
  }
}

}  // namespace octile::libjpeg
