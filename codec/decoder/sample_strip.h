#pragma once

#include <algorithm>

#include "codec/base/buffer.h"
#include "codec/decoder/geometry.h"

namespace octile::codec {

/// One MCU row of each component's plane, from the geometry's first MCU on. Row −1 is the last row of the
/// strip above. A sample is a uint8_t, or a uint16_t if the file has 12 bits.
class SampleStrip {
 public:
  /// A seam is the two rows where strips meet: −1 and 0.
  enum class Rows { kAll, kSeam };

  explicit SampleStrip(const Geometry& geometry, Rows rows = Rows::kAll)
      : sample_bytes_(geometry.sample_bytes) {
    size_t size = kMargin;
    for (int c = 0; c < geometry.frame.components; ++c) {
      const PlaneGeometry& plane = geometry.planes[c];
      // A batch that starts at any block is written whole.
      const int blocks = geometry.mcus() * geometry.frame.sampling[c].across + kBatchBlocks - 1;
      strides_[c] = round_up<size_t>(blocks * plane.block_size + kMargin, kMargin);
      origins_[c] = size + strides_[c];
      size += strides_[c] * (1 + (rows == Rows::kAll ? plane.down.samples : 1));
    }
    bytes_.resize(size * sample_bytes_);
  }

  template <class Sample>
  Sample* row(int c, int y) const {
    return reinterpret_cast<Sample*>(bytes_.data()) + index_of_row(c, y);
  }

  /// In samples
  size_t stride(int c) const { return strides_[c]; }

  /// Copies a row with the repeated samples at its ends.
  void copy_row(int c, int y, const SampleStrip& source, int source_y) {
    std::copy_n(&source.bytes_[(source.index_of_row(c, source_y) - 1) * sample_bytes_],
                strides_[c] * sample_bytes_, &bytes_[(index_of_row(c, y) - 1) * sample_bytes_]);
  }

 private:
  static constexpr size_t kMargin = 64;  // Around each row, for the kernels that overrun it

  size_t index_of_row(int c, int y) const { return origins_[c] + y * strides_[c]; }

  size_t sample_bytes_;
  PerComponent<size_t> strides_{};
  PerComponent<size_t> origins_{};
  Buffer<uint8_t> bytes_;
};

/// Where the decoder gets its planes, a strip at a time.
class SampleSource {
 public:
  virtual ~SampleSource() = default;

  /// As McuSource::prepare().
  virtual int prepare(int first, int end) = 0;

  /// Writes a ready MCU row into a strip. Each of the executor's workers may call this at once.
  virtual void fill(int mcu_y, int worker, SampleStrip& strip) = 0;
};

}  // namespace octile::codec
