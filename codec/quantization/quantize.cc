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

// Neighbours in zigzag order share a 32-bit lane, which halves the work of the transposition.
template <int kMost>
void quantize(const Batch& batch, CoefficientBlock* blocks) {
  const I16s most = hn::Set(I16(), kMost);
  for (int lane = 0; lane < kBatchBlocks; lane += kLanes32) {
#pragma GCC unroll 8
    for (int first = 0; first < 64; first += kLanes16) {
      Square square;
#pragma GCC unroll 16
      for (int i = 0; i < kLanes32; ++i) {
        const U32s low = rounded_bits(batch[kZigzag[first + 2 * i]], lane);
        const U32s high = hn::ShiftLeft<16>(rounded_bits(batch[kZigzag[first + 2 * i + 1]], lane));
        const I16s pairs = hn::BitCast(I16(), hn::OrAnd(high, low, hn::Set(U32(), 0xFFFF)));
        square[i] = hn::BitCast(U32(), hn::Min(hn::Max(pairs, hn::Neg(most)), most));
      }
      transpose(square);
#pragma GCC unroll 16
      for (int i = 0; i < kLanes32; ++i)
        hn::Store(hn::BitCast(I16(), square[i]), I16(), &blocks[lane + i].zigzag[first]);
    }
  }
}

constexpr std::array<Quantize, 2> kQuantizeByPrecision = {quantize<kMaxCoefficient>,
                                                          quantize<kMax12BitCoefficient>};

}  // namespace
}  // namespace octile::codec::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#if HWY_ONCE
namespace octile::codec {

Quantize quantize_for(Isa isa, int precision) {
  static constexpr std::array<Quantize, 2> kPlain = {quantize_plain<kMaxCoefficient>,
                                                     quantize_plain<kMax12BitCoefficient>};
  return OCTILE_FOR_ISA(isa, kQuantizeByPrecision, &kPlain)->at(precision == 8 ? 0 : 1);
}

}  // namespace octile::codec
#endif
