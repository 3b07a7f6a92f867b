// Decoded symbols, before it is known which blocks of the scan they belong to.
#pragma once

#include <cstdint>
#include <vector>

#include "codec/base/buffer.h"

namespace octile::codec {

/// A place between two symbols. Decoders that pass the same place agree from there on.
struct Cursor {
  uint32_t bit = 0;
  uint32_t state = 0;

  bool operator==(const Cursor&) const = default;
};

/// A cursor, and how much of a track had been written there.
struct Mark {
  Cursor cursor;
  uint32_t symbols = 0;
  uint32_t blocks = 0;  ///< Begun, which is the number of DC symbols
};

/// What a symbol stands for. The end of a block is a zero at position 63.
struct PlacedValue {
  uint16_t place;  ///< 64 × the index of its block + its position in zigzag order, wrapped around
  int16_t value;
};

inline constexpr int kBlocksUntilPlacesWrap = (1 << 16) / 64;

/// What one of the interleaved decoders has written. Aligned so that no two threads write to one cache line.
struct alignas(64) Track {
  Buffer<PlacedValue> coefficients;  ///< One for each symbol
  Buffer<uint32_t> block_starts;     ///< The index of each DC symbol
  /// Its difference, plus all those that lie whole MCUs before it. These sums need no knowledge of where MCUs
  /// begin, and any component's sum over any blocks follows from one MCU's worth of them at either end.
  Buffer<uint32_t> dc;
  std::vector<uint32_t> invalid;  ///< The index of each symbol that was no code
  Buffer<Mark> marks;             ///< Every few dozen symbols

  /// Brings `dc` up to date with the blocks that have begun.
  void sum_dc(size_t mcu_blocks);

  /// Copies the symbols between two marks of a track, and moves the marks to the copy.
  void append(const Track& other, Mark& begin, Mark& end, uint32_t mcu_blocks);

  void clear() {
    coefficients.clear();
    block_starts.clear();
    dc.clear();
    invalid.clear();
    marks.clear();
  }
};

}  // namespace octile::codec
