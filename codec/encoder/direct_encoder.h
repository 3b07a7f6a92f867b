// The encoder of efforts 0 and 1, which transforms rows as they arrive and never looks at them again.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "codec/encoder/strip_encoder.h"
#include "codec/scans/script.h"

namespace octile::codec {

class DirectEncoder {
 public:
  /// The segments and the executor must outlive it.
  DirectEncoder(Header header, PixelFormat format, const EncodeOptions& options, const FileLayout& layout,
                ByteSink sink, Executor& executor);

  void write_rows(ImageView rows);
  void pull_rows(const RowSource& source);
  void finish();

 private:
  /// Gives a worker's encoder the pixels of an MCU row.
  using Load = std::function<void(StripEncoder& strip, int mcu_y, int worker)>;

  int strip_height() const { return 8 * frame_.max_sampling.down; }
  void encode_strips(ImageView rows);
  void encode_strips(int count, const Load& load);

  Coefficients picture_;  // Has planes only if it is progressive
  Frame frame_;
  PixelFormat format_;
  FileLayout layout_;
  ByteSink sink_;
  Executor& executor_;
  ForwardKernel kernel_;
  PerComponent<BlockTable> factors_{};
  std::vector<std::unique_ptr<StripEncoder>> strips_;  // One for each worker
  Writer writer_;
  std::optional<SequentialScanEncoder> scan_;
  int next_mcu_row_ = 0;
  Image partial_strip_;
  int partial_rows_ = 0;
};

}  // namespace octile::codec
