#pragma once

// Two ways to deflate one slice of a stream (RFC 1951). A slice refers to no other and ends on a whole byte,
// so slices can be made at the same time and then joined. None holds the stream's final block.

#include <cstdint>
#include <span>

#include "octile/image.h"

namespace octile::app {

/// Looks for no match but runs of one byte, which is nearly all that a photograph's filtered rows hold. It is
/// quicker than ISA-L's own matching, whose bytes would also differ from one CPU to another.
Bytes deflate_runs(std::span<const uint8_t> data);

/// Through zlib. `is_filtered` tells it to pass over short matches.
Bytes deflate_matches(std::span<const uint8_t> data, bool is_filtered);

}  // namespace octile::app
