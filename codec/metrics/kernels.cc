#include "codec/metrics/kernels.h"

#include <algorithm>

#include "codec/metrics/xyb.h"
#include "transform/simd/dispatch.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "codec/metrics/kernels.cc"
#include "hwy/foreach_target.h"

#include "codec/metrics/float_rows-inl.h"

HWY_BEFORE_NAMESPACE();
namespace octile::codec::HWY_NAMESPACE {
namespace {

/// A plain loop, which the compiler vectorises.
template <bool kHasAlpha>
uint64_t sum_squared_differences(const uint8_t* a, const uint8_t* b, size_t count) {
  constexpr size_t kAtOnce = 1 << 15;  // So many squares of a byte fit an int.
  uint64_t total = 0;
  for (size_t first = 0; first < count; first += kAtOnce) {
    const size_t end = std::min(count, first + kAtOnce);
    int sum = 0;
    for (size_t i = first; i < end; ++i) {
      const auto difference = static_cast<int16_t>(a[i] - b[i]);
      sum += kHasAlpha && i % 4 == 3 ? 0 : difference * difference;
    }
    total += sum;
  }
  return total;
}

uint64_t row_squared_error(const uint8_t* a, const uint8_t* b, int width, int pixel_bytes) {
  const size_t count = static_cast<size_t>(width) * pixel_bytes;
  return pixel_bytes == 4 ? sum_squared_differences<true>(a, b, count)
                          : sum_squared_differences<false>(a, b, count);
}

void halve_light(const float* upper, const float* lower, int width, float* halved) {
  for (int x = 0; x < width; x += kLanes32) {
    store_floats((add_pairs(upper + 2 * x) + add_pairs(lower + 2 * x)) * floats_of(0.25F), halved + x);
  }
}

/// Of positive values. Newton's method finds r = value^(−1/3) without a division, and the root is value · r².
HWY_INLINE F32s cube_root(F32s value) {
  // A float's bits are nearly its logarithm, so −1/3 of them gives r within 4 %.
  constexpr int32_t kGuessOffset = 0x54A21D2A;
  const F32s third = floats_of(1.0F / 3);
  const F32s bits = hn::ConvertTo(F32(), hn::BitCast(I32(), value));
  F32s r = hn::BitCast(F32(), hn::Set(I32(), kGuessOffset) - hn::ConvertTo(I32(), bits * third));
  const F32s third_of_value = value * third;
#pragma GCC unroll 3
  for (int i = 0; i < 3; ++i) {
    const F32s square = r * r;
    r = r * floats_of(4.0F / 3) - third_of_value * square * square;
  }
  return value * r * r;
}

void light_to_xyb(const PlaneRows& light, int width, const PlaneRows& xyb) {
  for (int x = 0; x < width; x += kLanes32) {
    const F32s red = load_floats(light[0] + x);
    const F32s green = load_floats(light[1] + x);
    const F32s blue = load_floats(light[2] + x);
    std::array<F32s, 3> cones;
#pragma GCC unroll 3
    for (int i = 0; i < 3; ++i) {
      const F32s mixed = floats_of(kConeShares[i][0]) * red + floats_of(kConeShares[i][1]) * green +
                         (floats_of(kConeShares[i][2]) * blue + floats_of(kConeBias));
      cones[i] = cube_root(mixed) - floats_of(kConeBiasRoot);
    }
    const F32s lightness = (cones[0] + cones[1]) * floats_of(0.5F);
    store_floats((cones[0] - cones[1]) * floats_of(kXGain) + floats_of(kXybOffsets[0]), xyb[0] + x);
    store_floats(lightness + floats_of(kXybOffsets[1]), xyb[1] + x);
    store_floats(cones[2] - lightness + floats_of(kXybOffsets[2]), xyb[2] + x);
  }
}

void blur_moments(const float* a, const float* b, int width, const MomentRows& moments,
                  const MomentRows& blurred) {
  for (int x = 0; x < width; x += kLanes32) {
    // The metric takes everything outside the picture to be zero.
    const F32s sum = keep_first(width - x, load_floats(a + x) + load_floats(b + x));
    const F32s difference = keep_first(width - x, load_floats(a + x) - load_floats(b + x));
    store_floats(sum, moments[0] + x);
    store_floats(difference, moments[1] + x);
    store_floats(sum * sum, moments[2] + x);
    store_floats(difference * difference, moments[3] + x);
  }
  for (size_t i = 0; i < moments.size(); ++i) blur_row(moments[i], width, blurred[i]);
}

/// Only positive values count. The tiniest are dropped too, because their powers would be subnormal and slow.
HWY_INLINE void add_map(F32s values, int map, int x, int width, MapSums& sums) {
  const F32s counted = keep_first(width - x, hn::IfThenElseZero(values > floats_of(1e-9F), values));
  float* const plain = &sums[map][x % FloatRows::kGroup];
  float* const fourth = &sums[3 + map][x % FloatRows::kGroup];
  const F32s square = counted * counted;
  store_floats(load_floats(plain) + counted, plain);
  store_floats(load_floats(fourth) + square * square, fourth);
}

void add_maps(const MomentRows& moments, const MomentRows* around, int width, MapSums& sums) {
  const F32s one = floats_of(1);
  const F32s half = floats_of(0.5F);
  for (int x = 0; x < width; x += kLanes32) {
    const F32s mean_s = blur([&](int offset) { return around[kBlurRadius + offset][0] + x; });
    const F32s mean_d = blur([&](int offset) { return around[kBlurRadius + offset][1] + x; });
    const F32s mean_ss = blur([&](int offset) { return around[kBlurRadius + offset][2] + x; });
    const F32s mean_dd = blur([&](int offset) { return around[kBlurRadius + offset][3] + x; });

    // 1 − SSIM without its luminance denominator, rewritten with var(a) + var(b) = (var(s) + var(d)) / 2.
    const F32s shift = mean_d * mean_d;
    const F32s variance_d = mean_dd - shift;
    const F32s spread = (mean_ss - mean_s * mean_s + variance_d) * half + floats_of(kStructureFloor);
    add_map(shift + (one - shift) * variance_d / spread, 0, x, width, sums);

    // An edge is the distance of a sample from its blurred self.
    const F32s detail_s = load_floats(moments[0] + x) - mean_s;
    const F32s detail_d = load_floats(moments[1] + x) - mean_d;
    const F32s edge_a = hn::Abs(detail_s + detail_d) * half;
    const F32s edge_b = hn::Abs(detail_s - detail_d) * half;
    const F32s gained = (edge_b - edge_a) / (one + edge_a);
    add_map(gained, 1, x, width, sums);
    add_map(hn::Neg(gained), 2, x, width, sums);
  }
}

constexpr MetricKernels kMetricKernels = {row_squared_error, halve_light, light_to_xyb, blur_moments,
                                          add_maps};

}  // namespace
}  // namespace octile::codec::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace octile::codec {

const MetricKernels& metric_kernels_for(Isa isa) {
  return *OCTILE_FOR_ISA(isa, kMetricKernels, &HWY_STATIC_DISPATCH(kMetricKernels));
}

}  // namespace octile::codec
#endif
