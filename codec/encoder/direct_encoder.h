// The encoder of efforts 0 and 1, which transforms rows as they arrive and never looks at them again.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "codec/encoder/plan.h"
#include "codec/encoder/strip_encoder.h"
#include "codec/scans/sequential_encoder.h"

namespace octile::codec {

class DirectEncoder {
 public:
  /// The plan and the executor must outlive it.
  DirectEncoder(const EncodePlan& plan, ByteSink sink, Executor& executor);

  /// Takes any number of rows, in a format that has the plan's colour space or converts to it. Every call has
  /// the same format.
  void write_rows(ImageView rows);

  /// Takes components as the file is to have them. Either the planes all have the sampling factors 1 × 1, and
  /// are downsampled here; or they have the plan's, and come in multiples of the largest vertical factor.
  void write_rows(const PlanarView& rows);

  void pull_rows(PixelFormat format, const RowSource& source);
  void finish();

 private:
  /// Fills a worker's planes with an MCU row.
  using Load = std::function<void(StripEncoder& strip, int mcu_y, int worker)>;

  int strip_height() const { return 8 * frame_.max_sampling.down; }
  /// In pixels, which the last MCU row may have fewer of.
  int height_of(int mcu_y) const { return std::min(strip_height(), frame_.height - mcu_y * strip_height()); }
  StripEncoder& strip_of(int worker);
  template <class View>
  void write_any_rows(View rows);
  void encode_strips(int count, const Load& load);

  const EncodePlan& plan_;
  Frame frame_;
  ByteSink sink_;
  Executor& executor_;
  ForwardKernel kernel_;
  StripInput input_;                                   // Known from the first rows on
  std::vector<std::unique_ptr<StripEncoder>> strips_;  // One for each worker
  Writer writer_;
  std::optional<SequentialScanEncoder> scan_;  // If the file is one scan that can be coded as rows arrive
  Coefficients held_;                          // Otherwise
  int next_mcu_row_ = 0;
  int partial_rows_ = 0;  // Of that row, which wait in the planes of worker 0
};

}  // namespace octile::codec
