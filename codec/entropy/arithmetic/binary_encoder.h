// The adaptive binary arithmetic encoder of T.81 annex D. Its bytes are not yet stuffed.
#pragma once

#include <utility>

#include "codec/entropy/arithmetic/statistics.h"
#include "octile/image.h"

namespace octile::codec {

class BinaryEncoder {
 public:
  /// Code_LPS and Code_MPS (figures D.3 and D.4). The less probable outcome has the upper part of the
  /// interval, unless that part is the larger.
  void encode(Statistic& statistic, bool outcome) {
    const ProbabilityEstimate& estimate = kProbabilityEstimates[statistic.state];
    const bool unlikely = outcome != statistic.likely;
    interval_ -= estimate.probability;
    if (!unlikely && interval_ >= kLeastInterval) return;
    if (unlikely != (interval_ < estimate.probability)) {
      code_ += interval_;
      interval_ = estimate.probability;
    }
    statistic.learn(unlikely);
    renormalize();
  }

  /// A decision whose outcomes are taken to be equally probable, as signs are.
  void encode_even(bool outcome) {
    Statistic untaught;
    encode(untaught, outcome);
  }

  /// Flush (figures D.13 to D.15). Of the numbers in the interval it takes the one that ends in the most
  /// zeros, and leaves those out, since a decoder supplies them.
  Bytes finish() {
    const uint32_t rounded = (code_ + interval_ - 1) & 0xFFFF0000;
    code_ = (rounded < code_ ? rounded + 0x8000 : rounded) << shifts_to_byte_;
    put_byte();
    code_ <<= 8;
    put_byte();
    while (!bytes_.empty() && bytes_.back() == 0) bytes_.pop_back();
    return std::move(bytes_);
  }

 private:
  /// Renorm_e (figure D.7)
  void renormalize() {
    while (interval_ < kLeastInterval) {
      interval_ <<= 1;
      code_ <<= 1;
      if (--shifts_to_byte_ > 0) continue;
      put_byte();
      shifts_to_byte_ = 8;
    }
  }

  /// Byte_out (figure D.8). A carry runs back through the bytes that are all ones.
  void put_byte() {
    const uint32_t top = code_ >> 19;
    code_ &= (1U << 19) - 1;
    bool carry = top > 0xFF;
    for (size_t i = bytes_.size(); carry && i > 0; --i) carry = ++bytes_[i - 1] == 0;
    bytes_.push_back(top & 0xFF);
  }

  Bytes bytes_;
  uint32_t interval_ = 0x10000;  // A
  uint32_t code_ = 0;            // C
  int shifts_to_byte_ = 11;      // CT
};

}  // namespace octile::codec
