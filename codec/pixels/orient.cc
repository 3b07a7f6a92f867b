#include "codec/pixels/orient.h"

#include <algorithm>
#include <cstring>

namespace octile::codec {
namespace {

/// Tile by tile, so that a walk down the stored columns stays in cache.
template <int kPixelBytes>
void copy_pixels(const uint8_t* origin, std::ptrdiff_t x_step, std::ptrdiff_t y_step, MutableImageView rows) {
  constexpr int kTile = 64;
  for (int top = 0; top < rows.height; top += kTile) {
    for (int left = 0; left < rows.width; left += kTile) {
      for (int y = top; y < std::min(top + kTile, rows.height); ++y) {
        uint8_t* const row = rows.row(y);
        const int right = std::min(left + kTile, rows.width);
        for (int x = left; x < right; ++x)
          std::memcpy(row + x * kPixelBytes, origin + y * y_step + x * x_step, kPixelBytes);
      }
    }
  }
}

}  // namespace

Region stored_region_of(Region upright, int orientation, int width, int height) {
  Region stored =
      swaps_sides(orientation) ? Region{upright.y, upright.x, upright.height, upright.width} : upright;
  if (starts_at_right(orientation)) stored.x = width - stored.x - stored.width;
  if (starts_at_bottom(orientation)) stored.y = height - stored.y - stored.height;
  return stored;
}

void copy_upright(ImageView stored, int orientation, int first, MutableImageView rows) {
  const int pixel_bytes = bytes_per_pixel(stored.format);
  const bool from_right = starts_at_right(orientation);
  const bool from_bottom = starts_at_bottom(orientation);
  const auto row_bytes = static_cast<std::ptrdiff_t>(stored.stride != 0 ? stored.stride : stored.row_bytes());
  std::ptrdiff_t x_step = from_right ? -pixel_bytes : pixel_bytes;
  std::ptrdiff_t y_step = from_bottom ? -row_bytes : row_bytes;
  if (swaps_sides(orientation)) std::swap(x_step, y_step);
  const uint8_t* const corner =
      stored.row(from_bottom ? stored.height - 1 : 0) + (from_right ? stored.width - 1 : 0) * pixel_bytes;
  const auto copy = pixel_bytes == 1   ? copy_pixels<1>
                    : pixel_bytes == 2 ? copy_pixels<2>
                    : pixel_bytes == 3 ? copy_pixels<3>
                    : pixel_bytes == 4 ? copy_pixels<4>
                                       : copy_pixels<6>;
  copy(corner + first * y_step, x_step, y_step, rows);
}

}  // namespace octile::codec
