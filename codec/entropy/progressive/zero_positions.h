#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <numeric>

#include "codec/base/set_bits.h"

namespace octile::codec {

/// The positions of a block's zeros, in order. With this list a refinement scan passes any run of zeros in
/// one look-up. It goes on past the block's end, as if sixteen more zeros followed.
class ZeroPositions {
 public:
  /// Bit k of `nonzero` is set unless coefficient k is zero.
  [[gnu::always_inline]] explicit ZeroPositions(uint64_t nonzero) {
    // Most blocks have nothing in their upper half.
    nonzero >> 32 == 0 ? list<4>(nonzero) : list<8>(nonzero);
  }

  /// The position of the zero that has `rank` others before it.
  int operator[](int64_t rank) const { return positions_[rank]; }

 private:
  static constexpr int kPositions = 64 + 16;

  static constexpr std::array<uint8_t, kPositions> kInOrder = [] {
    std::array<uint8_t, kPositions> positions{};
    std::iota(positions.begin(), positions.end(), 0);
    return positions;
  }();

  /// All bits of `nonzero` after its first kBytes bytes are clear.
  template <int kBytes>
  [[gnu::always_inline]] void list(uint64_t nonzero) {
    uint8_t* next = positions_.data();
#pragma GCC unroll 8
    for (int first = 0; first < 8 * kBytes; first += 8) {
      const auto byte = static_cast<uint8_t>(~nonzero >> first);
      const uint64_t places = kPlacesOfSetBits[byte] + first * kEachByte;
      std::memcpy(next, &places, sizeof places);
      next += std::popcount(byte);
    }
    std::memcpy(next, &kInOrder[8 * kBytes], kPositions - 8 * kBytes);
  }

  std::array<uint8_t, kPositions> positions_;
};

}  // namespace octile::codec
