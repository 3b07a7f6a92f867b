// Lists the set bits of a byte by one look-up, where a loop over them would end at a branch that is hard to
// guess.
#pragma once

#include <array>
#include <cstdint>

namespace octile::codec {

/// A one in each byte of a word
inline constexpr uint64_t kEachByte = 0x0101010101010101;

/// For each byte, the places of its set bits in order, as the bytes of a word. The other bytes are zero.
inline constexpr auto kPlacesOfSetBits = [] {
  std::array<uint64_t, 256> table{};
  for (int byte = 0; byte < 256; ++byte) {
    for (int place = 7; place >= 0; --place) {
      if ((byte >> place & 1) != 0) table[byte] = table[byte] << 8 | place;
    }
  }
  return table;
}();

}  // namespace octile::codec
