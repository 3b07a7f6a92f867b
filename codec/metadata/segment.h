#pragma once

#include <cstddef>

#include "codec/base/bytes.h"
#include "codec/frame/marker.h"
#include "octile/image.h"

namespace octile::codec {

inline constexpr size_t kMaxSegmentPayload = 65533;

/// An application segment or a comment.
struct Segment {
  int marker = 0;
  Bytes payload;
  size_t offset = 0;  ///< Of the marker, in the file that it was read from

  size_t file_size() const { return 4 + payload.size(); }
};

}  // namespace octile::codec
