#include "codec/entropy/arithmetic/scan_decoder.h"

#include "codec/entropy/arithmetic/binary_decoder.h"

namespace octile::codec {
namespace {

class ArithmeticIntervalDecoder {
 public:
  ArithmeticIntervalDecoder(std::span<const uint8_t> bytes, const StoredScan& stored,
                            std::span<CoefficientPlane> planes)
      : decoder_(bytes),
        header_(stored.header),
        scan_(stored.header.scan),
        planes_(planes),
        may_be_cut_(stored.data.cut_short && bytes.data() + bytes.size() == stored.data.bytes.end()) {}

  /// Zeros past the end are legal before a marker. At the end of the file, more than the decoder reads ahead
  /// mean a loss.
  std::ptrdiff_t bytes_left() const {
    return may_be_cut_ && decoder_.bytes_past_end() > 4 ? -1
                                                        : static_cast<std::ptrdiff_t>(decoder_.bytes_left());
  }

  bool has_failed() const { return damaged_ || bytes_left() < 0; }

  void decode(int component, size_t index) {
    auto& block = planes_[component].blocks[index].zigzag;
    if (scan_.first == 0 && scan_.previous_bit == 0) block[0] = shifted(decode_dc(component));
    if (scan_.first == 0 && scan_.previous_bit > 0 && decoder_.decode_even()) block[0] |= shifted(1);
    if (scan_.last > 0) decode_ac(component, block);
  }

 private:
  int16_t shifted(int value) const { return static_cast<int16_t>(value << scan_.low_bit); }

  /// Figures F.23 and F.24: the magnitude less one, which is known to have at least `size` bits.
  int decode_magnitude(MagnitudeStatistics& statistics, int size) {
    while (decoder_.decode(statistics.is_larger[size])) {
      if (++size < 16) continue;
      damaged_ = true;
      return 0;
    }
    int magnitude = 1;
    for (int bit = 1; bit < size; ++bit)
      magnitude = 2 * magnitude + (decoder_.decode(statistics.bits[size]) ? 1 : 0);
    return magnitude;
  }

  /// Figure F.19
  int decode_dc(int component) {
    DcStatistics& statistics = dc_[header_.dc_ids[component]];
    int& context = dc_contexts_[component];
    DcStatistics::Decisions& decisions = statistics.after[context];
    context = DcStatistics::kZero;
    if (!decoder_.decode(decisions.is_nonzero)) return predictors_[component];
    const int negative = decoder_.decode(decisions.is_negative) ? 1 : 0;
    const int magnitude =
        1 +
        (decoder_.decode(decisions.exceeds_one[negative]) ? decode_magnitude(statistics.magnitude, 1) : 0);

    const Conditioning& bounds = header_.tables.conditioning[header_.dc_ids[component]];  // F.1.4.4.1.2
    if (magnitude > (1 << bounds.dc_lower) / 2) {
      context = negative + (magnitude > 1 << bounds.dc_upper ? DcStatistics::kLargePositive
                                                             : DcStatistics::kSmallPositive);
    }
    return predictors_[component] =
               static_cast<int16_t>(predictors_[component] + (negative != 0 ? -magnitude : magnitude));
  }

  /// Figures F.20 and, for a refinement, G.10 read backwards.
  void decode_ac(int component, std::array<int16_t, 64>& block) {
    AcStatistics& statistics = ac_[header_.ac_ids[component]];
    const bool refining = scan_.previous_bit > 0;
    int last_known = refining ? scan_.last : 0;  // The block cannot end before it.
    while (last_known > 0 && block[last_known] == 0) --last_known;

    for (int k = std::max(scan_.first, 1); k <= scan_.last; ++k) {
      if (k > last_known && decoder_.decode(statistics.at[k].ends_block)) return;
      while (!(refining && block[k] != 0) && !decoder_.decode(statistics.at[k].is_nonzero)) {
        if (++k <= scan_.last) continue;
        damaged_ = true;
        return;
      }
      Statistic& is_larger = statistics.at[k].is_larger;
      if (refining && block[k] != 0) {
        if (decoder_.decode(is_larger))
          block[k] = static_cast<int16_t>(block[k] + shifted(block[k] < 0 ? -1 : 1));
        continue;
      }
      const bool negative = decoder_.decode_even();
      int magnitude = 1;
      if (!refining && decoder_.decode(is_larger)) {
        const bool high = k > header_.tables.conditioning[header_.ac_ids[component]].ac_split;
        magnitude += decoder_.decode(is_larger) ? decode_magnitude(statistics.magnitude[high ? 1 : 0], 2) : 1;
      }
      block[k] = shifted(negative ? -magnitude : magnitude);
    }
  }

  BinaryDecoder decoder_;
  const ScanHeader& header_;
  const Scan& scan_;
  std::span<CoefficientPlane> planes_;
  bool may_be_cut_;
  bool damaged_ = false;
  std::array<DcStatistics, kTableIds> dc_{};
  std::array<AcStatistics, kTableIds> ac_{};
  PerComponent<int> dc_contexts_{};
  PerComponent<int16_t> predictors_{};
};

}  // namespace

bool decode_arithmetic_scan(const StoredScan& scan, std::span<CoefficientPlane> planes) {
  const bool every_block = decode_intervals(scan, planes, [&](std::span<const uint8_t> bytes) {
    return ArithmeticIntervalDecoder(bytes, scan, planes);
  });
  return every_block && !scan.data.interrupted;  // Zeros stand in for lost bytes, so no block fails.
}

}  // namespace octile::codec
