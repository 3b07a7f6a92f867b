// A component's coefficients before quantisation, which the search quantises many times over.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "codec/base/buffer.h"
#include "codec/frame/frame.h"
#include "octile/block_transform.h"

namespace octile::codec {

/// One T for each batch of a component's blocks. It covers only the blocks that hold some of the picture.
template <class T>
class BatchGrid {
 public:
  BatchGrid(const Frame& frame, int c)
      : blocks_across_(frame.blocks_across(c)),
        blocks_down_(frame.blocks_down(c)),
        batches_across_(ceil_div(blocks_across_, kBatchBlocks)),
        batches_(static_cast<size_t>(batches_across_) * blocks_down_) {}

  int blocks_across() const { return blocks_across_; }
  int blocks_down() const { return blocks_down_; }

  /// The batch that holds block `x` of row `y`.
  T& at(int x, int y) { return batches_[index(x, y)]; }
  const T& at(int x, int y) const { return batches_[index(x, y)]; }

  /// The batches by number, row after row.
  size_t size() const { return batches_.size(); }
  T& operator[](size_t number) { return batches_[number]; }
  const T& operator[](size_t number) const { return batches_[number]; }

 private:
  size_t index(int x, int y) const { return static_cast<size_t>(y) * batches_across_ + x / kBatchBlocks; }

  int blocks_across_;
  int blocks_down_;
  int batches_across_;
  Buffer<T> batches_;
};

/// Coefficients are held in sixteenths, which takes half the memory of floats.
inline constexpr float kSpectrumUnit = 1.0F / 16;

/// Like a Batch: for each frequency, row by row, one lane per block.
struct alignas(64) SpectrumBatch {
  std::array<std::array<int16_t, kBatchBlocks>, 64> frequencies;
};

/// The lanes after a row's last block are zero.
class Spectrum : public BatchGrid<SpectrumBatch> {
 public:
  using BatchGrid::BatchGrid;

  float dc(int x, int y) const {
    return static_cast<float>(at(x, y).frequencies[0][x % kBatchBlocks]) * kSpectrumUnit;
  }

  /// Whether the block is of one shade.
  bool is_flat(int x, int y) const {
    const auto& frequencies = at(x, y).frequencies;
    return std::all_of(frequencies.begin() + 1, frequencies.end(),
                       [x](const auto& lanes) { return lanes[x % kBatchBlocks] == 0; });
  }
};

}  // namespace octile::codec
