// The adaptive binary arithmetic decoder of T.81 annex D.
#pragma once

#include <cstdint>
#include <span>

#include "codec/entropy/arithmetic/statistics.h"

namespace octile::codec {

class BinaryDecoder {
 public:
  /// Initdec (figure D.22)
  explicit BinaryDecoder(std::span<const uint8_t> bytes) : bytes_(bytes) {
    code_ = next_byte() << 24;
    code_ |= next_byte() << 16;
  }

  /// Decode (figures D.16 to D.18). The less probable outcome has the upper part of the interval, unless that
  /// part is the larger.
  bool decode(Statistic& statistic) {
    const ProbabilityEstimate& estimate = kProbabilityEstimates[statistic.state];
    interval_ -= estimate.probability;
    const bool upper = code_ >> 16 >= interval_;
    if (!upper && interval_ >= kLeastInterval) return statistic.likely;
    const bool unlikely = upper != (interval_ < estimate.probability);
    if (upper) {
      code_ -= interval_ << 16;
      interval_ = estimate.probability;
    }
    const bool outcome = statistic.likely != unlikely;
    statistic.learn(unlikely);
    renormalize();
    return outcome;
  }

  /// A decision whose outcomes are taken to be equally probable, as signs are.
  bool decode_even() {
    Statistic untaught;
    return decode(untaught);
  }

  size_t bytes_left() const { return position_ < bytes_.size() ? bytes_.size() - position_ : 0; }

  /// An encoder may leave out final zeros, so they are supplied. This is how many.
  size_t bytes_past_end() const { return position_ > bytes_.size() ? position_ - bytes_.size() : 0; }

 private:
  uint32_t next_byte() { return position_++ < bytes_.size() ? bytes_[position_ - 1] : 0; }

  /// Renorm_d (figure D.19)
  void renormalize() {
    for (; interval_ < kLeastInterval; interval_ <<= 1, code_ <<= 1, --spare_bits_) {
      if (spare_bits_ > 0) continue;
      code_ |= next_byte() << 8;
      spare_bits_ = 8;
    }
  }

  std::span<const uint8_t> bytes_;
  size_t position_ = 0;
  uint32_t interval_ = 0x10000;  // A
  uint32_t code_ = 0;            // C
  int spare_bits_ = 0;           // CT
};

}  // namespace octile::codec
