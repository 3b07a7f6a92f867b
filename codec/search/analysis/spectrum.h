// A component's coefficients before quantisation, which the search quantises many times over.
#pragma once

#include <array>
#include <cstdint>

#include "codec/base/buffer.h"
#include "codec/frame/frame.h"
#include "octile/block_transform.h"

namespace octile::codec {

/// Coefficients are held in sixteenths, which takes half the memory of floats.
inline constexpr float kSpectrumUnit = 1.0F / 16;

/// Like a Batch: for each frequency, row by row, one lane per block.
struct alignas(64) SpectrumBatch {
  std::array<std::array<int16_t, kBatchBlocks>, 64> frequencies;
};

/// Only the blocks that hold some of the picture. The lanes after a row's last block are zero.
class Spectrum {
 public:
  Spectrum(const Frame& frame, int c)
      : blocks_across_(frame.blocks_across(c)),
        blocks_down_(frame.blocks_down(c)),
        batches_across_(ceil_div(blocks_across_, kBatchBlocks)),
        batches_(static_cast<size_t>(batches_across_) * blocks_down_) {}

  int blocks_across() const { return blocks_across_; }
  int blocks_down() const { return blocks_down_; }

  /// The batch that holds block `x` of row `y`.
  SpectrumBatch& at(int x, int y) { return batches_[index(x, y)]; }
  const SpectrumBatch& at(int x, int y) const { return batches_[index(x, y)]; }

  float dc(int x, int y) const {
    return static_cast<float>(at(x, y).frequencies[0][x % kBatchBlocks]) * kSpectrumUnit;
  }

 private:
  size_t index(int x, int y) const { return static_cast<size_t>(y) * batches_across_ + x / kBatchBlocks; }

  int blocks_across_;
  int blocks_down_;
  int batches_across_;
  Buffer<SpectrumBatch> batches_;
};

}  // namespace octile::codec
