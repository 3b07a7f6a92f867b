#pragma once

#include <span>

#include "octile/metadata.h"

namespace octile::codec {

/// The PictureEditor for thumbnails, gain maps and the like. It moves blocks where their grid allows that,
/// and otherwise works on pixels, which can be cut anywhere at the price of a little loss.
Bytes edit_embedded(std::span<const uint8_t> jpeg, const PictureChange& change);

}  // namespace octile::codec
