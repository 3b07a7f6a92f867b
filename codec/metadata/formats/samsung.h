// The trailer of Samsung's phones: named blocks, then a directory of them that is found from the file's end.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "codec/metadata/formats/numbers.h"

namespace octile::codec {

inline constexpr size_t kMaxSamsungBlocks = 256;

struct SamsungTrailer {
  struct Block {
    uint32_t type = 0;
    std::string name;
    std::span<const uint8_t> data;
  };

  std::span<const uint8_t> bytes;  ///< All of it
  uint32_t version = 0;
  std::vector<Block> blocks;  ///< In the order of the file

  /// Of a motion photo; empty if there is none.
  std::span<const uint8_t> clip() const;
};

/// The one that `bytes` end with.
std::optional<SamsungTrailer> read_samsung_trailer(std::span<const uint8_t> bytes);

Bytes write_samsung_trailer(const SamsungTrailer& trailer);

}  // namespace octile::codec
