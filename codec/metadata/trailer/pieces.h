// A trailer while it is being taken apart.
#pragma once

#include "codec/metadata/model.h"
#include "codec/metadata/trailer/links.h"

namespace octile::codec {

/// The rest of a trailer with more parts than this is one unknown part.
inline constexpr size_t kMaxAttachments = 256;

struct TrailerPiece {
  size_t begin = 0;  ///< In the file
  size_t end = 0;
  Attachment::Kind kind = Attachment::Kind::kOther;
  AttachmentLinks links = {};
};

using TrailerPieces = std::vector<TrailerPiece>;

/// The piece that holds this byte of the file, or null.
TrailerPiece* piece_at(TrailerPieces& pieces, uint64_t position);

/// Where the segment's content was in the file that it was read from.
inline size_t content_position(const Segment& segment) {
  return segment.offset + segment.file_size() - content_of(segment).size();
}

/// Finds the offsets in Exif, mostly in its maker note, that point into the trailer.
void link_exif(std::span<const uint8_t> file, const Segment& exif, TrailerPieces& pieces);

}  // namespace octile::codec
