#pragma once

#include <array>
#include <cstdint>
#include <span>

namespace octile::codec {

inline constexpr int kMaxCodeLength = 16;

// An AC symbol is a run of zeros and the size of the coefficient after it (T.81 F.1.2.2).
constexpr int ac_symbol(int run, int size) { return run << 4 | size; }
inline constexpr int kEndOfBlock = ac_symbol(0, 0);
inline constexpr int kSixteenZeros = ac_symbol(15, 0);

enum class TableClass { kDc, kAc };

/// A Huffman table as a file states it (T.81 B.2.4.2).
struct HuffmanTable {
  std::array<uint8_t, kMaxCodeLength + 1> counts{};  ///< Of codes, by length
  std::array<uint8_t, 256> symbols{};                ///< In the order of their codes

  int size() const;

  /// False if there are more codes of some length than can exist.
  bool is_prefix_code() const;

  /// Calls visit(symbol, code, length) in the order of the codes (T.81 C.2).
  template <class Visit>
  constexpr void for_each_code(Visit visit) const {
    uint32_t code = 0;
    for (int length = 1, index = 0; length <= kMaxCodeLength; ++length, code *= 2) {
      for (int i = 0; i < counts[length]; ++i) visit(int{symbols[index++]}, code++, length);
    }
  }

  bool operator==(const HuffmanTable&) const = default;
};

/// The table that codes these counts of symbols in the fewest bits that JPEG's rules allow.
HuffmanTable optimal_huffman_table(std::span<const uint32_t, 256> counts);

}  // namespace octile::codec
