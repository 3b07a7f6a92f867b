#include "codec/search/trellis/trellis.h"

#include <gtest/gtest.h>

#include <cmath>
#include <random>

#include "codec/search/trellis/dc_trellis.h"

namespace octile::codec {
namespace {

using ZigzagLevels = std::array<int, 64>;

/// A batch of sparse blocks, few enough of whose coefficients matter to try every choice.
class TrellisPuzzle {
 public:
  explicit TrellisPuzzle(uint32_t seed) {
    std::mt19937 random(seed);
    std::array<uint32_t, 256> counts{};
    for (uint32_t& count : counts) count = 1 + random() % 1000 * (random() % 1000);
    rates_ = rates_of({}, false, counts);
    for (BlockTable& table : weights_) {
      for (float& weight : table) weight = static_cast<float>(1 + random() % 5) / (kStep * kStep);
    }
    for (int lane = 0; lane < kBatchBlocks; ++lane) {
      for (Lanes& term : factors_) term.block[lane] = static_cast<float>(1 + random() % 8) / 4;
      for (int n = 0; n < 6; ++n) {
        const int value = static_cast<int>(random() % (n < 4 ? 400 : 3000));
        batch_.frequencies[1 + random() % 63][lane] =
            static_cast<int16_t>(random() % 2 == 0 ? value : -value);
      }
    }
  }

  Batch solve(Isa isa) {
    QuantTable steps;
    steps.fill(kStep);
    Batch levels;
    StepSums sums;
    trellis_for(isa)(batch_, &factors_, TrellisTerms(steps, weights_, {}, {&rates_, 1}), levels, sums);
    return levels;
  }

  /// Error plus bits, by T.81 F.1.2.2.
  double cost(int lane, const ZigzagLevels& levels) const {
    double bits = levels[63] == 0 ? rates_.end_bits : 0;
    for (int k = 1, run = 0; k < 64; ++k) {
      const double error = kStep * (exact(lane, k) - levels[k]);
      for (int t = 0; t < kWeightTerms; ++t)
        bits += weights_[t][kZigzag[k]] * factors_[t].block[lane] * error * error;
      const int size = Magnitude(levels[k]).size;
      if (size > 0) bits += size + 1.0 * rates_.rows[run].rates[size] / kRateUnitsPerBit;
      run = size > 0 ? 0 : run + 1;
    }
    return bits;
  }

  /// Each coefficient from `k` on becomes zero, its nearest level, or the largest level of one bit fewer.
  double least_cost(int lane, ZigzagLevels levels = {}, int k = 1) const {
    while (k < 64 && std::abs(exact(lane, k)) <= 0.5) ++k;
    if (k == 64) return cost(lane, levels);
    double least = least_cost(lane, levels, k + 1);
    levels[k] = static_cast<int>(std::nearbyint(exact(lane, k)));
    least = std::min(least, least_cost(lane, levels, k + 1));
    if (!std::has_single_bit<unsigned>(std::abs(levels[k]))) return least;
    levels[k] += levels[k] < 0 ? 1 : -1;
    return std::min(least, least_cost(lane, levels, k + 1));
  }

 private:
  static constexpr int kStep = 8;

  double exact(int lane, int k) const {
    return 1.0 * batch_.frequencies[kZigzag[k]][lane] * kSpectrumUnit / kStep;
  }

  SpectrumBatch batch_{};
  ScanRates rates_;
  std::array<BlockTable, kWeightTerms> weights_{};
  BlockFactors factors_{};
};

TEST(Trellis, FindsWhatTryingEveryChoiceFinds) {
  for (uint32_t seed = 1; seed <= 8; ++seed) {
    TrellisPuzzle puzzle(seed);
    for (const Isa isa : supported_isas()) {
      const Batch chosen = puzzle.solve(isa);
      for (int lane = 0; lane < kBatchBlocks; ++lane) {
        ZigzagLevels levels;
        for (int k = 0; k < 64; ++k) levels[k] = static_cast<int>(chosen[kZigzag[k]].block[lane]);
        // The trellis counts in 32nds of a bit.
        EXPECT_NEAR(puzzle.cost(lane, levels), puzzle.least_cost(lane), 0.2) << isa_name(isa) << " " << seed;
      }
    }
  }
}

TEST(DcTrellis, HoldsALevelThroughSmallWavesAndFollowsAStep) {
  const auto levels = [](float weight, bool is_flat) {
    std::vector<DcValue> values(400, {300, weight, is_flat});
    for (size_t i = 0; i < 200; ++i) values[i].value = i % 4 == 0 ? 15.1F : 14.0F;
    return cheapest_dc_levels(values, 10);
  };
  std::vector<int> steady(200, 1);
  steady.resize(400, 30);
  EXPECT_EQ(levels(0.1F, false), steady);

  // Where error is dear or the blocks are flat, every value is rounded.
  for (size_t i = 0; i < 200; i += 4) steady[i] = 2;
  EXPECT_EQ(levels(100, false), steady);
  EXPECT_EQ(levels(0.1F, true), steady);
}

}  // namespace
}  // namespace octile::codec
