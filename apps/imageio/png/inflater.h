#pragma once

#include <cstdint>
#include <memory>
#include <span>

#include "apps/files/input_file.h"

struct inflate_state;

namespace octile::app {

/// The data of a PNG's IDAT chunks, inflated by ISA-L. Damage throws Error.
class IdatInflater {
 public:
  /// `file` stands behind the length and type of the first IDAT chunk.
  IdatInflater(InputFile& file, uint32_t first_length);
  ~IdatInflater();

  /// Fills all of `out`.
  void read(std::span<uint8_t> out);

  /// Verifies the checksums that follow the last row, and leaves the file between two chunks.
  void finish();

 private:
  size_t inflate_into(std::span<uint8_t> out);
  bool refill();
  bool begin_chunk();
  std::span<const uint8_t> take_from_chunk(size_t most);

  InputFile& file_;
  const std::unique_ptr<inflate_state> state_;
  const std::unique_ptr<uint8_t[]> compressed_;
  uint32_t left_in_chunk_;
  uint32_t crc_;
  bool in_chunk_ = true;  ///< Its CRC has not been read yet.
};

[[noreturn]] void refuse_png(std::string_view cause);

}  // namespace octile::app
