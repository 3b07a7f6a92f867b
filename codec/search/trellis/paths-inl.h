// Shortest paths through one band of coefficients, for one block per lane.
//
// Costs are integers, counted from that of coding nothing. Their low six bits hold a position in zigzag
// order, so that taking a minimum also tells where it came from.

#if defined(OCTILE_CODEC_SEARCH_TRELLIS_PATHS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef OCTILE_CODEC_SEARCH_TRELLIS_PATHS_INL_H
#undef OCTILE_CODEC_SEARCH_TRELLIS_PATHS_INL_H
#else
#define OCTILE_CODEC_SEARCH_TRELLIS_PATHS_INL_H
#endif

#include "codec/search/trellis/rates.h"
#include "codec/simd/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace octile::codec::HWY_NAMESPACE {

inline constexpr int kPositionBits = 6;
inline constexpr int kCostPerBit = kRateUnitsPerBit << 8;  ///< A rate that is looked up lands in byte 1.

/// In range: 63 steps of at most 4096 bits stay within ±2^29.
HWY_INLINE I32s to_cost(F32s bits) {
  const F32s limit = hn::Set(F32(), 4096);
  const F32s bounded = hn::Min(hn::Max(bits, hn::Neg(limit)), limit);
  return hn::ShiftLeft<kPositionBits>(round_small(bounded * hn::Set(F32(), kCostPerBit >> kPositionBits)));
}

/// The shuffle that brings entry `index`, from 0 to 15, to byte 1 and clears the other bytes.
HWY_INLINE I32s rate_index(I32s index) {
  return hn::Or(hn::ShiftLeft<8>(index), hn::Set(I32(), static_cast<int32_t>(0x80800080)));
}

HWY_INLINE I32s look_up_rate(const RateRow& row, I32s index) {
#if HWY_TARGET == HWY_SCALAR
  return hn::Set(I32(), row.rates[hn::GetLane(index) >> 8 & 15] << 8);
#else
  return hn::BitCast(
      I32(), hn::TableLookupBytesOr0(hn::LoadDup128(U8(), row.rates.data()), hn::BitCast(U8(), index)));
#endif
}

/// For each position so far, the cheapest path that ends by coding it.
class Paths {
 public:
  struct Step {
    I32s cost;  ///< With the position before
    F32s level;

    HWY_INLINE void consider(hn::Mask<F32> allowed, const Step& other) {
      const auto better = hn::And(hn::RebindMask(I32(), allowed), other.cost < cost);
      cost = hn::IfThenElse(better, other.cost, cost);
      level = hn::IfThenElse(hn::RebindMask(F32(), better), other.level, level);
    }
  };

  /// `start` is the position before the band.
  explicit HWY_INLINE Paths(int start) {
    positions_[0] = start;
    costs_[0] = hn::Set(I32(), start);
  }

  /// The cheapest way to a new position, which costs rate(from) from each earlier one.
  template <class Rate>
  HWY_INLINE I32s cheapest(Rate rate) const {
    // Two minima, so that neither waits for the other
    I32s even = costs_[0] + rate(positions_[0]);
    I32s odd = costs_[count_ - 1] + rate(positions_[count_ - 1]);
    for (int n = 1; n + 1 < count_; n += 2) {
      odd = hn::Min(odd, costs_[n] + rate(positions_[n]));
      even = hn::Min(even, costs_[n + 1] + rate(positions_[n + 1]));
    }
    return hn::Min(even, odd);
  }

  HWY_INLINE void add(int position, hn::Mask<F32> codable, const Step& step) {
    constexpr int kUnreachable = 1 << 30;
    const I32s cost = hn::IfThenElse(hn::RebindMask(I32(), codable), step.cost, hn::Set(I32(), kUnreachable));
    positions_[count_] = position;
    costs_[count_] = hn::Or(hn::AndNot(position_mask(), cost), hn::Set(I32(), position));
    steps_[count_++] = step;
  }

  /// Ends the band in the cheapest way, and writes the levels on that path.
  HWY_INLINE void follow_best(const ScanRates& rates, std::array<F32s, 64>& levels) const {
    const I32s empty = to_cost(hn::Set(F32(), rates.empty_bits));
    const I32s ended = to_cost(hn::Set(F32(), rates.end_bits));
    I32s at = cheapest([&](int from) {
      return from == positions_[0] ? empty : from == rates.scan.last ? hn::Zero(I32()) : ended;
    });
    for (int n = count_ - 1; n > 0; --n) {
      const auto here = hn::And(at, position_mask()) == hn::Set(I32(), positions_[n]);
      levels[positions_[n]] =
          hn::IfThenElse(hn::RebindMask(F32(), here), steps_[n].level, levels[positions_[n]]);
      at = hn::IfThenElse(here, steps_[n].cost, at);
    }
  }

 private:
  static HWY_INLINE I32s position_mask() { return hn::Set(I32(), (1 << kPositionBits) - 1); }

  std::array<I32s, 64> costs_;  // With their own position
  std::array<Step, 64> steps_;
  std::array<int, 64> positions_;
  int count_ = 1;
};

}  // namespace octile::codec::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
