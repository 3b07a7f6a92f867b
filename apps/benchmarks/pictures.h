#pragma once

#include <string>
#include <vector>

#include "octile/image.h"

namespace octile::app {

/// All are RGB.
using Pictures = std::vector<Image>;

struct PictureSets {
  Pictures given;
  /// Those of two megapixels or more; if there is none, one mosaic of the others.
  Pictures large;
  /// 64×64 crops, enough of them that the branch predictor cannot learn them by heart.
  Pictures small;
  /// 256×256 crops, likewise.
  Pictures medium;
};

/// From files and folders, or from the built-in picture if there are none.
PictureSets load_pictures(const std::vector<std::string>& operands);

double total_pixels(const Pictures& pictures);

}  // namespace octile::app
