// From rows of samples to a batch: sixteen blocks that lie side by side, one per lane.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "codec/frame/batch.h"

namespace octile::codec {

/// Reads 8 rows of 128 samples with `fraction_bits` after the point, and shifts their level (T.81 A.3.1).
inline void tile_plain(const uint16_t* samples, size_t stride, int fraction_bits, Batch& batch) {
  const float unit = 1.0F / static_cast<float>(1 << fraction_bits);
  for (int y = 0; y < 8; ++y) {
    for (int block = 0; block < kBatchBlocks; ++block) {
      for (int x = 0; x < 8; ++x) {
        batch[y * 8 + x].block[block] = static_cast<float>(samples[y * stride + block * 8 + x]) * unit - 128;
      }
    }
  }
}

using Tile = decltype(&tile_plain);

Tile tile_for(Isa isa);

}  // namespace octile::codec
