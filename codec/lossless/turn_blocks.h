// Turning blocks of coefficients, and packing them while they wait for their new places.
//
// The DCT's basis functions of odd frequency are antisymmetric, and the others symmetric. So a block is
// mirrored by negating its odd frequencies in that direction, and transposed by transposing its coefficients.
//
// Most of a block is the zeros at its end. Leaving them out takes a fraction of the memory, and memory is
// what an edit of whole planes would spend most of its time on.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

#include "codec/lossless/turn.h"
#include "octile/coefficients.h"
#include "octile/isa.h"

namespace octile::codec {

/// A turn as tables, each by the zigzag position in the turned block.
struct BlockTurn {
  BlockTurn(Turn turn, int precision);

  alignas(16) std::array<int16_t, 64> signs{};
  /// The largest magnitudes, below and above zero, that samples of this precision give (T.81 F.1.2, F.1.5).
  /// The codes have no room for others.
  alignas(16) std::array<uint16_t, 64> most_below{};
  uint16_t most_above;
  std::array<uint8_t, 64> sources{};
  /// The same as byte shuffles of two neighbouring vectors. An index with its top bit set gives zero.
  alignas(16) std::array<std::array<uint8_t, 128>, 2> shuffles{};
};

/// Where a block lies in a store of packed ones. Both numbers count groups of eight coefficients.
struct PackedBlock {
  uint64_t offset : 60;
  uint64_t groups : 4;  ///< From 1 to 8; the rest of the block is zeros.
};

/// The store needs room for whole blocks, and for one more at its end.
struct PackingCursor {
  int16_t* store;
  size_t next;  ///< In groups
};

/// Turns and packs `count` blocks that lie `from_step` apart, and notes them in places `to_step` apart.
/// Returns whether all their coefficients are within range.
inline bool pack_turned_plain(const BlockTurn& turn, const CoefficientBlock* from, std::ptrdiff_t from_step,
                              PackedBlock* to, std::ptrdiff_t to_step, int count, PackingCursor& cursor) {
  bool is_within = true;
  for (int i = 0; i < count; ++i) {
    unsigned groups = 1;
    for (int k = 0; k < 64; ++k) {
      const int value = from[i * from_step].zigzag[turn.sources[k]] * turn.signs[k];
      is_within &= value >= -turn.most_below[k] && value <= turn.most_above;
      cursor.store[8 * cursor.next + k] = static_cast<int16_t>(value);
      if (value != 0) groups = k / 8 + 1;
    }
    to[i * to_step] = {cursor.next, groups};
    cursor.next += groups;
  }
  return is_within;
}

inline void unpack_blocks_plain(const int16_t* store, const PackedBlock* from, int count,
                                CoefficientBlock* to) {
  for (int i = 0; i < count; ++i) {
    to[i] = {};
    std::copy_n(store + 8 * static_cast<size_t>(from[i].offset), 8 * from[i].groups, to[i].zigzag.begin());
  }
}

struct BlockPacker {
  decltype(&pack_turned_plain) pack_turned;
  decltype(&unpack_blocks_plain) unpack;
};

const BlockPacker& block_packer_for(Isa isa);

/// Transposing reverses each diagonal of the zigzag. So eight coefficients in a row come from the sixteen
/// that start here.
inline constexpr std::array<int, 8> kTurnWindows = {0, 6, 15, 21, 28, 34, 43, 48};

}  // namespace octile::codec
