// The index of the pictures in a multi-picture file (CIPA DC-007), from its TIFF header on.
#pragma once

#include <vector>

#include "codec/metadata/formats/tiff.h"

namespace octile::codec {

inline constexpr size_t kMaxIndexEntries = 256;

struct IndexEntry {
  uint32_t attributes = 0;  ///< Flags in the top byte, and the picture's type below
  uint32_t size = 0;
  uint32_t offset = 0;  ///< From the index's TIFF header; 0 for the first picture

  bool is_preview() const { return (attributes >> 16 & 0xFF) == 1; }
  bool is_gain_map() const { return (attributes >> 16 & 0xFF) == 5; }
};

/// Empty if the index is damaged, too long, or that of a later picture, which lists none.
std::vector<IndexEntry> read_picture_index(std::span<const uint8_t> index);

/// Rewrites the size and the offset of one entry.
void set_index_entry(std::span<uint8_t> index, size_t number, uint32_t size, uint32_t offset);

/// Blanks the pictures' unique ids. Returns whether there were any.
bool erase_picture_ids(std::span<uint8_t> index);

Bytes write_picture_index(std::span<const IndexEntry> entries);

}  // namespace octile::codec
