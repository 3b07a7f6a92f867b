#include "codec/lossless/turn_blocks.h"

#include <algorithm>
#include <bit>

#include "transform/simd/dispatch.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "codec/lossless/turn_blocks.cc"
#include "hwy/foreach_target.h"

#include "codec/simd/vectors-inl.h"

#if OCTILE_VECTOR_TARGET
HWY_BEFORE_NAMESPACE();
namespace octile::codec::HWY_NAMESPACE {
namespace {

bool pack_turned(const BlockTurn& turn, const CoefficientBlock* from, std::ptrdiff_t from_step,
                 PackedBlock* to, std::ptrdiff_t to_step, int count, PackingCursor& cursor) {
  const hn::FixedTag<int16_t, 8> d;
  const hn::FixedTag<uint16_t, 8> du;
  const hn::FixedTag<uint8_t, 16> d8;
  int16_t* const store = cursor.store;
  size_t next = cursor.next;
  const auto most_above = hn::Set(du, turn.most_above);
  auto excess = hn::Zero(du);
  for (int i = 0; i < count; ++i) {
    const int16_t* const stored = from[i * from_step].zigzag.data();
    unsigned used = 1;  // A bit for each group that is not all zeros
    HWY_UNROLL(8)
    for (int k = 0; k < 64; k += 8) {
      const int16_t* const window = stored + kTurnWindows[k / 8];
      const auto first = hn::TableLookupBytesOr0(hn::BitCast(d8, hn::LoadU(d, window)),
                                                 hn::Load(d8, &turn.shuffles[0][2 * k]));
      const auto second = hn::TableLookupBytesOr0(hn::BitCast(d8, hn::LoadU(d, window + 8)),
                                                  hn::Load(d8, &turn.shuffles[1][2 * k]));
      const auto turned = hn::Mul(hn::BitCast(d, hn::Or(first, second)), hn::Load(d, &turn.signs[k]));
      hn::Store(turned, d, store + 8 * next + k);
      used |= (hn::AllTrue(d, hn::Eq(turned, hn::Zero(d))) ? 0U : 1U) << k / 8;
      // Counted from the bottom of the range, a value below it wraps round to one far above it.
      const auto most_below = hn::Load(du, &turn.most_below[k]);
      excess = hn::Or(excess, hn::SaturatedSub(hn::Add(hn::BitCast(du, turned), most_below),
                                               hn::Add(most_below, most_above)));
    }
    const auto groups = static_cast<unsigned>(std::bit_width(used));
    to[i * to_step] = {next, groups};
    next += groups;
  }
  cursor.next = next;
  return hn::AllTrue(du, hn::Eq(excess, hn::Zero(du)));
}

/// Reading a whole block and masking it costs less than a loop whose length cannot be predicted.
void unpack_blocks(const int16_t* store, const PackedBlock* from, int count, CoefficientBlock* to) {
  const I16 d;
  const int lanes = static_cast<int>(hn::Lanes(d));
  for (int i = 0; i < count; ++i) {
    const int16_t* const packed = store + 8 * static_cast<size_t>(from[i].offset);
    const auto end = hn::Set(d, static_cast<int16_t>(8 * from[i].groups));
    HWY_UNROLL(8)
    for (int k = 0; k < 64; k += lanes)
      hn::Store(hn::IfThenElseZero(hn::Lt(hn::Iota(d, k), end), hn::LoadU(d, packed + k)), d,
                &to[i].zigzag[k]);
  }
}

constexpr BlockPacker kBlockPacker = {pack_turned, unpack_blocks};

}  // namespace
}  // namespace octile::codec::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#if HWY_ONCE
namespace octile::codec {

BlockTurn::BlockTurn(Turn turn, int precision) : most_above((1 << (precision + 2)) - 1) {
  most_below.fill(most_above);
  ++most_below[0];  // Black is one step further from zero than white.
  for (int k = 0; k < 64; ++k) {
    const int position = turn.transposes ? kZigzag[k] % 8 * 8 + kZigzag[k] / 8 : kZigzag[k];
    sources[k] = std::find(kZigzag.begin(), kZigzag.end(), position) - kZigzag.begin();
    const bool negated_across = turn.mirrors_x && position % 2 == 1;
    const bool negated_down = turn.mirrors_y && position / 8 % 2 == 1;
    signs[k] = negated_across != negated_down ? -1 : 1;
    const int offset = sources[k] - kTurnWindows[k / 8];
    for (const int half : {0, 1}) {
      for (const int byte : {0, 1})
        shuffles[half][2 * k + byte] = offset / 8 == half ? offset % 8 * 2 + byte : 0x80;
    }
  }
}

const BlockPacker& block_packer_for(Isa isa) {
  static constexpr BlockPacker kPlain = {pack_turned_plain, unpack_blocks_plain};
  return *OCTILE_FOR_ISA(isa, kBlockPacker, &kPlain);
}

}  // namespace octile::codec
#endif
