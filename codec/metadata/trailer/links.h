// Three things point into a trailer: the multi-picture index, offsets in Exif, and XMP. Each counts in its
// own way, and each must be corrected when the picture before it, or a part of the trailer, changes in size.
#pragma once

#include <vector>

#include "codec/metadata/formats/numbers.h"

namespace octile::codec {

struct IndexLink {
  size_t number = 0;  ///< Of the entry
  uint32_t attributes = 0;
  size_t start = 0;  ///< Within the attachment
  uint32_t size = 0;
};

/// A four-byte offset in the first Exif segment.
struct ExifLink {
  size_t at = 0;       ///< From the TIFF header, like `length_at`
  uint32_t value = 0;  ///< As it was read. If it is no longer there, this is other Exif data.
  ByteOrder order = ByteOrder::kBig;
  bool from_file_start = false;   ///< Or else from a place that moves with the TIFF header
  int64_t attachment_offset = 0;  ///< Of the attachment, from that origin, as it was read
  size_t length_at = 0;           ///< 0 if no length goes with it
};

struct AttachmentLinks {
  /// The layout that XMP described.
  size_t offset = 0;  ///< In the trailer
  size_t size = 0;
  size_t trailer_size = 0;

  std::vector<IndexLink> index = {};
  std::vector<ExifLink> exif = {};
};

}  // namespace octile::codec
