#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "codec/frame/huffman_table.h"

namespace octile::codec {

/// Codes of up to this many bits are found by one look-up. They are some 99.5 % of a photograph's.
inline constexpr int kLookupBits = 10;

/// Finds the code at the top of a 64-bit window of the stream. Each decoder says what it wants to know about
/// a code, as an Entry.
template <class Entry>
class HuffmanLookup {
 public:
  /// `describe(symbol, length)` gives the entries; `longer` stands for a code that needs find_long(), and
  /// `invalid` for bits that are no code. The table must be a prefix code.
  template <class Describe>
  constexpr void build(const HuffmanTable& table, Describe describe, Entry longer, Entry invalid) {
    invalid_ = invalid;
    auto next_short = short_codes_.begin();
    int index = 0;
    table.for_each_code([&](int symbol, uint32_t code, int length) {
      const Entry entry = describe(symbol, length);
      if (length <= kLookupBits) {
        next_short = std::fill_n(next_short, 1 << (kLookupBits - length), entry);
      } else {
        index_offsets_[length] = index - static_cast<int>(code);
        long_codes_[index++] = entry;
      }
    });
    std::fill(next_short, short_codes_.end(), longer);
    for (int length = 1, end = 0; length <= kMaxCodeLength; ++length) {
      end += table.counts[length] << (kMaxCodeLength - length);
      code_ends_[length] = end;
    }
  }

  Entry find_short(uint64_t window) const { return short_codes_[window >> (64 - kLookupBits)]; }

  /// The same, for a code that begins the lowest kLookupBits of `bits`.
  Entry find_in_low_bits(uint32_t bits) const { return short_codes_[bits % (1 << kLookupBits)]; }

  /// For a window at which find_short() gave `longer` (T.81 F.2.2.3). The length is counted, since a branch
  /// on it would be a guess.
  Entry find_long(uint64_t window) const {
    const auto bits = static_cast<int>(window >> (64 - kMaxCodeLength));
    if (bits >= code_ends_[kMaxCodeLength]) return invalid_;
    int length = kLookupBits + 1;
    for (int shorter = kLookupBits + 1; shorter < kMaxCodeLength; ++shorter) {
      length += bits >= code_ends_[shorter] ? 1 : 0;
    }
    return long_codes_[(bits >> (kMaxCodeLength - length)) + index_offsets_[length]];
  }

 private:
  std::array<Entry, 1 << kLookupBits> short_codes_;
  std::array<Entry, 256> long_codes_;
  std::array<int, kMaxCodeLength + 1>
      code_ends_{};  // One past the last code of each length, padded to 16 bits
  std::array<int, kMaxCodeLength + 1> index_offsets_{};
  Entry invalid_{};
};

/// The value that the top `size` bits of a window stand for (T.81 F.2.2.1, EXTEND). `size` is at most 16.
inline int extend(uint64_t window, int size) {
  const auto negative = static_cast<uint64_t>(static_cast<int64_t>(~window) >> 63);
  const uint64_t magnitude = ((window ^ negative) >> 1) >> (63 - size);
  return static_cast<int>((magnitude ^ negative) - negative);
}

}  // namespace octile::codec
