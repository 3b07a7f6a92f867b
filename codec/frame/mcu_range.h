#pragma once

#include <algorithm>

#include "codec/frame/frame.h"

namespace octile::codec {

/// Consecutive MCUs of a scan, counted from its first: a restart interval, for one.
struct McuRange {
  int first = 0;
  int end = 0;

  bool empty() const { return first >= end; }

  /// Removes the MCUs that lie in the first one's row, and returns their blocks.
  McuRun take_run(std::span<const CoefficientPlane> planes, const ScanLayout& layout) {
    const int x = first % layout.mcus_across;
    const McuRun run =
        run_at(planes, layout, x, first / layout.mcus_across, std::min(end - first, layout.mcus_across - x));
    first += run.mcus;
    return run;
  }
};

inline McuRange mcu_rows(const ScanLayout& layout, int first_row, int end_row) {
  return {first_row * layout.mcus_across, end_row * layout.mcus_across};
}

}  // namespace octile::codec
