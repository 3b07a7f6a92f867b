#include "codec/scans/search/band_statistics.h"

#include <algorithm>
#include <bit>

#include "codec/entropy/progressive/tokenize.h"
#include "transform/simd/dispatch.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "codec/scans/search/band_statistics.cc"
#include "hwy/foreach_target.h"

#include "codec/entropy/progressive/bit_planes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace octile::codec::HWY_NAMESPACE {
namespace {

BandStatistics gather_band_statistics(const CoefficientPlane& plane, const ScanLayout& layout, int low_bit) {
  constexpr int kSizes = 16;
  const auto cell = [](int k, int previous) { return (k * (k - 1) / 2 + previous) * kSizes; };
  std::vector<uint32_t> counts(cell(64, 0));
  BandStatistics statistics;
  statistics.significant.reserve(layout.mcus());
  for (int y = 0; y < layout.mcus_down; ++y) {
    for (const CoefficientBlock& block : std::span(grid_at(plane, {}, 0, y).first, layout.mcus_across)) {
      int previous = 0;
      statistics.significant.push_back(significant_above(block, low_bit) & ~uint64_t{1});
      for (uint64_t rest = statistics.significant.back(); rest != 0; rest &= rest - 1) {
        const int k = std::countr_zero(rest);
        ++counts[cell(k, previous) + 32 - __builtin_clz(std::abs(block.zigzag[k]) >> low_bit)];
        previous = k;
      }
    }
  }
  for (uint8_t k = 1; k < 64; ++k) {
    for (uint8_t previous = 0; previous < k; ++previous) {
      for (uint8_t size = 1; size < kSizes; ++size) {
        if (const uint32_t count = counts[cell(k, previous) + size]; count > 0)
          statistics.cells.push_back({k, previous, size, count});
      }
    }
  }
  return statistics;
}

}  // namespace
}  // namespace octile::codec::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace octile::codec {

Histogram BandStatistics::histogram(int first, int last) const {
  constexpr int kSlot = table_slot(TableClass::kAc, 0);
  Histogram histogram;
  uint32_t sixteens = 0;
  for (auto cell = std::ranges::lower_bound(cells, first, {}, &Cell::position);
       cell != cells.end() && cell->position <= last; ++cell) {
    const int run = cell->position - std::max(cell->previous + 1, first);
    histogram.add(kSlot, ac_symbol(run % 16, cell->size), cell->count);
    sixteens += run / 16 * cell->count;
  }
  histogram.add(kSlot, kSixteenZeros, sixteens);

  // A run of ended bands is closed by the next block that has a coefficient in the band.
  std::array<uint32_t, 33> runs_by_width{};
  const auto close_run = [&runs_by_width](uint32_t run) {
    for (; run > kMaxEobRun; run -= kMaxEobRun) ++runs_by_width[std::bit_width(unsigned{kMaxEobRun})];
    ++runs_by_width[std::bit_width(run)];
  };
  const uint64_t band = bit_range(first, last);
  constexpr size_t kChunk = 1024;
  std::array<uint32_t, kChunk> closed;
  uint32_t run = 0;
  for (size_t start = 0; start < significant.size(); start += kChunk) {
    size_t count = 0;
    for (const uint64_t block :
         std::span(significant).subspan(start, std::min(kChunk, significant.size() - start))) {
      const uint32_t closes =
          (block & band) != 0 ? 1 : 0;  // Arithmetic, since branches on it would be guesses
      closed[count] = run;
      count += closes;
      run = (run & (closes - 1)) + 1 - (block >> last & 1);
    }
    std::for_each_n(closed.begin(), count, close_run);
  }
  close_run(run);
  for (int width = 1; width < 16; ++width)
    histogram.add(kSlot, ac_symbol(width - 1, 0), runs_by_width[width]);
  return histogram;
}

GatherBandStatistics gather_band_statistics_for(Isa isa) {
  return OCTILE_FOR_ISA(isa, gather_band_statistics, &HWY_STATIC_DISPATCH(gather_band_statistics));
}

}  // namespace octile::codec
#endif
