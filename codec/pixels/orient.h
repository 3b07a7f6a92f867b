#pragma once

#include "octile/image.h"

namespace octile::codec {

/// Exif's orientations 5 to 8 exchange width and height.
constexpr bool swaps_sides(int orientation) { return orientation >= 5; }

/// Fills `rows` with those of the upright picture from row `first` on.
void copy_upright(ImageView stored, int orientation, int first, MutableImageView rows);

}  // namespace octile::codec
