// A block's coefficients as 64-bit masks, in which bit k speaks of position k in zigzag order.

#if defined(OCTILE_CODEC_ENTROPY_PROGRESSIVE_BIT_PLANES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef OCTILE_CODEC_ENTROPY_PROGRESSIVE_BIT_PLANES_INL_H
#undef OCTILE_CODEC_ENTROPY_PROGRESSIVE_BIT_PLANES_INL_H
#else
#define OCTILE_CODEC_ENTROPY_PROGRESSIVE_BIT_PLANES_INL_H
#endif

#include <cstdlib>

#include "codec/simd/vectors-inl.h"
#include "octile/coefficients.h"

HWY_BEFORE_NAMESPACE();
namespace octile::codec::HWY_NAMESPACE {

/// The coefficients whose magnitude has one of `bits` set.
HWY_INLINE uint64_t magnitudes_with(const CoefficientBlock& block, int bits) {
  uint64_t without = 0;
#if OCTILE_VECTOR_TARGET
  const I16s wanted = hn::Set(I16(), static_cast<int16_t>(bits));
  for (int k = 0; k < 64; k += 2 * kLanes16) {
    const I16s low = hn::And(hn::Abs(hn::Load(I16(), &block.zigzag[k])), wanted);
    const I16s high = hn::And(hn::Abs(hn::Load(I16(), &block.zigzag[k + kLanes16])), wanted);
    without |= zero_bits(low, high) << k;
  }
#else
  for (int k = 0; k < 64; ++k) without |= static_cast<uint64_t>((std::abs(block.zigzag[k]) & bits) == 0) << k;
#endif
  return ~without;
}

/// The coefficients that are not zero without their `low_bits`.
HWY_INLINE uint64_t significant_above(const CoefficientBlock& block, int low_bits) {
  return magnitudes_with(block, -(1 << low_bits));
}

}  // namespace octile::codec::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
