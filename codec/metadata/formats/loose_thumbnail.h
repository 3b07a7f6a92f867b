// If the marker or the length of an Exif segment is damaged, the thumbnail inside it looks like the file's
// picture. What gives it away is that another picture's header follows it with no start marker of its own.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

namespace octile::codec {

/// Whether a segment's payload ends between two segments of a picture's header. A wrong length that ends
/// anywhere else shows itself, since no marker follows it.
bool ends_inside_thumbnail(std::span<const uint8_t> payload);

/// How much of the file length_of_loose_thumbnail() looks at.
inline constexpr size_t kThumbnailLookAhead = 1 << 20;

/// `rest` starts where the chain of segments broke. Returns how far it is to the main picture's header if a
/// thumbnail lies before that, and otherwise 0.
size_t length_of_loose_thumbnail(std::span<const uint8_t> rest);

}  // namespace octile::codec
