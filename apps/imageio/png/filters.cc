#include "apps/imageio/png/filters.h"

#include <algorithm>
#include <cstdlib>

#include "transform/simd/dispatch.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "apps/imageio/png/filters.cc"
#include "hwy/foreach_target.h"

#include "hwy/highway.h"

namespace octile::app {
// The plain twins, for the bytes from `first` on.
void filter_paeth_from(size_t first, const uint8_t* row, const uint8_t* above, size_t step,
                       std::span<uint8_t> stored);
void unfilter_from(size_t first, RowFilter filter, const uint8_t* stored, const uint8_t* above, size_t step,
                   std::span<uint8_t> row);
}  // namespace octile::app

#if OCTILE_VECTOR_TARGET
HWY_BEFORE_NAMESPACE();
namespace octile::app::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

// In unfiltering, each pixel depends on the one to its left, so a vector holds one pixel: up to 8 bytes, in
// 16 bits each.
constexpr size_t kWidestPixel = 8;
using PixelLanes = hn::FixedTag<int16_t, kWidestPixel>;
using PixelBytes = hn::FixedTag<uint8_t, kWidestPixel>;
using Pixel = hn::Vec<PixelLanes>;

/// Unfiltering waits on the chain from `left` to the result, so this form of Paeth's predictor is used, whose
/// chain is short. With `low` and `high` the lesser and greater of left and above, the estimate low + high −
/// corner is nearest to `high` if 3 corner − low − high ≤ low, nearest to `low` if that is ≥ high, and else
/// nearest to the corner.
template <class Vector>
HWY_INLINE Vector predict_paeth(Vector left, Vector above, Vector corner) {
  const Vector threshold = (corner + corner + corner - above) - left;
  const Vector low = hn::Min(left, above);
  const Vector high = hn::Max(left, above);
  return hn::IfThenElse(low < threshold, hn::IfThenElse(threshold < high, corner, low), high);
}

void filter_paeth(const uint8_t* row, const uint8_t* above, size_t step, std::span<uint8_t> stored) {
  const hn::ScalableTag<int16_t> lanes;
  const hn::Rebind<uint8_t, decltype(lanes)> bytes;
  filter_paeth_from(0, row, above, step, stored.first(step));
  size_t i = step;
  for (; i + hn::Lanes(lanes) <= stored.size(); i += hn::Lanes(lanes)) {
    const auto predicted = predict_paeth(hn::PromoteTo(lanes, hn::LoadU(bytes, row + i - step)),
                                         hn::PromoteTo(lanes, hn::LoadU(bytes, above + i)),
                                         hn::PromoteTo(lanes, hn::LoadU(bytes, above + i - step)));
    hn::StoreU(hn::LoadU(bytes, row + i) - hn::DemoteTo(bytes, predicted), bytes, stored.data() + i);
  }
  filter_paeth_from(i, row, above, step, stored);
}

/// Returns the number of bytes that are done. In bounds: it stops where 8 bytes no longer fit. The lanes
/// beyond a pixel hold nonsense, which the next pixel overwrites.
template <RowFilter kFilter>
size_t unfilter_pixels(const uint8_t* stored, const uint8_t* above_row, size_t step, std::span<uint8_t> row) {
  const PixelLanes lanes;
  const hn::Repartition<uint8_t, PixelLanes> halves;
  Pixel left = hn::Zero(lanes);
  Pixel corner = left;
  size_t i = 0;
  for (; i + kWidestPixel <= row.size(); i += step) {
    const Pixel above = hn::PromoteTo(lanes, hn::LoadU(PixelBytes(), above_row + i));
    const Pixel difference = hn::PromoteTo(lanes, hn::LoadU(PixelBytes(), stored + i));
    const Pixel predicted = kFilter == RowFilter::kSub       ? left
                            : kFilter == RowFilter::kAverage ? hn::ShiftRight<1>(left + above)
                                                             : predict_paeth(left, above, corner);
    // Added as bytes, the sum wraps around and the high halves stay zero.
    left = hn::BitCast(lanes, hn::BitCast(halves, predicted) + hn::BitCast(halves, difference));
    corner = above;
    hn::StoreU(hn::DemoteTo(PixelBytes(), left), PixelBytes(), row.data() + i);
  }
  return i;
}

size_t unfilter_up(const uint8_t* stored, const uint8_t* above, std::span<uint8_t> row) {
  const hn::ScalableTag<uint8_t> bytes;
  size_t i = 0;
  for (; i + hn::Lanes(bytes) <= row.size(); i += hn::Lanes(bytes))
    hn::StoreU(hn::LoadU(bytes, stored + i) + hn::LoadU(bytes, above + i), bytes, row.data() + i);
  return i;
}

void unfilter_row(RowFilter filter, const uint8_t* stored, const uint8_t* above, size_t step,
                  std::span<uint8_t> row) {
  size_t done = 0;
  if (filter == RowFilter::kSub) done = unfilter_pixels<RowFilter::kSub>(stored, above, step, row);
  if (filter == RowFilter::kUp) done = unfilter_up(stored, above, row);
  if (filter == RowFilter::kAverage) done = unfilter_pixels<RowFilter::kAverage>(stored, above, step, row);
  if (filter == RowFilter::kPaeth) done = unfilter_pixels<RowFilter::kPaeth>(stored, above, step, row);
  unfilter_from(done, filter, stored, above, step, row);
}

}  // namespace
}  // namespace octile::app::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#if HWY_ONCE
namespace octile::app {
namespace {

/// Section 9.4: of the three neighbours, the one nearest to left + above − corner.
uint8_t paeth_predictor(int left, int above, int corner) {
  const int to_left = std::abs(above - corner);
  const int to_above = std::abs(left - corner);
  const int to_corner = std::abs(left + above - 2 * corner);
  const int other = to_above <= to_corner ? above : corner;
  return to_left <= std::min(to_above, to_corner) ? left : other;
}

void filter_paeth_plain(const uint8_t* row, const uint8_t* above, size_t step, std::span<uint8_t> stored) {
  filter_paeth_from(0, row, above, step, stored);
}

void unfilter_row_plain(RowFilter filter, const uint8_t* stored, const uint8_t* above, size_t step,
                        std::span<uint8_t> row) {
  unfilter_from(0, filter, stored, above, step, row);
}

}  // namespace

void filter_paeth_from(size_t first, const uint8_t* row, const uint8_t* above, size_t step,
                       std::span<uint8_t> stored) {
  for (size_t i = first; i < stored.size(); ++i)
    stored[i] = row[i] - (i < step ? above[i] : paeth_predictor(row[i - step], above[i], above[i - step]));
}

void unfilter_from(size_t first, RowFilter filter, const uint8_t* stored, const uint8_t* above, size_t step,
                   std::span<uint8_t> row) {
  if (filter == RowFilter::kNone) {
    std::copy(stored + first, stored + row.size(), row.data() + first);
    return;
  }
  for (size_t i = first; i < row.size(); ++i) {
    const uint8_t left = i >= step ? row[i - step] : 0;
    const uint8_t corner = i >= step ? above[i - step] : 0;
    row[i] = stored[i] + (filter == RowFilter::kSub       ? left
                          : filter == RowFilter::kUp      ? above[i]
                          : filter == RowFilter::kAverage ? (left + above[i]) / 2
                                                          : paeth_predictor(left, above[i], corner));
  }
}

PaethFilter paeth_filter_for(Isa isa) { return OCTILE_FOR_ISA(isa, filter_paeth, &filter_paeth_plain); }

Unfilter unfilter_for(Isa isa) { return OCTILE_FOR_ISA(isa, unfilter_row, &unfilter_row_plain); }

}  // namespace octile::app
#endif
