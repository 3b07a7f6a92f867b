#pragma once

#include "codec/base/buffer.h"
#include "codec/frame/frame.h"

namespace octile::codec {

/// Where the decoder gets its coefficients: from a scan as it streams by, or from planes that many scans
/// filled.
class McuSource {
 public:
  virtual ~McuSource() = default;

  /// Makes the MCU rows from `first` on ready: at least one, and up to `end` if that takes little memory.
  /// Returns where they end, which is `first` if bytes have yet to be pushed. Earlier rows are not asked for
  /// again.
  virtual int prepare(int first, int end) = 0;

  /// At most kRunMcus of a ready row, perhaps in `scratch`. Many threads may call this at once.
  virtual McuRun run(int mcu_x, int mcu_y, int mcus, Buffer<CoefficientBlock>& scratch) const = 0;
};

class PlaneSource : public McuSource {
 public:
  /// The planes must outlive it.
  PlaneSource(const Frame& frame, std::span<const CoefficientPlane> planes)
      : layout_(frame, whole_scan(frame.components).components), planes_(planes) {}

  int prepare(int /*first*/, int end) override { return end; }

  McuRun run(int mcu_x, int mcu_y, int mcus, Buffer<CoefficientBlock>& /*scratch*/) const override {
    return run_at(planes_, layout_, mcu_x, mcu_y, mcus);
  }

 private:
  ScanLayout layout_;
  std::span<const CoefficientPlane> planes_;
};

}  // namespace octile::codec
