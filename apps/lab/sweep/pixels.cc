#include "apps/lab/sweep/pixels.h"

namespace octile::app {

ImageView crop(ImageView image, const Region& region) {
  return {image.row(region.y) + region.x * bytes_per_pixel(image.format), region.width, region.height,
          image.format, image.stride != 0 ? image.stride : static_cast<std::ptrdiff_t>(image.row_bytes())};
}

}  // namespace octile::app
