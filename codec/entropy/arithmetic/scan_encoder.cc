#include "codec/entropy/arithmetic/scan_encoder.h"

#include <cstdlib>
#include <utility>

#include "codec/entropy/arithmetic/binary_encoder.h"
#include "codec/entropy/huffman/tokens.h"

namespace octile::codec {
namespace {

class ArithmeticIntervalEncoder {
 public:
  explicit ArithmeticIntervalEncoder(const Scan& scan) : scan_(scan) {}

  void encode(int component, const std::array<int16_t, 64>& block) {
    const int dc = block[0] >> scan_.low_bit;
    if (scan_.first == 0 && scan_.previous_bit == 0) encode_dc(component, dc);
    if (scan_.first == 0 && scan_.previous_bit > 0) encoder_.encode_even((dc & 1) != 0);
    if (scan_.last > 0) encode_ac(component, block);
  }

  Bytes finish() { return encoder_.finish(); }

 private:
  // The conditioning of a file that states none (F.1.4.4.1.4 and F.1.4.4.2.1)
  static constexpr int kLargestSmallDifference = 2;
  static constexpr int kLastLowFrequency = 5;

  bool decide(Statistic& statistic, bool outcome) {
    encoder_.encode(statistic, outcome);
    return outcome;
  }

  /// Figures F.8 and F.9: the magnitude less one, which is known to have at least `size` bits.
  void encode_magnitude(MagnitudeStatistics& statistics, int size, int value) {
    while (decide(statistics.is_larger[size], value >> size != 0)) ++size;
    for (int bit = size - 2; bit >= 0; --bit) decide(statistics.bits[size], (value >> bit & 1) != 0);
  }

  /// Figure F.4
  void encode_dc(int component, int dc) {
    DcStatistics& statistics = dc_[table_id_of(component)];
    int& context = dc_contexts_[component];
    DcStatistics::Decisions& decisions = statistics.after[std::exchange(context, DcStatistics::kZero)];
    const int difference = dc - std::exchange(predictors_[component], dc);
    if (!decide(decisions.is_nonzero, difference != 0)) return;
    const int negative = decide(decisions.is_negative, difference < 0) ? 1 : 0;
    const int magnitude = std::abs(difference);
    if (decide(decisions.exceeds_one[negative], magnitude > 1))
      encode_magnitude(statistics.magnitude, 1, magnitude - 1);
    context = negative + (magnitude > kLargestSmallDifference ? DcStatistics::kLargePositive
                                                              : DcStatistics::kSmallPositive);
  }

  /// Figures F.5 and, for a refinement, G.10.
  void encode_ac(int component, const std::array<int16_t, 64>& block) {
    AcStatistics& statistics = ac_[table_id_of(component)];
    const auto magnitude_at = [&](int k) { return std::abs(block[k]) >> scan_.low_bit; };
    const bool refining = scan_.previous_bit > 0;
    int last_nonzero = scan_.last;
    while (last_nonzero > 0 && magnitude_at(last_nonzero) == 0) --last_nonzero;
    int last_known = refining ? last_nonzero : 0;  // The decoder knows that the block cannot end before it.
    while (last_known > 0 && magnitude_at(last_known) < 2) --last_known;

    for (int k = std::max(scan_.first, 1); k <= scan_.last; ++k) {
      if (k > last_known && decide(statistics.at[k].ends_block, k > last_nonzero)) return;
      for (; magnitude_at(k) == 0; ++k) decide(statistics.at[k].is_nonzero, false);
      const int magnitude = magnitude_at(k);
      Statistic& is_larger = statistics.at[k].is_larger;
      if (refining && magnitude > 1) {
        decide(is_larger, (magnitude & 1) != 0);
        continue;
      }
      decide(statistics.at[k].is_nonzero, true);
      encoder_.encode_even(block[k] < 0);
      if (!refining && decide(is_larger, magnitude > 1) && decide(is_larger, magnitude > 2))
        encode_magnitude(statistics.magnitude[k > kLastLowFrequency ? 1 : 0], 2, magnitude - 1);
    }
  }

  BinaryEncoder encoder_;
  const Scan& scan_;
  std::array<DcStatistics, 2> dc_{};
  std::array<AcStatistics, 2> ac_{};
  PerComponent<int> dc_contexts_{};
  PerComponent<int> predictors_{};
};

}  // namespace

Bytes encode_arithmetic_interval(std::span<const CoefficientPlane> planes, const Scan& scan,
                                 const ScanLayout& layout, McuRange interval) {
  ArithmeticIntervalEncoder encoder(scan);
  while (!interval.empty()) {
    const McuRun run = interval.take_run(planes, layout);
    for (int mcu = 0; mcu < run.mcus; ++mcu) {
      for (const auto [c, x, y] : layout.blocks) encoder.encode(c, run.grids[c].at(mcu, x, y)->zigzag);
    }
  }
  return encoder.finish();
}

}  // namespace octile::codec
