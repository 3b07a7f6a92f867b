#pragma once

#include <array>

#include "octile/block_transform.h"

namespace octile::codec {

/// Sixteen 8×8 blocks, one per SIMD lane: element i holds sample or coefficient i of each.
using Batch = std::array<Lanes, 64>;

}  // namespace octile::codec
