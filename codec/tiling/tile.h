// From rows of samples to a batch of sixteen blocks, one per lane.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "codec/frame/batch.h"

namespace octile::codec {

/// A batch is gathered from groups of this many blocks that lie side by side. The groups may lie anywhere, so
/// that a narrow picture fills its batches too.
inline constexpr int kTileGroupBlocks = 4;

/// The first sample of each group.
using TileGroups = std::array<const uint16_t*, kBatchBlocks / kTileGroupBlocks>;

/// Sixteen blocks in a row.
inline TileGroups adjacent_groups(const uint16_t* first) {
  constexpr int kWidth = 8 * kTileGroupBlocks;
  return {first, first + kWidth, first + 2 * kWidth, first + 3 * kWidth};
}

/// The bits that samples have before and after the point.
struct SampleScale {
  int precision = 8;
  int fraction_bits = 0;

  bool operator==(const SampleScale&) const = default;
};

/// Also shifts the samples' level (T.81 A.3.1).
inline void tile_plain(const TileGroups& groups, size_t stride, SampleScale scale, Batch& batch) {
  const float unit = 1.0F / static_cast<float>(1 << scale.fraction_bits);
  const auto level = static_cast<float>(1 << (scale.precision - 1));
  for (int block = 0; block < kBatchBlocks; ++block) {
    const uint16_t* const samples = groups[block / kTileGroupBlocks] + block % kTileGroupBlocks * 8;
    for (int y = 0; y < 8; ++y) {
      for (int x = 0; x < 8; ++x)
        batch[y * 8 + x].block[block] = static_cast<float>(samples[y * stride + x]) * unit - level;
    }
  }
}

using Tile = decltype(&tile_plain);

Tile tile_for(Isa isa);

}  // namespace octile::codec
