// Works out the values and places of a round of steps, and adds them to a track.

#if defined(OCTILE_CODEC_ENTROPY_SEQUENTIAL_NOTES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef OCTILE_CODEC_ENTROPY_SEQUENTIAL_NOTES_INL_H
#undef OCTILE_CODEC_ENTROPY_SEQUENTIAL_NOTES_INL_H
#else
#define OCTILE_CODEC_ENTROPY_SEQUENTIAL_NOTES_INL_H
#endif

#include "codec/base/set_bits.h"
#include "codec/entropy/sequential/steps-inl.h"

HWY_BEFORE_NAMESPACE();
namespace octile::codec::HWY_NAMESPACE {

/// What the notes of a round hold besides coefficients. Bit i is for step i.
struct RoundMasks {
  uint64_t dc = 0;
  uint64_t invalid = 0;
};

#if OCTILE_VECTOR_TARGET
/// Lane i becomes the sum of lanes 0 to i.
HWY_INLINE I16s prefix_sums(I16s values) {
  values += hn::ShiftLeftLanes<1>(I16(), values);
  values += hn::ShiftLeftLanes<2>(I16(), values);
  values += hn::ShiftLeftLanes<4>(I16(), values);
  // Those shifts stay within blocks of eight lanes. The upper half of each group of 2 × span pairs of lanes
  // now adds the last lane of the lower half.
  const I32s pairs = hn::Iota(I32(), 0);
  for (int span = 4; span < kLanes32; span *= 2) {
    const I32s source = hn::Or(hn::AndNot(hn::Set(I32(), span), pairs), hn::Set(I32(), span - 1));
    const I32s ends = hn::BitCast(I32(), hn::Broadcast<7>(values));
    const I32s lower = hn::TableLookupLanes(ends, hn::IndicesFromVec(I32(), source));
    values += hn::BitCast(I16(), hn::IfThenElseZero(hn::TestBit(pairs, hn::Set(I32(), span)), lower));
  }
  return values;
}

/// As value_of(), for each lane.
HWY_INLINE I16s values_of(I16s last_bits, I16s sizes) {
  // A byte of the mask has as many ones as the size, or as eight fewer for the high byte.
  alignas(16) static constexpr uint8_t kOnes[16] = {0,   1,   3,   7,   15,  31,  63,  127,
                                                    255, 255, 255, 255, 255, 255, 255, 255};
  const U8s counts = hn::SaturatedSub(hn::BitCast(U8(), sizes * hn::Set(I16(), 0x101)),
                                      hn::BitCast(U8(), hn::Set(I16(), 0x800)));
  const I16s mask = hn::BitCast(I16(), hn::TableLookupBytes(hn::LoadDup128(U8(), kOnes), counts));
  const I16s bits = hn::And(last_bits, mask);
  return bits - hn::IfThenZeroElse(bits > hn::ShiftRight<1>(mask), mask);
}

/// Sixteen bits of each note, from bit kFirst on.
template <int kFirst>
HWY_INLINE I16s load_halves(const uint32_t* notes) {
  const U32s low = hn::ShiftRight<kFirst>(hn::Load(U32(), notes));
  const U32s high = hn::ShiftRight<kFirst>(hn::Load(U32(), notes + kLanes32));
  return hn::ConcatEven(I16(), hn::BitCast(I16(), high), hn::BitCast(I16(), low));
}

/// Writes a whole round of coefficients. `block` is the index of the block that the round begins in.
HWY_INLINE RoundMasks convert_notes(const Notes& notes, uint32_t block, PlacedValue* coefficients) {
  RoundMasks masks;
  // Bits 8 to 23 of a step hold all that is needed.
  constexpr int kDropped = 8;
  I16s any = hn::Zero(I16());
#pragma GCC unroll 8
  for (int i = 0; i < kSteps; i += kLanes16) {
    const I16s steps = load_halves<kDropped>(&notes.steps[i]);
    const I16s values =
        values_of(load_halves<kLookupBits>(&notes.bits[i]), hn::And(steps, hn::Set(I16(), step::kSizeMask)));
    const auto is_dc = hn::TestBit(steps, hn::Set(I16(), step::kIsDc >> kDropped));
    const I16s after = hn::And(hn::ShiftRight<step::kStateShift - kDropped>(steps),
                               hn::Set(I16(), step::kStatesPerBlock - 1));
    const I16s origin = hn::Set(I16(), static_cast<int16_t>((block + std::popcount(masks.dc)) * 64 - 1));
    const I16s places = prefix_sums(hn::IfThenElseZero(is_dc, hn::Set(I16(), 64))) +
                        hn::Min(after, hn::Set(I16(), 64)) + origin;
    hn::StoreInterleaved2(places, values, I16(), reinterpret_cast<int16_t*>(coefficients + i));
    masks.dc |= mask_bits(I16(), is_dc) << i;
    any = hn::Or(any, steps);
  }
  if (HWY_UNLIKELY(!hn::AllFalse(I16(), hn::TestBit(any, hn::Set(I16(), step::kIsInvalid >> kDropped))))) {
    for (int i = 0; i < kSteps; ++i) masks.invalid |= uint64_t{(notes.steps[i] & step::kIsInvalid) != 0} << i;
  }
  return masks;
}
#else
/// The value that the lowest `size` bits stand for (T.81 F.2.2.1, EXTEND).
HWY_INLINE int value_of(int last_bits, int size) {
  const int mask = (1 << size) - 1;
  const int bits = last_bits & mask;
  return bits > mask / 2 ? bits : bits - mask;
}

HWY_INLINE RoundMasks convert_notes(const Notes& notes, uint32_t block, PlacedValue* coefficients) {
  RoundMasks masks;
  for (int i = 0; i < kSteps; ++i) {
    const uint32_t one = notes.steps[i];
    const bool is_dc = (one & step::kIsDc) != 0;
    block += is_dc ? 1 : 0;
    const int value = value_of(static_cast<int>(notes.bits[i] >> kLookupBits),
                               static_cast<int>(one >> step::kSizeShift & step::kSizeMask));
    const uint32_t position = std::min<uint32_t>((one >> step::kStateShift) % step::kStatesPerBlock, 64) - 1;
    coefficients[i] = {static_cast<uint16_t>(block * 64 + position), static_cast<int16_t>(value)};
    masks.dc |= uint64_t{is_dc} << i;
    masks.invalid |= uint64_t{(one & step::kIsInvalid) != 0} << i;
  }
  return masks;
}
#endif

/// Adds `first` + i to a list for each set bit i of a round's mask of DC symbols. It may write four more.
HWY_INLINE uint32_t* list_block_starts(uint64_t bits, uint32_t first, uint32_t* list) {
#if OCTILE_VECTOR_TARGET
  const hn::Full128<uint32_t> d;
  auto offset = hn::Set(d, first);
#pragma GCC unroll 8
  for (int byte = 0; byte < 8; ++byte, offset += hn::Set(d, 8)) {
    const auto set = static_cast<uint8_t>(bits >> 8 * byte);
    const auto* const places = reinterpret_cast<const uint8_t*>(&kPlacesOfSetBits[set]);
    // A block has at least two symbols, so no more than four of eight begin one.
    hn::StoreU(offset + hn::PromoteTo(d, hn::LoadU(hn::Rebind<uint8_t, decltype(d)>(), places)), d, list);
    list += std::popcount(set);
  }
#else
  for (; bits != 0; bits &= bits - 1) *list++ = first + std::countr_zero(bits);
#endif
  return list;
}

/// Adds the first `count` notes to a track, from 1 to a whole round.
HWY_INLINE void keep_notes(const Notes& notes, int count, Track& track) {
  const auto first_symbol = static_cast<uint32_t>(track.coefficients.size());
  const auto block = static_cast<uint32_t>(track.block_starts.size() - 1);
  PlacedValue* const coefficients = track.coefficients.room(kSteps);
  const RoundMasks masks = convert_notes(notes, block, coefficients);
  track.coefficients.commit(coefficients + count);

  const uint64_t kept = ~uint64_t{0} >> (kSteps - count);
  track.block_starts.commit(
      list_block_starts(masks.dc & kept, first_symbol, track.block_starts.room(kSteps)));
  for (uint64_t invalid = masks.invalid & kept; invalid != 0; invalid &= invalid - 1)
    track.invalid.push_back(first_symbol + std::countr_zero(invalid));
}

}  // namespace octile::codec::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
