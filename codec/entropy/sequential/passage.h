// Decoded symbols whose place in the scan is known, and the way from them to blocks of coefficients.
#pragma once

#include "codec/entropy/sequential/track.h"
#include "codec/frame/frame.h"

namespace octile::codec {

/// The part of a track that the true decoder passed. It may begin and end within a block.
struct Passage {
  const Track* track;
  Mark begin;
  Mark end;
  int64_t block_offset;              ///< From the track's numbering of blocks to the scan's
  PerComponent<int16_t> dc_offsets;  ///< From the track's sums to the scan's predictors

  /// The blocks that begin in the passage, in the scan's numbering.
  int64_t first_block() const { return block_offset + begin.blocks; }
  int64_t end_block() const { return block_offset + end.blocks; }

  /// Each component's last DC value before a block, which is given in the track's numbering.
  PerComponent<int16_t> predictors_at(const ScanLayout& layout, int64_t local_block) const;

  /// Writes what it holds of the scan's blocks from `from` to `to`. `blocks` starts with the first of those,
  /// which begins an MCU, and must have been cleared.
  void write_blocks(const ScanLayout& layout, int64_t from, int64_t to, CoefficientBlock* blocks) const;
};

}  // namespace octile::codec
