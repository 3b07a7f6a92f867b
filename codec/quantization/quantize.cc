#include "codec/quantization/quantize.h"

#include "transform/simd/dispatch.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "codec/quantization/quantize.cc"
#include "hwy/foreach_target.h"

#include "codec/simd/vectors-inl.h"

#if OCTILE_VECTOR_TARGET
HWY_BEFORE_NAMESPACE();
namespace octile::codec::HWY_NAMESPACE {
namespace {

/// The low 16 bits of each lane hold the rounded value.
HWY_INLINE U32s rounded_bits(const Lanes& lanes, int lane) {
  return hn::BitCast(U32(), hn::Load(F32(), &lanes.block[lane]) + hn::Set(F32(), kRoundingShift));
}

/// Coefficients k and k + 1 of the zigzag order share a 32-bit lane, which halves the work of transposing.
template <int kMost>
HWY_INLINE U32s rounded_pairs(const Batch& batch, int k, int lane) {
  const U32s low = rounded_bits(batch[kZigzag[k]], lane);
  const U32s high = hn::ShiftLeft<16>(rounded_bits(batch[kZigzag[k + 1]], lane));
#if HWY_TARGET == HWY_AVX2
  I16s pairs{_mm256_blend_epi16(high.raw, low.raw, 0x55)};
#elif HWY_TARGET == HWY_SSE4
  I16s pairs{_mm_blend_epi16(high.raw, low.raw, 0x55)};
#else
  I16s pairs = hn::BitCast(I16(), hn::OrAnd(high, low, hn::Set(U32(), 0xFFFF)));
#endif
  if constexpr (kMost != kUnclamped)
    pairs = hn::Min(hn::Max(pairs, hn::Set(I16(), -kMost)), hn::Set(I16(), kMost));
  return hn::BitCast(U32(), pairs);
}

#if HWY_TARGET == HWY_AVX2
// Storing the halves of each vector apart spares the shuffles between them, which are slow on some CPUs.
template <int kMost>
void quantize(const Batch& batch, CoefficientBlock* blocks) {
  const hn::Half<I16> half;
  for (int lane = 0; lane < kBatchBlocks; lane += kLanes32) {
#pragma GCC unroll 8
    for (int first = 0; first < 64; first += 8) {
      std::array<U32s, 4> rows;
#pragma GCC unroll 4
      for (int i = 0; i < 4; ++i) rows[i] = rounded_pairs<kMost>(batch, first + 2 * i, lane);
      transpose_within_blocks(rows.data());
#pragma GCC unroll 4
      for (int i = 0; i < 4; ++i) {
        const I16s both = hn::BitCast(I16(), rows[i]);
        hn::Store(hn::LowerHalf(half, both), half, &blocks[lane + i].zigzag[first]);
        hn::Store(hn::UpperHalf(half, both), half, &blocks[lane + 4 + i].zigzag[first]);
      }
    }
  }
}
#else
template <int kMost>
void quantize(const Batch& batch, CoefficientBlock* blocks) {
  for (int lane = 0; lane < kBatchBlocks; lane += kLanes32) {
#pragma GCC unroll 8
    for (int first = 0; first < 64; first += kLanes16) {
      Square square;
#pragma GCC unroll 16
      for (int i = 0; i < kLanes32; ++i) square[i] = rounded_pairs<kMost>(batch, first + 2 * i, lane);
      transpose(square);
#pragma GCC unroll 16
      for (int i = 0; i < kLanes32; ++i)
        hn::Store(hn::BitCast(I16(), square[i]), I16(), &blocks[lane + i].zigzag[first]);
    }
  }
}
#endif

constexpr std::array<Quantize, 3> kQuantizeByLimit = {quantize<kMaxCoefficient>,
                                                      quantize<kMax12BitCoefficient>, quantize<kUnclamped>};

}  // namespace
}  // namespace octile::codec::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#if HWY_ONCE
namespace octile::codec {

namespace {

const std::array<Quantize, 3>& quantizers_for(Isa isa) {
  static constexpr std::array<Quantize, 3> kPlain = {
      quantize_plain<kMaxCoefficient>, quantize_plain<kMax12BitCoefficient>, quantize_plain<kUnclamped>};
  return *OCTILE_FOR_ISA(isa, kQuantizeByLimit, &kPlain);
}

}  // namespace

Quantize quantize_for(Isa isa, int precision) { return quantizers_for(isa)[precision == 8 ? 0 : 1]; }

Quantize unclamped_quantize_for(Isa isa) { return quantizers_for(isa)[2]; }

}  // namespace octile::codec
#endif
