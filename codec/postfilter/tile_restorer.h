// Restores a rectangle of one component's blocks, by transforming it again on shifted grids (Nosratinia
// 2001).
//
// Samples are kept as the DCT kernels want them: sample i of a whole row of blocks lies side by side, one
// block per lane. A block of a shifted grid then takes each sample from its own lane or the next, and from
// one of two rows of blocks, so a shift is only a choice of address.
#pragma once

#include "codec/base/buffer.h"
#include "codec/frame/frame.h"
#include "codec/postfilter/kernels.h"
#include "codec/quantization/dequantize.h"
#include "codec/quantization/quantize.h"
#include "codec/threads/executor.h"

namespace octile::codec {

/// Every restored coefficient is a multiple of this, which makes them fill the range of a 12-bit file's.
constexpr float restored_step(int precision) { return precision == 8 ? 1.0F / 16 : 1.0F; }

/// Some columns of a component's blocks, with room for a few rows. Later rows take the places of earlier
/// ones.
class BlockWindow {
 public:
  BlockWindow() = default;
  BlockWindow(int first_column, int columns, int rows)
      : first_column_(first_column),
        columns_(columns),
        rows_(rows),
        blocks_(static_cast<size_t>(columns) * rows) {}

  CoefficientBlock* at(int x, int y) const {
    return &blocks_[static_cast<size_t>(y % rows_) * columns_ + (x - first_column_)];
  }
  int columns() const { return columns_; }
  void clear() { blocks_.fill({}); }

 private:
  int first_column_ = 0;
  int columns_ = 0;
  int rows_ = 0;
  Buffer<CoefficientBlock> blocks_;
};

/// The directions in which the decoder's triangle filter will double a component.
struct Doubling {
  bool across = false;
  bool down = false;
};

/// What all threads share of one component.
struct RestoredComponent {
  RestoredComponent(const Header& header, int c, Doubling doubling, const BlockTransform& transform, Isa isa);

  int blocks_across;
  int blocks_down;
  float middle;  ///< Half the range of a sample
  ForwardKernel forward;
  InverseKernel inverse;
  // The kernels' factors, named for the units of the coefficients
  BlockTable from_steps;
  BlockTable to_thresholds;
  BlockTable from_thresholds;
  BlockTable to_restored;
  CorrectionTables correction;

  BlockWindow stored;
  BlockWindow restored;
};

/// One thread's means of restoring. A block comes out the same whichever tile it is part of.
class TileRestorer {
 public:
  /// A shifted grid needs one block more than the tile has, and then just fills four batches.
  static constexpr int kMaxColumns = 4 * kBatchBlocks - 1;

  explicit TileRestorer(const Executor& executor);

  /// `tile` counts blocks. Reads them and their neighbours from `component.stored`, and writes them to
  /// `component.restored`.
  void restore(const RestoredComponent& component, const Region& tile);

 private:
  void load_blocks(const RestoredComponent& component, int first_x, int end_x, int y);
  void decode_row(const RestoredComponent& component, const Region& tile, int y);
  void add_shifted_grids(const RestoredComponent& component, const Region& tile, int upper_y);
  void correct_row(const RestoredComponent& component, const Region& tile, int y);

  Batch samples_batch_;
  Batch coefficients_;
  Batch stored_;
  std::array<CoefficientBlock, kBatchBlocks> blocks_;
  const Executor& executor_;
  const RestoringKernels& kernels_;
  const Dequantizer& dequantizer_;
  Quantize quantize_;
  // Each holds two rows of blocks, the even one first. Lane 0 is the block to the left of the tile.
  Buffer<float> samples_;
  Buffer<float> sums_;
  Buffer<float> weights_;  // Of each shifted grid's blocks, by the row and lane of their top left sample
};

}  // namespace octile::codec
