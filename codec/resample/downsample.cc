#include "codec/resample/downsample.h"

#include "transform/simd/dispatch.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "codec/resample/downsample.cc"
#include "hwy/foreach_target.h"

#include "codec/simd/vectors-inl.h"

#if OCTILE_VECTOR_TARGET
HWY_BEFORE_NAMESPACE();
namespace octile::codec::HWY_NAMESPACE {
namespace {

HWY_INLINE U16s sum_down(const uint16_t* upper, const uint16_t* lower, int x) {
  const U16s samples = hn::LoadU(U16(), upper + x);
  return lower != nullptr ? samples + hn::LoadU(U16(), lower + x) : samples;
}

/// Each odd lane becomes the sum of its pair.
HWY_INLINE U16s sum_pairs(U16s samples) {
  return samples + hn::BitCast(U16(), hn::ShiftLeft<16>(hn::BitCast(U32(), samples)));
}

void downsample(const uint16_t* upper, const uint16_t* lower, int across, int count, uint16_t* sums) {
  for (int x = 0; x < count; x += kLanes16) {
    if (across == 1) {
      hn::StoreU(sum_down(upper, lower, x), U16(), sums + x);
    } else {
      const U16s left = sum_pairs(sum_down(upper, lower, 2 * x));
      const U16s right = sum_pairs(sum_down(upper, lower, 2 * x + kLanes16));
      hn::StoreU(hn::ConcatOdd(U16(), right, left), U16(), sums + x);
    }
  }
}

}  // namespace
}  // namespace octile::codec::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#if HWY_ONCE
namespace octile::codec {

Downsample downsample_for(Isa isa) { return OCTILE_FOR_ISA(isa, downsample, &downsample_plain); }

}  // namespace octile::codec
#endif
