#pragma once

#include "apps/imageio/image_reader.h"

namespace octile::app {

/// Converts the CMYK or RGB rows of `source` through its profile to sRGB, which needs none.
std::unique_ptr<ImageReader> convert_to_srgb(std::unique_ptr<ImageReader> source, int threads);

}  // namespace octile::app
