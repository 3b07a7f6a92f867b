#include "codec/quantization/dequantize.h"

#include "transform/simd/dispatch.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "codec/quantization/dequantize.cc"
#include "hwy/foreach_target.h"

#include "codec/simd/vectors-inl.h"

#if OCTILE_VECTOR_TARGET
HWY_BEFORE_NAMESPACE();
namespace octile::codec::HWY_NAMESPACE {
namespace {

/// Bit k is set if coefficient k lies beyond the extent.
constexpr uint64_t beyond_extent(int extent) {
  uint64_t bits = 0;
  for (int k = 0; k < 64; ++k) bits |= static_cast<uint64_t>(extent_of(k) > extent) << k;
  return bits;
}

int find_extent(BatchBlocks blocks) {
  std::array<I16s, 64 / kLanes16> any;
  any.fill(hn::Zero(I16()));
#pragma GCC unroll 4
  for (const CoefficientBlock* block : blocks) {
#pragma GCC unroll 8
    for (size_t i = 0; i < any.size(); ++i)
      any[i] = hn::Or(any[i], hn::Load(I16(), &block->zigzag[i * kLanes16]));
  }
  uint64_t used = ~uint64_t{0};
  for (size_t i = 0; i < any.size(); i += 2) used ^= zero_bits(any[i], any[i + 1]) << i * kLanes16;
  constexpr std::array kBeyond = {beyond_extent(1), beyond_extent(2), beyond_extent(4)};
  return 1 << (int{(used & kBeyond[0]) != 0} + int{(used & kBeyond[1]) != 0} + int{(used & kBeyond[2]) != 0});
}

// Neighbours in zigzag order share a 32-bit lane, which halves the work of the transposition.
void spread(BatchBlocks blocks, int count, Batch& batch) {
  for (int lane = 0; lane < kBatchBlocks; lane += kLanes32) {
#pragma GCC unroll 8
    for (int first = 0; first < 64; first += kLanes16) {
      if (first == kSparseCoefficients && count == kSparseCoefficients) break;
      Square square;
#pragma GCC unroll 16
      for (int i = 0; i < kLanes32; ++i)
        square[i] = hn::BitCast(U32(), hn::Load(I16(), &blocks[lane + i]->zigzag[first]));
      transpose(square);
#pragma GCC unroll 16
      for (int i = 0; i < kLanes32; ++i) {
        const I32s pairs = hn::BitCast(I32(), square[i]);
        const F32s low = hn::ConvertTo(F32(), low_halves(pairs));
        const F32s high = hn::ConvertTo(F32(), hn::ShiftRight<16>(pairs));
        hn::Store(low, F32(), &batch[kZigzag[first + 2 * i]].block[lane]);
        hn::Store(high, F32(), &batch[kZigzag[first + 2 * i + 1]].block[lane]);
      }
    }
  }
}

constexpr Dequantizer kDequantizer = {find_extent, spread};

}  // namespace
}  // namespace octile::codec::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#if HWY_ONCE
namespace octile::codec {

const Dequantizer& dequantizer_for(Isa isa) {
  static constexpr Dequantizer kPlain = {find_extent_plain, spread_plain};
  return *OCTILE_FOR_ISA(isa, kDequantizer, &kPlain);
}

}  // namespace octile::codec
#endif
