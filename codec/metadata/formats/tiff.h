// TIFF's directories of tagged values, which Exif, maker notes and the multi-picture index are made of.
#pragma once

#include <optional>
#include <vector>

#include "codec/metadata/formats/numbers.h"

namespace octile::codec {

/// Further entries of a directory are not seen. Cameras write a hundred or two.
inline constexpr size_t kMaxTiffEntries = 1024;
inline constexpr size_t kTiffEntryBytes = 12;

namespace tiff_type {
inline constexpr uint32_t kText = 2, kShort = 3, kLong = 4, kRational = 5, kUndefined = 7;
}

struct TiffEntry {
  uint32_t tag = 0;
  uint32_t type = 0;
  uint32_t count = 0;
  size_t at = 0;  ///< Of the entry: the tag, then the type at 2, the count at 4, the value or its offset at 8
  uint64_t value = 0;  ///< Where the value is, which may be outside the data
  uint64_t bytes = 0;  ///< Of the value
};

/// Directories are named by their offsets. One at 0, or outside the data, is empty.
class Tiff {
 public:
  /// Nothing, unless `bytes` start with a TIFF header whose first directory lies within them.
  static std::optional<Tiff> open(std::span<const uint8_t> bytes);

  /// For a maker note, which may have no such header.
  Tiff(std::span<const uint8_t> bytes, ByteOrder order) : bytes_(bytes), order_(order) {}

  ByteOrder order() const { return order_; }
  std::span<const uint8_t> bytes() const { return bytes_; }
  uint32_t read(uint64_t at, size_t width) const { return read_number(bytes_, at, width, order_); }

  uint64_t first_directory() const { return read(4, 4); }
  /// Where a directory keeps the offset of the next.
  uint64_t link_of(uint64_t directory) const { return directory + 2 + kTiffEntryBytes * read(directory, 2); }
  uint64_t next_directory(uint64_t directory) const {
    return directory == 0 ? 0 : read(link_of(directory), 4);
  }

  std::vector<TiffEntry> entries(uint64_t directory) const;
  std::optional<TiffEntry> find(uint64_t directory, uint32_t tag) const;

  /// Empty if it lies outside the data.
  std::span<const uint8_t> value(const TiffEntry& entry) const {
    return part_of(bytes_, entry.value, entry.bytes);
  }
  /// A whole number, or a subdirectory's offset; 0 if there is none.
  uint32_t number(uint64_t directory, uint32_t tag) const;
  /// 0 if there is none.
  double rational(uint64_t directory, uint32_t tag) const;

 private:
  std::span<const uint8_t> bytes_;
  ByteOrder order_;
};

/// Edits in place. No value ever moves, since maker notes hold offsets that only their makers know of.
class TiffEditor : public Tiff {
 public:
  TiffEditor(std::span<uint8_t> bytes, ByteOrder order) : Tiff(bytes, order), data_(bytes) {}

  static std::optional<TiffEditor> open(std::span<uint8_t> bytes);

  void write(uint64_t at, size_t width, uint32_t value) const {
    write_number(data_, at, width, value, order());
  }
  void blank(uint64_t at, uint64_t count) const;

  /// These leave the directory as it is if it lacks the tag.
  void set_number(uint64_t directory, uint32_t tag, uint32_t value) const;
  void set_rational(uint64_t directory, uint32_t tag, uint32_t numerator, uint32_t denominator) const;

  /// Takes every entry with this tag out, and blanks its value. Returns whether there was one.
  bool erase(uint64_t directory, uint32_t tag) const;
  /// Blanks a directory and its values.
  void erase_directory(uint64_t directory) const;

 private:
  std::span<uint8_t> data_;
};

}  // namespace octile::codec
