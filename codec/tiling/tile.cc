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

// Samples become floats without a conversion: each is set into the low half of a "carrier", a float whose
// last bit is worth one unit of the sample. The carrier is then subtracted along with the level shift.
class SampleFloater {
 public:
  explicit SampleFloater(SampleScale scale) {
    const auto carrier = static_cast<float>(1 << (23 - scale.fraction_bits));
    carrier_high_ = hn::Set(U16(), std::bit_cast<uint32_t>(carrier) >> 16);
    offset_ = hn::Set(F32(), carrier + static_cast<float>(1 << (scale.precision - 1)));
  }

  /// Each 128 bits of `columns` hold four samples for out[0], and then four for out[1].
  HWY_INLINE void operator()(U32s columns, Lanes* out, int lane) const {
    const U16s samples = hn::BitCast(U16(), columns);
    const F32s first = hn::BitCast(F32(), hn::InterleaveLower(U16(), samples, carrier_high_));
    const F32s second = hn::BitCast(F32(), hn::InterleaveUpper(U16(), samples, carrier_high_));
    hn::Store(first - offset_, F32(), &out[0].block[lane]);
    hn::Store(second - offset_, F32(), &out[1].block[lane]);
  }

 private:
  U16s carrier_high_;
  F32s offset_;
};

/// Eight samples at `offset` in each of as many groups as a vector has 128-bit parts.
template <class D>
HWY_INLINE hn::Vec<D> load_from_groups(D d, const uint16_t* const* groups, size_t offset) {
  constexpr size_t kParts = hn::MaxLanes(D()) / 8;
  if constexpr (kParts == 1) {
    return hn::LoadU(d, groups[0] + offset);
  } else {
    const hn::Half<D> half;
    return hn::Combine(d, load_from_groups(half, groups + kParts / 2, offset),
                       load_from_groups(half, groups, offset));
  }
}

// Each 128-bit part of a vector transposes a row of one group's four blocks, so no shuffle crosses parts.
void tile(const TileGroups& all_groups, size_t stride, SampleScale scale, Batch& batch) {
  const SampleFloater store(scale);
  const TileGroups groups = all_groups;  // A copy, which the stores cannot be thought to change
  for (int y = 0; y < 8; ++y) {
#pragma GCC unroll 4
    for (int lane = 0; lane < kBatchBlocks; lane += kLanes32) {
      const uint16_t* const* const first = &groups[lane / kTileGroupBlocks];
      const U16s a = load_from_groups(U16(), first, y * stride);
      const U16s b = load_from_groups(U16(), first, y * stride + 8);
      const U16s c = load_from_groups(U16(), first, y * stride + 16);
      const U16s d = load_from_groups(U16(), first, y * stride + 24);
      const U32s left_ab = hn::BitCast(U32(), hn::InterleaveLower(U16(), a, b));
      const U32s left_cd = hn::BitCast(U32(), hn::InterleaveLower(U16(), c, d));
      const U32s right_ab = hn::BitCast(U32(), hn::InterleaveUpper(U16(), a, b));
      const U32s right_cd = hn::BitCast(U32(), hn::InterleaveUpper(U16(), c, d));
      store(hn::InterleaveLower(U32(), left_ab, left_cd), &batch[y * 8], lane);
      store(hn::InterleaveUpper(U32(), left_ab, left_cd), &batch[y * 8 + 2], lane);
      store(hn::InterleaveLower(U32(), right_ab, right_cd), &batch[y * 8 + 4], lane);
      store(hn::InterleaveUpper(U32(), right_ab, right_cd), &batch[y * 8 + 6], lane);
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
