#include "codec/search/trellis/trellis.h"

#include <bit>

#include "codec/quantization/quantize.h"
#include "transform/simd/dispatch.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "codec/search/trellis/trellis.cc"
#include "hwy/foreach_target.h"

#include "codec/search/trellis/paths-inl.h"

HWY_BEFORE_NAMESPACE();
namespace octile::codec::HWY_NAMESPACE {
namespace {

HWY_INLINE F32s all_lanes(float value) { return hn::Set(F32(), value); }

/// The blocks of one vector. Arrays are in zigzag order, and values in steps and without their signs.
class BlockTrellis {
 public:
  HWY_INLINE BlockTrellis(const SpectrumBatch& batch, uint64_t candidates, const BlockFactors* factors,
                          int lane, const TrellisTerms& terms)
      : terms_(terms) {
    std::array<F32s, kWeightTerms> own;
    for (int t = 0; t < kWeightTerms; ++t) {
      own[t] = factors != nullptr ? hn::Load(F32(), &(*factors)[t].block[lane]) : all_lanes(t == 0 ? 1 : 0);
    }
    constexpr float kLongestPricedRun = 12;
    const DeadZone zone = terms.dead_zone;
    F32s last_kept = hn::Zero(F32());
    uint64_t active = 0;
    for (uint64_t rest = candidates; rest != 0; rest &= rest - 1) {
      const int k = std::countr_zero(rest);
      F32s sum = own[0] * all_lanes(terms.weights[k][0]);
#pragma GCC unroll 4
      for (int t = 1; t < kWeightTerms; ++t) sum += own[t] * all_lanes(terms.weights[k][t]);
      weights_[k] = hn::Min(sum, all_lanes(kMaxErrorWeight));

      const I32s held =
          hn::PromoteTo(I32(), hn::Load(hn::Rebind<int16_t, I32>(), &batch.frequencies[kZigzag[k]][lane]));
      signed_[k] = hn::ConvertTo(F32(), held) * all_lanes(terms.to_steps[k]);
      const F32s size = exact(k);

      const F32s position = all_lanes(static_cast<float>(k));
      const F32s run = hn::Min(position - all_lanes(1) - last_kept, all_lanes(kLongestPricedRun));
      const F32s bits = k > 0 ? all_lanes(zone.bits) + run * all_lanes(zone.bits_per_zero) : hn::Zero(F32());
      const auto pays = hn::And(size > all_lanes(0.5F), weight(k) * (size + size - all_lanes(1)) >= bits);
      last_kept = hn::IfThenElse(pays, position, last_kept);
      const F32s rounded = hn::ConvertTo(F32(), round_small(size));
      nearest_[k] = hn::IfThenElseZero(pays, hn::Min(rounded, all_lanes(kMaxCoefficient)));
      chosen_[k] = k == 0 || terms.scans.empty() ? nearest_[k] : hn::Zero(F32());
      active |= uint64_t{!hn::AllFalse(F32(), pays)} << k;
    }
    active_ = active;
  }

  HWY_INLINE void solve() {
    for (const ScanRates& rates : terms_.scans) {
      if (rates.scan.previous_bit > 0) typical_bits_[rates.scan.low_bit] = rates.typical_bits;
    }
    for (const ScanRates& rates : terms_.scans) {
      rates.scan.previous_bit == 0 ? solve_first_scan(rates) : solve_refinement(rates);
    }
  }

  /// Leaves out the levels that are zero in all lanes.
  HWY_INLINE void store(int lane, Batch& levels, StepSums& sums) const {
    for (uint64_t rest = active_; rest != 0; rest &= rest - 1) {
      const int k = std::countr_zero(rest);
      hn::Store(hn::CopySignToAbs(chosen_[k], signed_[k]), F32(), &levels[kZigzag[k]].block[lane]);
      float* const product = &sums.products[kZigzag[k]].block[lane];
      float* const square = &sums.squares[kZigzag[k]].block[lane];
      const F32s weighted = weight(k) * chosen_[k];
      hn::Store(hn::Load(F32(), product) + weighted * exact(k), F32(), product);
      hn::Store(hn::Load(F32(), square) + weighted * chosen_[k], F32(), square);
    }
  }

 private:
  HWY_INLINE F32s exact(int k) const { return hn::Abs(signed_[k]); }
  HWY_INLINE F32s weight(int k) const { return weights_[k]; }

  HWY_INLINE F32s error_bits(int k, F32s level) const {
    return weight(k) * (exact(k) - level) * (exact(k) - level);
  }

  /// The best level among those whose highest bit is `bit` or lower.
  HWY_INLINE F32s nearest_up_to(int k, int bit) const {
    return hn::Min(nearest_[k], all_lanes(static_cast<float>((2 << bit) - 1)));
  }

  /// About what a coefficient costs if it is left to the scans of the bits below `low_bit`.
  HWY_INLINE F32s bits_if_left(int k, int low_bit) const {
    F32s least = error_bits(k, hn::Zero(F32()));
    for (int bit = 0; bit < low_bit; ++bit) {
      const F32s level = hn::Max(nearest_up_to(k, bit), all_lanes(static_cast<float>(1 << bit)));
      least = hn::Min(least, error_bits(k, level) + all_lanes(typical_bits_[bit] + static_cast<float>(bit)));
    }
    return least;
  }

  /// T.81 F.1.2.2 and G.1.2.2. A level of 2, 4, 8… may also drop by one, which saves a size.
  HWY_INLINE void solve_first_scan(const ScanRates& rates) {
    const int low_bit = rates.scan.low_bit;
    const F32s least_level = all_lanes(static_cast<float>(1 << low_bit));
    Paths paths(rates.scan.first - 1);
    for (uint64_t rest = active_ & bit_range(rates.scan.first, rates.scan.last); rest != 0;
         rest &= rest - 1) {
      const int k = std::countr_zero(rest);
      const F32s level = nearest_[k];
      const auto codable = level >= least_level;
      if (hn::AllFalse(F32(), codable)) continue;
      const I32s level_bits = hn::BitCast(I32(), hn::Max(level, least_level));
      const I32s width = hn::ShiftRight<23>(level_bits) - hn::Set(I32(), 126);
      const I32s size = width - hn::Set(I32(), low_bit);
      const auto arrive = [&](I32s coded_size) {
        const I32s index = rate_index(coded_size);
        return paths.cheapest([&](int from) { return look_up_rate(rates.rows[k - from - 1], index); });
      };

      const I32s own = to_cost(error_bits(k, level) + hn::ConvertTo(F32(), width) - bits_if_left(k, low_bit));
      Paths::Step best = {arrive(size) + own, level};
      const auto is_power = hn::RebindMask(F32(), hn::ShiftLeft<9>(level_bits) == hn::Zero(I32()));
      const auto may_drop = hn::And(is_power, level > least_level);
      if (!hn::AllFalse(F32(), may_drop)) {
        const F32s lower = level - all_lanes(1);
        const I32s extra = to_cost(error_bits(k, lower) - error_bits(k, level) - all_lanes(1));
        best.consider(may_drop, {arrive(size - hn::Set(I32(), 1)) + own + extra, lower});
      }
      paths.add(k, codable, best);
    }
    paths.follow_best(rates, chosen_);
  }

  /// G.1.2.3. Runs pass over the coefficients that earlier scans have made known, so they differ by lane.
  HWY_INLINE void solve_refinement(const ScanRates& rates) {
    const int bit = rates.scan.low_bit;
    std::array<I32s, 64> known_up_to;
    known_up_to[rates.scan.first - 1] = hn::Zero(I32());
    Paths paths(rates.scan.first - 1);
    I32s known = hn::Zero(I32());
    for (uint64_t rest = active_ & bit_range(rates.scan.first, rates.scan.last); rest != 0;
         rest &= rest - 1) {
      const int k = std::countr_zero(rest);
      const auto unknown = chosen_[k] == hn::Zero(F32());
      known += hn::IfThenZeroElse(hn::RebindMask(I32(), unknown), hn::Set(I32(), 1));
      const auto codable = hn::And(unknown, nearest_[k] >= all_lanes(static_cast<float>(1 << bit)));
      if (hn::AllFalse(F32(), codable)) continue;
      known_up_to[k] = known;
      const I32s arrival = paths.cheapest([&](int from) {
        const I32s run = hn::Set(I32(), k - from - 1) - known + known_up_to[from];
        return look_up_rate(rates.rows[0], rate_index(hn::Min(run, hn::Set(I32(), 15))));
      });
      const F32s level = nearest_up_to(k, bit);
      const F32s own = error_bits(k, level) + all_lanes(static_cast<float>(1 + bit)) - bits_if_left(k, bit);
      paths.add(k, codable, {arrival + to_cost(own), level});
    }
    paths.follow_best(rates, chosen_);
  }

  std::array<F32s, 64> weights_;
  std::array<F32s, 64> signed_;
  std::array<F32s, 64> nearest_;
  std::array<F32s, 64> chosen_;
  const TrellisTerms& terms_;
  uint64_t active_ = 0;  // Where some lane may have a level. The others are skipped, which changes no result.
  std::array<float, 16> typical_bits_{};
};

/// The zigzag positions at which some block of the batch could round to a level. At usual qualities most have
/// none, and need no more work.
HWY_INLINE uint64_t find_candidates(const SpectrumBatch& batch, const TrellisTerms& terms) {
  const hn::CappedTag<int16_t, kBatchBlocks> d;
  uint64_t candidates = 0;
#pragma GCC unroll 64
  for (int k = 0; k < 64; ++k) {
    auto largest = hn::Zero(d);
    for (size_t lane = 0; lane < kBatchBlocks; lane += hn::Lanes(d)) {
      largest = hn::Max(largest, hn::Abs(hn::Load(d, &batch.frequencies[kZigzag[k]][lane])));
    }
    candidates |= uint64_t{!hn::AllFalse(d, largest > hn::Set(d, terms.surely_zero[k]))} << k;
  }
  return candidates;
}

void run_trellis(const SpectrumBatch& batch, const BlockFactors* factors, const TrellisTerms& terms,
                 Batch& levels, StepSums& sums) {
  const uint64_t candidates = find_candidates(batch, terms);
  for (Lanes& level : levels) {
    for (int lane = 0; lane < kBatchBlocks; lane += kLanes32)
      hn::Store(hn::Zero(F32()), F32(), &level.block[lane]);
  }
  for (int lane = 0; lane < kBatchBlocks; lane += kLanes32) {
    BlockTrellis trellis(batch, candidates, factors, lane, terms);
    trellis.solve();
    trellis.store(lane, levels, sums);
  }
}

}  // namespace
}  // namespace octile::codec::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace octile::codec {

Trellis trellis_for(Isa isa) { return OCTILE_FOR_ISA(isa, run_trellis, &HWY_STATIC_DISPATCH(run_trellis)); }

}  // namespace octile::codec
#endif
