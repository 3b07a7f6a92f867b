#include "apps/imageio/raster.h"

namespace octile::app {

void Raster::set_size(int64_t width, int64_t height, uint64_t max_pixels) {
  check_picture_size(width, height, max_pixels);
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
