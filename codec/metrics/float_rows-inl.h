// Vector operations on FloatRows. No lane depends on the width of the vector, so all targets round alike.

#if defined(OCTILE_CODEC_METRICS_FLOAT_ROWS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef OCTILE_CODEC_METRICS_FLOAT_ROWS_INL_H
#undef OCTILE_CODEC_METRICS_FLOAT_ROWS_INL_H
#else
#define OCTILE_CODEC_METRICS_FLOAT_ROWS_INL_H
#endif

#include "codec/metrics/float_rows.h"
#include "codec/simd/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace octile::codec::HWY_NAMESPACE {

HWY_INLINE F32s floats_of(float value) { return hn::Set(F32(), value); }
HWY_INLINE F32s load_floats(const float* first) { return hn::LoadU(F32(), first); }
HWY_INLINE void store_floats(F32s values, float* first) { hn::StoreU(values, F32(), first); }

/// Clears the lanes from `count` on.
HWY_INLINE F32s keep_first(int count, F32s values) {
  return count >= kLanes32 ? values : hn::IfThenElseZero(hn::FirstN(F32(), count), values);
}

/// Lane i is first[2i] + first[2i + 1].
HWY_INLINE F32s add_pairs(const float* first) {
#if OCTILE_VECTOR_TARGET
  const F32s low = load_floats(first);
  const F32s high = load_floats(first + kLanes32);
  return hn::ConcatEven(F32(), high, low) + hn::ConcatOdd(F32(), high, low);
#else
  std::array<float, kLanes32> sums;
  for (int i = 0; i < kLanes32; ++i) sums[i] = first[2 * i] + first[2 * i + 1];
  return load_floats(sums.data());
#endif
}

/// `at(offset)` points to the samples that lie so far from the centre.
template <class At>
HWY_INLINE F32s blur(At at) {
  F32s sum = floats_of(kBlurWeights[0]) * load_floats(at(0));
#pragma GCC unroll 4
  for (int i = 1; i <= kBlurRadius; ++i) {
    sum += floats_of(kBlurWeights[i]) * (load_floats(at(-i)) + load_floats(at(i)));
  }
  return sum;
}

HWY_INLINE void blur_row(const float* row, int width, float* blurred) {
  for (int x = 0; x < width; x += kLanes32) {
    store_floats(blur([&](int offset) { return row + x + offset; }), blurred + x);
  }
}

}  // namespace octile::codec::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
