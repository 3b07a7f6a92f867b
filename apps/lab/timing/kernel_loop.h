#pragma once

#include <array>

#include "octile/block_transform.h"
#include "transform/analysis/analysis.h"

namespace octile::app {

using transform::Direction;

/// Calls one of the codec's kernels over and over, on a batch that stays in cache. The inverse is the
/// full one, without the shortcuts for sparse blocks.
class KernelLoop {
 public:
  KernelLoop(const BlockTransform& transform, Isa isa, Direction direction, int inverse_size = 8);

  void run(int batches);

 private:
  std::array<Lanes, 64> input_;
  std::array<Lanes, 16 * 16> output_;
  ForwardKernel forward_;
  InverseKernel inverse_;
  Direction direction_;
};

}  // namespace octile::app
