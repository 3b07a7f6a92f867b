#include "apps/imageio/raster.h"

#include <fmt/core.h>

#include "octile/error.h"

namespace octile::app {

void Raster::set_size(int64_t width, int64_t height, uint64_t max_pixels) {
  if (width <= 0 || height <= 0) {
    throw Error(ErrorKind::kInvalid,
                fmt::format("the header gives an impossible size, {}x{}", width, height));
  }
  if (width > kMaxSide || height > kMaxSide) {
    throw Error(ErrorKind::kOverLimit,
                fmt::format("the picture is {}x{} pixels, and JPEG allows at most {} on a side", width,
                            height, kMaxSide));
  }
  if (static_cast<uint64_t>(width * height) > max_pixels) {
    throw Error(ErrorKind::kOverLimit, fmt::format("the picture has {} x {} pixels, over the limit of {}",
                                                   width, height, max_pixels));
  }
  info_.width = static_cast<int>(width);
  info_.height = static_cast<int>(height);
}

std::span<const uint8_t> RowByRowRaster::read_rows(int count) {
  const size_t row_bytes = info_.row_bytes();
  band_.resize(row_bytes * count);
  for (int i = 0; i < count; ++i) read_row(next_row_++, std::span(band_).subspan(i * row_bytes, row_bytes));
  return band_;
}

}  // namespace octile::app
