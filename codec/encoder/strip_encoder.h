// Pixels → colour → downsampling → tiles → DCT → quantised blocks, for one MCU row at a time.
#pragma once

#include "codec/base/buffer.h"
#include "codec/color/to_ycc.h"
#include "codec/frame/frame.h"
#include "codec/quantization/quantize.h"
#include "codec/resample/downsample.h"
#include "codec/threads/executor.h"
#include "codec/tiling/tile.h"

namespace octile::codec {

/// One thread's means of encoding. Luma is sampled 1 or 2 times each way, and chroma once.
class StripEncoder {
 public:
  /// The kernel and the executor must outlive it.
  StripEncoder(const Frame& frame, PixelFormat format, const ForwardKernel& kernel, const Executor& executor);

  /// Takes the pixels of an MCU row. Where they fall short of whole MCUs, the last column and row are
  /// repeated. The `following` rows are fetched into the cache while these are transformed.
  void load(ImageView rows, ImageView following);

  /// The result is valid until the next call.
  McuRun quantize(int mcu_x, int mcu_y, int mcus, const PerComponent<BlockTable>& factors);

 private:
  /// Transforms the batch of blocks from column `x` on, in row `y` of the component's blocks in this strip.
  void transform(int c, int x, int y, const BlockTable& factors);
  void fetch_ahead();

  uint16_t* row(int c, int y) const { return &samples_[(origins_[c] + y) * stride_]; }
  uint16_t* full_size_chroma(int c, int y) const {
    return &samples_[(origins_[3] + 2 * (c - 1) + y) * stride_];
  }

  Batch tiles_;
  Batch transformed_;
  Frame frame_;
  const ForwardKernel& kernel_;
  const Executor& executor_;
  ToYcc to_ycc_;
  Downsample downsample_;
  Tile tile_;
  Quantize quantize_;
  size_t stride_;
  std::array<int, 4> origins_;  // The first row of each component, then of chroma before downsampling
  Buffer<uint16_t> samples_;
  Buffer<CoefficientBlock> blocks_;
  ImageView following_;
  size_t fetched_ = 0;  // Bytes of its first row
};

/// Blocks that only fill an MCU are never shown, so they are made as cheap as can be: flat, at the DC before
/// them.
void flatten_padding(const Frame& frame, int c, const MutableBlockGrid& grid, int mcu_x, int mcu_y, int mcus);

}  // namespace octile::codec
