// A sequential Huffman scan decoded as T.81 F.2.2 describes it, one bit at a time, with the standard's names
// for its procedures. It is the plain twin of SequentialScanDecoder: read it first. The tests and the fuzzers
// hold the fast decoder to its results.
#pragma once

#include <cstdint>
#include <span>

#include "codec/entropy/stored_scan.h"

namespace octile::codec {

/// Decodes the blocks of one restart interval.
class PlainSequentialDecoder {
 public:
  PlainSequentialDecoder(std::span<const uint8_t> bytes, const ScanHeader& header,
                         std::span<CoefficientPlane> planes)
      : bytes_(bytes), header_(header), planes_(planes) {}

  void decode(int component, size_t index) {
    std::array<int16_t, 64>& zigzag = planes_[component].blocks[index].zigzag;

    // F.2.2.1: DC is coded as its difference from the component's last one.
    const int dc_size = decode_symbol(header_.dc_table(component));
    failed_ |= dc_size > 15;
    if (failed_) return;
    int16_t& predictor = predictors_[component];
    zigzag[0] = predictor = static_cast<int16_t>(predictor + extend(receive(dc_size), dc_size));

    // F.2.2.2: each AC symbol gives a run of zeros, and the size in bits of the coefficient after them.
    for (int k = 1; k < 64 && !failed_; ++k) {
      const int symbol = decode_symbol(header_.ac_table(component));
      const int size = symbol % 16;
      if (size == 0 && symbol != kSixteenZeros) break;  // The end of the block
      k += symbol / 16;
      failed_ |= k > 63;
      if (!failed_) zigzag[k] = static_cast<int16_t>(extend(receive(size), size));
    }
  }

  /// Whether the data ran out, or held something that the standard forbids.
  bool has_failed() const { return failed_; }

  std::ptrdiff_t bytes_left() const {
    return failed_ && bit_ / 8 == bytes_.size() ? -1
                                                : static_cast<std::ptrdiff_t>(bytes_.size() - (bit_ + 7) / 8);
  }

 private:
  /// Figure F.18. The stuffed bytes are gone already.
  int next_bit() {
    failed_ |= bit_ / 8 == bytes_.size();
    if (failed_) return 0;
    const int bit = bytes_[bit_ / 8] >> (7 - bit_ % 8) & 1;
    ++bit_;
    return bit;
  }

  /// Figure F.17
  int receive(int size) {
    int bits = 0;
    for (int i = 0; i < size; ++i) bits = 2 * bits + next_bit();
    return bits;
  }

  /// Figure F.12: a value whose first bit is 0 is negative.
  static int extend(int bits, int size) {
    return size > 0 && bits < 1 << (size - 1) ? bits - (1 << size) + 1 : bits;
  }

  /// DECODE, figure F.16. The codes of each length are consecutive numbers, so bits are taken until they fall
  /// within their length's range.
  int decode_symbol(const HuffmanTable& table) {
    int code = 0;
    int first_code = 0;
    int first_symbol = 0;
    for (int length = 1; length <= kMaxCodeLength; ++length) {
      code = 2 * code + next_bit();
      const int count = table.counts[length];
      if (code < first_code + count) return table.symbols[first_symbol + code - first_code];
      first_symbol += count;
      first_code = 2 * (first_code + count);
    }
    failed_ = true;
    return 0;
  }

  std::span<const uint8_t> bytes_;
  const ScanHeader& header_;
  std::span<CoefficientPlane> planes_;
  size_t bit_ = 0;
  PerComponent<int16_t> predictors_{};
  bool failed_ = false;
};

/// Fills planes of zeros. Returns false if the scan is damaged.
inline bool decode_sequential_scan_plain(const StoredScan& scan, std::span<CoefficientPlane> planes) {
  return decode_intervals(scan, planes, [&](std::span<const uint8_t> bytes) {
    return PlainSequentialDecoder(bytes, scan.header, planes);
  });
}

}  // namespace octile::codec
