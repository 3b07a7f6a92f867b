// The second step of encoding, from a component's plane to its coefficients, a batch of blocks at a time.
#pragma once

#include "codec/threads/executor.h"
#include "codec/tiling/tile.h"

namespace octile::codec {

/// One thread's means of transforming blocks.
class BlockTransformer {
 public:
  /// Both must outlive it.
  BlockTransformer(const ForwardKernel& kernel, const Executor& executor)
      : kernel_(kernel), executor_(executor), tile_(tile_for(executor.isa())) {}

  void load(const TileGroups& groups, size_t stride, SampleScale scale) {
    executor_.enter(Stage::kTiling);
    tile_(groups, stride, scale, tiles_);
  }

  /// Coefficient i of the loaded blocks comes out multiplied by factors[i]. The result is valid until the
  /// next call.
  Batch& transform(const BlockTable& factors) {
    executor_.enter(Stage::kTransform);
    kernel_.run(tiles_.data(), factors, transformed_.data());
    return transformed_;
  }

 private:
  Batch tiles_;
  Batch transformed_;
  const ForwardKernel& kernel_;
  const Executor& executor_;
  Tile tile_;
};

}  // namespace octile::codec
