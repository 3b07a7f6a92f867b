// TIFF data made anew, of values that are given or copied from other data.
#pragma once

#include "codec/metadata/formats/tiff.h"

namespace octile::codec {

struct TiffField {
  uint32_t tag = 0;
  uint32_t type = 0;
  uint32_t count = 0;
  Bytes value = {};                       ///< In the byte order that is written
  std::vector<TiffField> directory = {};  ///< If not empty, the value is the offset of this subdirectory.
  size_t pinned_at = 0;  ///< If not 0, the value goes to this offset. At most one field has it.
};

TiffField short_field(uint32_t tag, uint32_t value, ByteOrder order);
TiffField directory_field(uint32_t tag, std::vector<TiffField> fields);
TiffField copy_field(const Tiff& tiff, const TiffEntry& entry);

/// Appends a directory and its values. Offsets count from the start of `data`. Returns the directory's.
size_t append_directory(std::vector<TiffField> fields, ByteOrder order, Bytes& data);

/// A header and one directory.
Bytes write_tiff(std::vector<TiffField> fields, ByteOrder order);

/// Adds fields to the first directory of sound TIFF data. The directory moves to the end; no value moves.
void add_tiff_fields(std::vector<TiffField> fields, Bytes& data);

}  // namespace octile::codec
