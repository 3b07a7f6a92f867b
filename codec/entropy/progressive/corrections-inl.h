// Applies the correction bits of a refinement scan (T.81 G.1.2.3) to the coefficients that they belong to.

#if defined(OCTILE_CODEC_ENTROPY_PROGRESSIVE_CORRECTIONS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef OCTILE_CODEC_ENTROPY_PROGRESSIVE_CORRECTIONS_INL_H
#undef OCTILE_CODEC_ENTROPY_PROGRESSIVE_CORRECTIONS_INL_H
#else
#define OCTILE_CODEC_ENTROPY_PROGRESSIVE_CORRECTIONS_INL_H
#endif

#include "codec/simd/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace octile::codec::HWY_NAMESPACE {

/// What a scan says about those of a block's coefficients that earlier scans found to be other than zero.
struct Correction {
  int16_t* block;
  uint64_t known;  ///< Bit k is set if coefficient k is one of them.
  uint64_t bits;   ///< One for each, the last one lowest. A set bit moves it a step away from zero.
};

#if OCTILE_VECTOR_TARGET
/// For each set of known coefficients among eight, which correction bit each of them takes.
alignas(16) inline constexpr auto kCorrectionBits = [] {
  std::array<std::array<int16_t, 8>, 256> table{};
  for (unsigned known = 0; known < 256; ++known) {
    for (int k = 0; k < 8; ++k)
      table[known][k] = static_cast<int16_t>((known >> k & 1) << std::popcount(known >> (k + 1)));
  }
  return table;
}();

HWY_INLINE void correct(Correction correction, int step) {
  const hn::Full128<int16_t> d;
  const auto steps = hn::Set(d, static_cast<int16_t>(step));
#pragma GCC unroll 8
  for (int first = 56; first >= 0; first -= 8) {
    if (first >= 32 && correction.known >> 32 == 0) continue;  // As in most blocks
    const auto known = static_cast<uint8_t>(correction.known >> first);
    const auto bits = hn::And(hn::Set(d, static_cast<int16_t>(correction.bits)),
                              hn::Load(d, kCorrectionBits[known].data()));
    correction.bits >>= std::popcount(known);
    const auto old = hn::Load(d, correction.block + first);
    const auto signs = hn::ShiftRight<15>(old);
    const auto change = hn::IfThenZeroElse(bits == hn::Zero(d), steps);
    hn::Store(old + (hn::Xor(change, signs) - signs), d, correction.block + first);
  }
}
#else
HWY_INLINE void correct(Correction correction, int step) {
  for (; correction.bits != 0; correction.bits >>= 1) {
    const int k = 63 - std::countl_zero(correction.known);
    correction.known ^= uint64_t{1} << k;
    int16_t& value = correction.block[k];
    if ((correction.bits & 1) != 0) value = static_cast<int16_t>(value < 0 ? value - step : value + step);
  }
}
#endif

/// Collects the corrections that change something, to apply them later. A branch on each block would often
/// be guessed wrongly.
class CorrectionQueue {
 public:
  explicit CorrectionQueue(int step) : step_(step) {}

  HWY_INLINE void push(const Correction& correction) {
    queue_[size_] = correction;
    size_ += correction.bits != 0 ? 1 : 0;
    if (size_ == queue_.size()) apply();
  }

  HWY_NOINLINE void apply() {
    for (size_t i = 0; i < size_; ++i) correct(queue_[i], step_);
    size_ = 0;
  }

 private:
  std::array<Correction, 64> queue_;
  size_t size_ = 0;
  int step_;
};

}  // namespace octile::codec::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
