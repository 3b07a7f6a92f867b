// What a first AC scan of any band would cost, from one pass over a component.
#pragma once

#include <vector>

#include "codec/entropy/huffman/tokens.h"
#include "codec/frame/frame.h"
#include "octile/isa.h"

namespace octile::codec {

struct BandStatistics {
  /// Coefficients of one size at one position, whose block has the previous one at `previous` (0 for none).
  /// Within a band, their run starts after `previous` or at the band's start.
  struct Cell {
    uint8_t position;
    uint8_t previous;
    uint8_t size;
    uint32_t count;
  };

  /// The symbols of a scan from `first` to `last`, without restarts, in the AC slot of table 0.
  Histogram histogram(int first, int last) const;

  std::vector<Cell> cells;            ///< In order of position
  std::vector<uint64_t> significant;  ///< For each block, the coefficients that are not zero
};

/// Of the coefficients without their `low_bit` lowest bits.
using GatherBandStatistics = BandStatistics (*)(const CoefficientPlane& plane, const ScanLayout& layout,
                                                int low_bit);

GatherBandStatistics gather_band_statistics_for(Isa isa);

}  // namespace octile::codec
