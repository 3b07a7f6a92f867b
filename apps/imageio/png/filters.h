#pragma once

// PNG stores each byte as its difference from a prediction (PNG, section 9).

#include <cstdint>
#include <span>

#include "octile/isa.h"

namespace octile::app {

enum class RowFilter : uint8_t { kNone, kSub, kUp, kAverage, kPaeth };

/// Fills `stored` with the differences of `row` from Paeth's prediction. `row` and the row `above` it are as
/// long. `step` is the size of a pixel, 1 to 8 bytes.
using PaethFilter = void (*)(const uint8_t* row, const uint8_t* above, size_t step,
                             std::span<uint8_t> stored);

PaethFilter paeth_filter_for(Isa isa);

/// The reverse, for any filter. `stored` and `above` must not overlap `row`.
using Unfilter = void (*)(RowFilter filter, const uint8_t* stored, const uint8_t* above, size_t step,
                          std::span<uint8_t> row);

Unfilter unfilter_for(Isa isa);

}  // namespace octile::app
