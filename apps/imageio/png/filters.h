#pragma once

// PNG stores each byte as its difference from a prediction (PNG, section 9).

#include <algorithm>
#include <cstdint>
#include <span>

#include "octile/isa.h"

namespace octile::app {

enum class RowFilter : uint8_t { kNone, kSub, kUp, kAverage, kPaeth };

/// Section 9.4. In 16 bits and without branches, so that the compiler can make vector code of a loop.
inline uint8_t paeth_predictor(int16_t left, int16_t above, int16_t corner) {
  const auto distance = [](int16_t difference) { return std::max<int16_t>(difference, -difference); };
  const int16_t to_left = distance(above - corner);
  const int16_t to_above = distance(left - corner);
  const int16_t to_corner = distance(left + above - 2 * corner);
  const int16_t other = to_above <= to_corner ? above : corner;
  return to_left <= std::min(to_above, to_corner) ? left : other;
}

/// Fills `row` from the differences in `stored` and the row `above`, which are as long and lie elsewhere.
/// `step` is the size of a pixel, 1 to 8 bytes.
using Unfilter = void (*)(RowFilter filter, const uint8_t* stored, const uint8_t* above, size_t step,
                          std::span<uint8_t> row);

Unfilter unfilter_for(Isa isa);

}  // namespace octile::app
