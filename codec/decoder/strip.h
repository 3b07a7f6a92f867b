#pragma once

#include <algorithm>

#include "codec/base/buffer.h"
#include "codec/decoder/geometry.h"

namespace octile::codec {

/// The samples of one MCU row. Row −1 of each component is the last row of the strip above.
template <class Sample>
class Strip {
 public:
  /// A seam is the two rows where strips meet: −1 and 0.
  enum class Rows { kAll, kSeam };

  Strip(const Geometry& geometry, Rows rows) : components_(geometry.frame.components) {
    size_t size = kMargin;
    for (int c = 0; c < components_; ++c) {
      const PlaneGeometry& plane = geometry.planes[c];
      const int blocks =
          round_up(geometry.frame.mcus_across * geometry.frame.sampling[c].across, kBatchBlocks);
      strides_[c] = round_up<size_t>(blocks * plane.block_size + kMargin, kMargin);
      origins_[c] = size + strides_[c];
      size += strides_[c] * (1 + (rows == Rows::kAll ? plane.down.samples : 1));
    }
    samples_.resize(size);
  }

  Sample* row(int c, int y) const {
    return samples_.data() + origins_[c] + y * static_cast<std::ptrdiff_t>(strides_[c]);
  }
  size_t stride(int c) const { return strides_[c]; }

  /// Copies a row with the repeated samples at its ends.
  void copy_row(int c, int y, const Strip& source, int source_y) {
    std::copy_n(source.row(c, source_y) - 1, strides_[c], row(c, y) - 1);
  }

 private:
  static constexpr size_t kMargin = 64;  // Around each row, for the kernels that overrun it

  int components_;
  PerComponent<size_t> strides_{};
  PerComponent<size_t> origins_{};
  Buffer<Sample> samples_;
};

}  // namespace octile::codec
