#include "codec/metadata/formats/samsung.h"

#include <algorithm>

#include "codec/base/bytes.h"
#include "codec/metadata/formats/clip.h"

namespace octile::codec {

std::span<const uint8_t> SamsungTrailer::clip() const {
  for (const Block& block : blocks) {
    if (block.name == "MotionPhoto_Data" && clip_size(block.data) > 0) return block.data;
  }
  return {};
}

// A block is its type, the length of its name, the name and the data. The directory is "SEFH", a version, a
// count, and for each block its type, its distance back from "SEFH" and its size; then the directory's length
// and "SEFT".
std::optional<SamsungTrailer> read_samsung_trailer(std::span<const uint8_t> bytes) {
  const auto number = [bytes](uint64_t at) { return read_number(bytes, at, 4, ByteOrder::kLittle); };
  if (bytes.size() < 20 || !as_text(bytes).ends_with("SEFT") || number(bytes.size() - 8) > bytes.size() - 8)
    return std::nullopt;
  const size_t directory = bytes.size() - 8 - number(bytes.size() - 8);
  const size_t count = number(directory + 8);
  if (as_text(part_of(bytes, directory, 4)) != "SEFH" || count > kMaxSamsungBlocks ||
      !lies_within(bytes, directory, 12 + 12 * count + 8))
    return std::nullopt;

  std::vector<std::span<const uint8_t>> wholes;
  for (size_t entry = directory + 12; wholes.size() < count; entry += 12) {
    const uint32_t back = number(entry + 4);
    const uint32_t size = number(entry + 8);
    if (back > directory || size > back || size < 8 || number(directory - back + 4) > size - 8)
      return std::nullopt;
    wholes.push_back(bytes.subspan(directory - back, size));
  }
  std::sort(wholes.begin(), wholes.end(), [](const auto& a, const auto& b) { return a.data() < b.data(); });
  const size_t start = wholes.empty() ? directory : wholes[0].data() - bytes.data();
  SamsungTrailer trailer = {bytes.subspan(start), number(directory + 4), {}};
  const uint8_t* end = bytes.data();
  for (const std::span<const uint8_t> whole : wholes) {
    if (whole.data() < end) return std::nullopt;
    end = whole.data() + whole.size();
    const size_t name = read_number(whole, 4, 4, ByteOrder::kLittle);
    trailer.blocks.push_back({read_number(whole, 0, 4, ByteOrder::kLittle),
                              std::string(as_text(whole.subspan(8, name))), whole.subspan(8 + name)});
  }
  return trailer;
}

Bytes write_samsung_trailer(const SamsungTrailer& trailer) {
  Bytes bytes;
  const auto add = [&bytes](size_t value) { append_number(bytes, 4, value, ByteOrder::kLittle); };
  for (const SamsungTrailer::Block& block : trailer.blocks) {
    add(block.type);
    add(block.name.size());
    append_bytes(bytes, as_bytes(block.name));
    append_bytes(bytes, block.data);
  }
  const size_t directory = bytes.size();
  append_bytes(bytes, as_bytes("SEFH"));
  add(trailer.version);
  add(trailer.blocks.size());
  size_t back = directory;
  for (const SamsungTrailer::Block& block : trailer.blocks) {
    const size_t size = 8 + block.name.size() + block.data.size();
    add(block.type);
    add(back);
    add(size);
    back -= size;
  }
  add(bytes.size() - directory);
  append_bytes(bytes, as_bytes("SEFT"));
  return bytes;
}

}  // namespace octile::codec
