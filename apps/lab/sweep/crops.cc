#include "apps/lab/sweep/crops.h"

#include <algorithm>
#include <cstdlib>

namespace octile::app {
namespace {

constexpr int kCropSide = 64;

/// A product of the steps across and down, so that corners count for more than a straight border or fine
/// grain.
int64_t edge_energy(ImageView image) {
  const size_t step = bytes_per_pixel(image.format);
  int64_t energy = 0;
  for (int y = 1; y < image.height; ++y) {
    const uint8_t* row = image.row(y);
    const uint8_t* above = image.row(y - 1);
    for (size_t i = step; i < image.row_bytes(); ++i) {
      energy += std::abs(row[i] - row[i - step]) * std::abs(row[i] - above[i]);
    }
  }
  return energy;
}

}  // namespace

Region busiest_region(ImageView image) {
  Region best{0, 0, std::min(image.width, kCropSide), std::min(image.height, kCropSide)};
  int64_t most = 0;
  Region region = best;
  for (region.y = 0; region.y + region.height <= image.height; region.y += kCropSide / 2) {
    for (region.x = 0; region.x + region.width <= image.width; region.x += kCropSide / 2) {
      const int64_t energy = edge_energy(crop(image, region));
      if (energy <= most) continue;
      most = energy;
      best = region;
    }
  }
  return best;
}

}  // namespace octile::app
