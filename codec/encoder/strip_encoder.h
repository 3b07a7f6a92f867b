// Component planes → tiles → DCT → quantised blocks, for one MCU row at a time.
#pragma once

#include "codec/encoder/block_transformer.h"
#include "codec/encoder/plan.h"
#include "codec/encoder/source_strip.h"
#include "codec/quantization/quantize.h"

namespace octile::codec {

/// One thread's means of encoding.
class StripEncoder {
 public:
  /// The plan, its kernel and the executor must outlive it.
  StripEncoder(const EncodePlan& plan, const StripInput& input, const ForwardKernel& kernel,
               const Executor& executor);

  /// The planes that quantize() works on.
  SourceStrip& samples() { return samples_; }

  /// These rows are fetched into the cache while the strip is transformed.
  void expect(ImageView following);

  /// Takes at most kRunMcus. The result is valid until the next call.
  McuRun quantize(int mcu_x, int mcu_y, int mcus);

 private:
  /// Transforms the waiting groups, which belong to component `c` or to one that is quantised alike.
  void finish_batch(int c);
  void fetch_ahead();

  BlockTransformer transformer_;
  Frame frame_;
  const Executor& executor_;
  SourceStrip samples_;
  Quantize quantize_;
  PerComponent<BlockTable> factors_;
  PerComponent<bool> shares_batches_{};  // With the next component
  Buffer<CoefficientBlock> blocks_;
  TileGroups groups_{};
  size_t waiting_groups_ = 0;
  int fetches_per_strip_ = 0;
  size_t fetch_bytes_ = 0;  // At one time
  ImageView following_;
  size_t fetched_ = 0;  // Bytes of its first row
};

/// Blocks that only fill an MCU are never shown, so they are made as cheap as can be: flat, at the DC before
/// them.
void flatten_padding(const Frame& frame, int c, const MutableBlockGrid& grid, int mcu_x, int mcu_y, int mcus);

}  // namespace octile::codec
