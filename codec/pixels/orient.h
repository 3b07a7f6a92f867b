#pragma once

#include "octile/image.h"

namespace octile::codec {

/// Exif's orientations 5 to 8 exchange width and height.
constexpr bool swaps_sides(int orientation) { return orientation >= 5; }

/// At which side of the stored picture the upright one begins.
constexpr bool starts_at_right(int orientation) {
  return orientation == 2 || orientation == 3 || orientation >= 7;
}
constexpr bool starts_at_bottom(int orientation) {
  return orientation == 3 || orientation == 4 || orientation == 6 || orientation == 7;
}

/// Where a region of the upright picture lies in the stored one, which is width × height.
Region stored_region_of(Region upright, int orientation, int width, int height);

/// Fills `rows` with those of the upright picture from row `first` on.
void copy_upright(ImageView stored, int orientation, int first, MutableImageView rows);

}  // namespace octile::codec
