#include "codec/postfilter/kernels.h"

#include "transform/simd/dispatch.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "codec/postfilter/kernels.cc"
#include "hwy/foreach_target.h"

#include "codec/simd/vectors-inl.h"

#if OCTILE_VECTOR_TARGET
HWY_BEFORE_NAMESPACE();
namespace octile::codec::HWY_NAMESPACE {
namespace restoring {
namespace {

constexpr int kVectorsPerBatch = kBatchBlocks / kLanes32;

HWY_INLINE F32s splat(float value) { return hn::Set(F32(), value); }
HWY_INLINE F32s load(const Lanes& lanes, int v) { return hn::Load(F32(), &lanes.block[v * kLanes32]); }
HWY_INLINE F32s load(const float* floats, int v) { return hn::LoadU(F32(), floats + v * kLanes32); }
HWY_INLINE void store(F32s values, Lanes& lanes, int v) {
  hn::Store(values, F32(), &lanes.block[v * kLanes32]);
}
HWY_INLINE void store(F32s values, float* floats, int v) { hn::StoreU(values, F32(), floats + v * kLanes32); }
HWY_INLINE F32s clamped(F32s values, float low, float high) {
  return hn::Min(hn::Max(values, splat(low)), splat(high));
}

void gather(const float* samples, const Places& places, Batch& batch) {
#pragma GCC unroll 4
  for (int i = 0; i < 64; ++i) {
    const float* const place = samples + places[i];
#pragma GCC unroll 4
    for (int v = 0; v < kVectorsPerBatch; ++v) store(load(place, v), batch[i], v);
  }
}

void scatter_clamped(const Batch& batch, float middle, const Places& places, float* samples) {
  for (int i = 0; i < 64; ++i) {
    float* const place = samples + places[i];
#pragma GCC unroll 4
    for (int v = 0; v < kVectorsPerBatch; ++v)
      store(clamped(load(batch[i], v), -middle, middle - 1), place, v);
  }
}

void shrink(Batch& batch, float* weights) {
  const F32s one = splat(1);
  for (int v = 0; v < kVectorsPerBatch; ++v) {
    F32s survivors = splat(kLeastSurvivors);
#pragma GCC unroll 3
    for (int i = 1; i < 64; ++i) {
      const F32s c = load(batch[i], v);
      const F32s gain = clamped(hn::Abs(c) - splat(kShrinkStart), 0, 1);
      store(c * gain, batch[i], v);
      survivors = survivors + gain * gain;
    }
    store(one / (survivors * survivors), weights, v);
  }
}

void add_weighted(const Batch& batch, const float* weights, const Places& places, float* sums) {
  F32s weight[kVectorsPerBatch];
  for (int v = 0; v < kVectorsPerBatch; ++v) weight[v] = load(weights, v);
#pragma GCC unroll 2
  for (int i = 0; i < 64; ++i) {
    float* const place = sums + places[i];
#pragma GCC unroll 4
    for (int v = 0; v < kVectorsPerBatch; ++v)
      store(load(place, v) + load(batch[i], v) * weight[v], place, v);
  }
}

void divide_by_weights(const float* weights, const WeightPlaces& places, Batch& batch) {
  for (int i = 0; i < 64; ++i) {
#pragma GCC unroll 4
    for (int v = 0; v < kVectorsPerBatch; ++v) {
      F32s total = load(weights + places[0][i], v);
#pragma GCC unroll 8
      for (int grid = 1; grid < kShiftedGrids; ++grid) total = total + load(weights + places[grid][i], v);
      store(load(batch[i], v) / total, batch[i], v);
    }
  }
}

HWY_INLINE F32s trust_at(Trust trust, F32s busyness) {
  return splat(trust.when_flat) + splat(trust.when_busy - trust.when_flat) * busyness;
}

void correct(const Batch& stored, const Lanes& dc_jumps, const CorrectionTables& tables, Batch& proposed) {
  const F32s zero = splat(0);
  for (int v = 0; v < kVectorsPerBatch; ++v) {
    F32s count = zero;
    for (int i = 1; i < 64; ++i) count = count + hn::IfThenZeroElse(load(stored[i], v) == zero, splat(1));
    const F32s busyness = count / (count + splat(kHalfBusyCount));
    const auto is_truly_flat = hn::And(count == zero, load(dc_jumps, v) > splat(kSteepestHiddenSlope));
    const F32s in_dc = hn::IfThenZeroElse(is_truly_flat, trust_at(kTrustInDc, busyness));
    const F32s in_zeros = hn::IfThenZeroElse(is_truly_flat, trust_at(kTrustInZeros, busyness));
    for (int i = 0; i < 64; ++i) {
      const F32s quantized = load(stored[i], v);
      const F32s trust = i == 0 ? in_dc : hn::IfThenElse(quantized == zero, in_zeros, splat(kTrustInOthers));
      const F32s value = quantized * splat(tables.steps[i]);
      const float most = tables.largest_changes[i];
      const F32s change =
          clamped(trust * (load(proposed[i], v) - value) + value * splat(tables.sharpening[i]), -most, most);
      store(clamped(value + change, -kLargestRestored, kLargestRestored), proposed[i], v);
    }
  }
}

}  // namespace
}  // namespace restoring

namespace {

constexpr RestoringKernels kRestoringKernels = {
    restoring::gather,       restoring::scatter_clamped,   restoring::shrink,
    restoring::add_weighted, restoring::divide_by_weights, restoring::correct};

}  // namespace
}  // namespace octile::codec::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#if HWY_ONCE
namespace octile::codec {

const RestoringKernels& restoring_kernels_for(Isa isa) {
  static constexpr RestoringKernels kPlain = {gather_plain,       scatter_clamped_plain,   shrink_plain,
                                              add_weighted_plain, divide_by_weights_plain, correct_plain};
  return *OCTILE_FOR_ISA(isa, kRestoringKernels, &kPlain);
}

}  // namespace octile::codec
#endif
