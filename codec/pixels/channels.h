#pragma once

#include <array>

#include "octile/image.h"

namespace octile::codec {

/// Where the channels of a colour format lie within a pixel.
struct Channels {
  explicit Channels(PixelFormat format)
      : count(format == PixelFormat::kRgb16 ? 3 : bytes_per_pixel(format)),
        offsets(format == PixelFormat::kBgr || format == PixelFormat::kBgra ? std::array{2, 1, 0, 3}
                                                                            : std::array{0, 1, 2, 3}) {}

  int count;                   ///< 3 or 4
  std::array<int, 4> offsets;  ///< Of red, green, blue and alpha, or of the four inks
};

constexpr bool is_gray(PixelFormat format) {
  return format == PixelFormat::kGray || format == PixelFormat::kGray16;
}

}  // namespace octile::codec
