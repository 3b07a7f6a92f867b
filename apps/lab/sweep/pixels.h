#pragma once

#include "octile/image.h"

namespace octile::app {

inline double pixel_count(ImageView image) { return static_cast<double>(image.width) * image.height; }

/// `region` lies within the picture.
ImageView crop(ImageView image, const Region& region);

}  // namespace octile::app
