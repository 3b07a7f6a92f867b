#pragma once

#include <span>

#include "octile/metadata.h"

namespace octile::codec {

/// A PictureEditor that works on pixels, and so can cut anywhere, at the price of a little loss.
Bytes recode_picture(std::span<const uint8_t> jpeg, const PictureChange& change);

}  // namespace octile::codec
