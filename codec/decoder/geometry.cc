#include "codec/decoder/geometry.h"

#include <algorithm>

namespace octile::codec {

Geometry::Geometry(const Header& header, int scale_eighths, const BlockTransform& transform)
    : frame(header),
      sample_bytes(header.precision > 8 ? 2 : 1),
      width(ceil_div(frame.width * scale_eighths, 8)),
      height(ceil_div(frame.height * scale_eighths, 8)),
      mcu_width(frame.max_sampling.across * scale_eighths),
      strip_height(frame.max_sampling.down * scale_eighths),
      columns(width),
      end_mcu(frame.mcus_across) {
  for (int c = 0; c < frame.components; ++c) {
    const Sampling sampling = frame.sampling[c];
    // When scaling down, a larger inverse brings subsampled chroma nearer to full size, and keeps its detail.
    int size = scale_eighths;
    while (size < 8 && mcu_width % (2 * size * sampling.across) == 0 &&
           strip_height % (2 * size * sampling.down) == 0 && transform.has_inverse(2 * size)) {
      size *= 2;
    }
    PlaneGeometry& plane = planes[c];
    plane.block_size = size;
    plane.width = ceil_div(frame.width * sampling.across * size, 8 * frame.max_sampling.across);
    plane.height = ceil_div(frame.height * sampling.down * size, 8 * frame.max_sampling.down);
    plane.across = {sampling.across * size, mcu_width};
    plane.down = {sampling.down * size, strip_height};
    // The filter serves 2×1, 1×2 and 2×2. As in libjpeg, it does not serve a row of only one or two samples.
    plane.filters_across = plane.across.is(2) && plane.width > 2 && (plane.down.is(1) || plane.down.is(2));
    plane.filters_down = plane.down.is(2) && (plane.across.is(1) || plane.filters_across);
  }
}

void Geometry::keep_columns(int first, int count) {
  first_column = first;
  columns = count;
  // The filter takes a sample from the next MCU for the pixel beside it.
  first_mcu = std::max(0, first - 1) / mcu_width;
  end_mcu = std::min(frame.mcus_across, ceil_div(first + count + 1, mcu_width));
}

bool Geometry::has_seams() const {
  return std::any_of(planes.begin(), planes.begin() + frame.components,
                     [](const PlaneGeometry& plane) { return plane.filters_down; });
}

int Geometry::strips_for_rows(int end) const {
  return std::min(frame.mcus_down, ceil_div(end + (has_seams() ? 1 : 0), strip_height));
}

int Geometry::strip_samples(int c) const {
  const int per_mcu = planes[c].across.samples;
  return std::min(planes[c].width, end_mcu * per_mcu) - first_mcu * per_mcu;
}

}  // namespace octile::codec
