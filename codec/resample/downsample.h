// Chroma downsampling by a box filter. The samples are summed, not averaged: tiling divides for free.
#pragma once

#include <cstdint>

#include "octile/isa.h"

namespace octile::codec {

/// Sums `across` (1 or 2) neighbours of `upper`, and of `lower` unless that is null.
inline void downsample_plain(const uint16_t* upper, const uint16_t* lower, int across, int count,
                             uint16_t* sums) {
  for (int x = 0; x < count; ++x) {
    int sum = 0;
    for (int i = x * across; i < (x + 1) * across; ++i) sum += upper[i] + (lower != nullptr ? lower[i] : 0);
    sums[x] = sum;
  }
}

/// `count` is rounded up to a multiple of 32, so the rows need that much room.
using Downsample = decltype(&downsample_plain);

Downsample downsample_for(Isa isa);

}  // namespace octile::codec
