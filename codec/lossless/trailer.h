// What follows a picture's end marker: a gain map, a motion clip or a second picture.
#pragma once

#include <span>

#include "codec/metadata/segment.h"

namespace octile::codec {

/// Tells such things from a few bytes of padding.
bool holds_media(std::span<const uint8_t> trailer);

/// Appends the trailer to a rewritten picture. Most trailers are found from the end of the file, and just
/// move. A multi-picture index (CIPA DC-007) counts from its own place, and is corrected; false means that it
/// cannot be.
bool attach_trailer(std::span<const Segment> old_segments, size_t old_picture_size,
                    std::span<const uint8_t> trailer, Bytes& file);

}  // namespace octile::codec
