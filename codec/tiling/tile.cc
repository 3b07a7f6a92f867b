#include "codec/tiling/tile.h"

#include <bit>

#include "transform/simd/dispatch.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "codec/tiling/tile.cc"
#include "hwy/foreach_target.h"

#include "codec/simd/vectors-inl.h"

#if OCTILE_VECTOR_TARGET
HWY_BEFORE_NAMESPACE();
namespace octile::codec::HWY_NAMESPACE {
namespace {

/// Turns pairs of samples into floats without a conversion: each is set into the low bits of a float whose
/// last bit is worth one unit of the sample, and that float is subtracted along with the level shift.
class PairSplitter {
 public:
  explicit PairSplitter(int fraction_bits) {
    const auto carrier = static_cast<float>(1 << (23 - fraction_bits));
    carrier_ = hn::BitCast(U32(), hn::Set(F32(), carrier));
    offset_ = hn::Set(F32(), carrier + 128);
  }

  HWY_INLINE void operator()(U32s pairs, Lanes* out, int lane) const {
    const U32s first = hn::OrAnd(carrier_, pairs, hn::Set(U32(), 0xFFFF));
    const U32s second = hn::Or(carrier_, hn::ShiftRight<16>(pairs));
    hn::Store(hn::BitCast(F32(), first) - offset_, F32(), &out[0].block[lane]);
    hn::Store(hn::BitCast(F32(), second) - offset_, F32(), &out[1].block[lane]);
  }

 private:
  U32s carrier_;
  F32s offset_;
};

HWY_INLINE U32s load_pairs(const uint16_t* samples, int vector) {
  return hn::BitCast(U32(), hn::LoadU(U16(), samples + vector * kLanes16));
}

void tile(const uint16_t* samples, size_t stride, int fraction_bits, Batch& batch) {
  const PairSplitter split(fraction_bits);
  for (int y = 0; y < 8; ++y) {
    for (int lane = 0; lane < kBatchBlocks; lane += kLanes32) {
      // A block's row is four pairs, which two rounds of taking even and odd lanes pull apart.
      const uint16_t* row = samples + y * stride + lane * 8;
      const U32s even_left = hn::ConcatEven(U32(), load_pairs(row, 1), load_pairs(row, 0));
      const U32s odd_left = hn::ConcatOdd(U32(), load_pairs(row, 1), load_pairs(row, 0));
      const U32s even_right = hn::ConcatEven(U32(), load_pairs(row, 3), load_pairs(row, 2));
      const U32s odd_right = hn::ConcatOdd(U32(), load_pairs(row, 3), load_pairs(row, 2));
      split(hn::ConcatEven(U32(), even_right, even_left), &batch[y * 8], lane);
      split(hn::ConcatEven(U32(), odd_right, odd_left), &batch[y * 8 + 2], lane);
      split(hn::ConcatOdd(U32(), even_right, even_left), &batch[y * 8 + 4], lane);
      split(hn::ConcatOdd(U32(), odd_right, odd_left), &batch[y * 8 + 6], lane);
    }
  }
}

}  // namespace
}  // namespace octile::codec::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#if HWY_ONCE
namespace octile::codec {

Tile tile_for(Isa isa) { return OCTILE_FOR_ISA(isa, tile, &tile_plain); }

}  // namespace octile::codec
#endif
