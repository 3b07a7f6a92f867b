#include "codec/resample/upsample.h"

#include "transform/simd/dispatch.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "codec/resample/upsample.cc"
#include "hwy/foreach_target.h"

#include "codec/simd/vectors-inl.h"

#if OCTILE_VECTOR_TARGET
HWY_BEFORE_NAMESPACE();
namespace octile::codec::HWY_NAMESPACE {
namespace {

// Sixteen times a 12-bit sample still fits an unsigned 16-bit lane.
HWY_INLINE U16s load_samples(const uint8_t* samples) { return hn::BitCast(U16(), load_widened(samples)); }
HWY_INLINE U16s load_samples(const uint16_t* samples) { return hn::LoadU(U16(), samples); }

template <class Sample>
HWY_INLINE U16s blend_down(const Sample* near, const Sample* far, int x) {
  return load_samples(near + x) * hn::Set(U16(), 3) + load_samples(far + x);
}

template <class Sample>
void upsample_across(const Sample* near, const Sample* far, int count, RoundingBias bias, Sample* out) {
  for (int x = 0; x < count; x += kLanes16) {
    const U16s center = blend_down(near, far, x) * hn::Set(U16(), 3);
    const U16s even = hn::ShiftRight<4>(center + blend_down(near, far, x - 1) + hn::Set(U16(), bias.even));
    const U16s odd = hn::ShiftRight<4>(center + blend_down(near, far, x + 1) + hn::Set(U16(), bias.odd));
    if constexpr (sizeof(Sample) == 1) {
      hn::StoreU(hn::BitCast(U8(), hn::Or(even, hn::ShiftLeft<8>(odd))), U8(), out + 2 * x);
    } else {
      hn::StoreInterleaved2(even, odd, U16(), out + 2 * x);
    }
  }
}

template <class Sample>
void upsample_down(const Sample* near, const Sample* far, int count, int bias, Sample* out) {
  for (int x = 0; x < count; x += kLanes16) {
    const U16s blended = hn::ShiftRight<2>(blend_down(near, far, x) + hn::Set(U16(), bias));
    if constexpr (sizeof(Sample) == 1) {
      const hn::Rebind<uint8_t, I16> bytes;
      hn::StoreU(hn::DemoteTo(bytes, hn::BitCast(I16(), blended)), bytes, out + x);
    } else {
      hn::StoreU(blended, U16(), out + x);
    }
  }
}

template <class Sample>
constexpr Upsamplers<Sample> kUpsamplers = {upsample_across<Sample>, upsample_down<Sample>};

}  // namespace
}  // namespace octile::codec::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#if HWY_ONCE
namespace octile::codec {

template <class Sample>
const Upsamplers<Sample>& upsamplers_for(Isa isa) {
  static constexpr Upsamplers<Sample> kPlain = {upsample_across_plain<Sample>, upsample_down_plain<Sample>};
  return *OCTILE_FOR_ISA(isa, kUpsamplers<Sample>, &kPlain);
}

template const Upsamplers<uint8_t>& upsamplers_for(Isa isa);
template const Upsamplers<uint16_t>& upsamplers_for(Isa isa);

}  // namespace octile::codec
#endif
