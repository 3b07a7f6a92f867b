#include "apps/imageio/tables_file.h"

#include <algorithm>
#include <filesystem>

#include "apps/base/failure.h"
#include "apps/files/input_file.h"
#include "apps/files/output_file.h"
#include "apps/imageio/byte_cursor.h"
#include "apps/imageio/format.h"

namespace octile::app {

void provide_tables_file(const std::string& path, std::span<const uint8_t> tables) {
  std::error_code error;
  if (!std::filesystem::is_regular_file(path, error)) return write_file(path, tables);
  InputFile file(path);
  if (std::ranges::equal(file.take(tables.size() + 1), tables)) return;
  throw FileError(path,
                  "it does not hold the tables of these options, and other pictures may need it; name "
                  "another file for --tables");
}

Bytes table_segments(std::span<const uint8_t> file) {
  constexpr uint32_t kStart = 0xFFD8, kEnd = 0xFFD9, kHuffman = 0xFFC4, kConditioning = 0xFFCC,
                     kQuantization = 0xFFDB, kRestarts = 0xFFDD, kFirstApplication = 0xFFE0;
  const auto require = [](bool holds) {
    if (!holds) throw Error(ErrorKind::kInvalid, "this is not a JPEG stream that holds only tables");
  };
  ByteCursor cursor(file);
  require(file.size() >= 2 && cursor.big_endian(2) == kStart);
  Bytes segments;
  for (uint32_t marker = cursor.big_endian(2); marker != kEnd; marker = cursor.big_endian(2)) {
    const bool is_table = marker == kHuffman || marker == kConditioning || marker == kQuantization;
    // The others may stand in such a stream, but mean nothing for later pictures.
    require(is_table || marker == kRestarts || marker >= kFirstApplication);
    const uint32_t length = cursor.big_endian(2);
    require(length >= 2);
    const std::span<const uint8_t> payload = cursor.take(length - 2);
    if (is_table) segments.insert(segments.end(), payload.data() - 4, payload.data() + payload.size());
  }
  return segments;
}

Bytes with_tables(std::span<const uint8_t> abbreviated, std::span<const uint8_t> segments) {
  require_jpeg(abbreviated);
  Bytes whole(abbreviated.begin(), abbreviated.end());
  whole.insert(whole.begin() + 2, segments.begin(), segments.end());
  return whole;
}

}  // namespace octile::app
