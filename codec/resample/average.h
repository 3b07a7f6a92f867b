// Downsampling by any ratio of sampling factors. Ratios of 1 and 2 have a faster kernel in downsample.h.
#pragma once

#include <cstddef>
#include <cstdint>

#include "codec/frame/frame.h"

namespace octile::codec {

/// The means keep this many bits after the point.
inline constexpr int kAverageFractionBits = 2;

/// Makes `count` samples of row `y` of a component, each the mean of the area that it covers in the rows of
/// `full`. The component has `own` samples for each `most` of those.
inline void average_row(const uint16_t* full, size_t stride, Sampling most, Sampling own, int y, int count,
                        uint16_t* means) {
  // On a grid that is `own` times as fine as the full samples, each mean covers `most` cells.
  const int cells = most.across * most.down;
  for (int x = 0; x < count; ++x) {
    int sum = 0;
    for (int down = y * most.down; down < (y + 1) * most.down; ++down) {
      const uint16_t* const row = full + down / own.down * stride;
      for (int across = x * most.across; across < (x + 1) * most.across; ++across)
        sum += row[across / own.across];
    }
    means[x] = ((sum << kAverageFractionBits) + cells / 2) / cells;
  }
}

}  // namespace octile::codec
