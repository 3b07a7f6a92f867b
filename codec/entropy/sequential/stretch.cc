#include "codec/entropy/sequential/stretch.h"

#include <algorithm>
#include <array>
#include <bit>

#include "codec/entropy/bytes/scan_reader.h"
#include "transform/simd/dispatch.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "codec/entropy/sequential/stretch.cc"
#include "hwy/foreach_target.h"

#include "codec/simd/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace octile::codec::HWY_NAMESPACE {
namespace {

// Work goes in rounds. Scalar code takes kSteps steps of each stretch, and notes no more than the step and
// the last bits that it took. Vector code then works out values and positions.
constexpr int kSteps = 64;
static_assert(kSteps * step::kMaxBits / 8 + 16 <= kScanPadding,
              "a round that starts in the data stays in its padding");

struct Notes {
  alignas(64) std::array<uint16_t, kSteps> last_bits;  ///< They end with the value.
  alignas(64) std::array<uint32_t, kSteps> steps;
};

HWY_INLINE uint64_t window_at(const uint8_t* data, uint64_t bit) {
  return load_big_endian(data + bit / 8) << bit % 8;
}

/// A window has 57 good bits. That is enough for two symbols unless the second has a long code, which reads
/// afresh.
HWY_INLINE void take_two_steps(const Automaton& automaton, const uint8_t* data, uint64_t& bit, uint32_t& last,
                               Notes& notes, int index) {
  static_assert(step::kMaxBits + kLookupBits + 15 <= 57);
  uint64_t window = window_at(data, bit);
#pragma GCC unroll 2
  for (int i = index; i < index + 2; ++i) {
    const Automaton::Lookup& lookup = automaton.lookup_after(last);
    uint32_t next = automaton.state_after(last) + lookup.find_short(window);
    if (HWY_UNLIKELY(next >= step::kIsLong)) {
      window = window_at(data, bit);
      next += lookup.find_long(window) - step::kIsLong;
    }
    // Rotating brings the next symbol to the top, and this one's value to the bottom.
    window = std::rotl(window, static_cast<int>(next % 64));
    notes.last_bits[i] = static_cast<uint16_t>(window);
    notes.steps[i] = last = next;
    bit += next & step::kLengthMask;
  }
}

template <int kCount>
HWY_NOINLINE void take_steps(const Automaton& automaton, const uint8_t* data, Cursor* cursors,
                             Notes* HWY_RESTRICT notes) {
  std::array<uint64_t, kCount> bits;
  std::array<uint32_t, kCount> lasts;
  for (int s = 0; s < kCount; ++s) {
    bits[s] = cursors[s].bit;
    lasts[s] = cursors[s].state;
  }
  for (int i = 0; i < kSteps; i += 2) {
#pragma GCC unroll 8
    for (int s = 0; s < kCount; ++s) take_two_steps(automaton, data, bits[s], lasts[s], notes[s], i);
  }
  for (int s = 0; s < kCount; ++s)
    cursors[s] = {static_cast<uint32_t>(bits[s]), automaton.state_after(lasts[s])};
}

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

/// Writes a whole round of coefficients. `block` is the index of the block that the round begins in.
HWY_INLINE RoundMasks convert_notes(const Notes& notes, uint32_t block, PlacedValue* coefficients) {
  RoundMasks masks;
  // Bits 8 to 23 of a step hold all that is needed.
  constexpr int kDropped = 8;
  I16s any = hn::Zero(I16());
#pragma GCC unroll 8
  for (int i = 0; i < kSteps; i += kLanes16) {
    const U32s low = hn::ShiftRight<kDropped>(hn::Load(U32(), &notes.steps[i]));
    const U32s high = hn::ShiftRight<kDropped>(hn::Load(U32(), &notes.steps[i + kLanes32]));
    const I16s steps = hn::ConcatEven(I16(), hn::BitCast(I16(), high), hn::BitCast(I16(), low));
    const I16s values = values_of(hn::BitCast(I16(), hn::Load(U16(), &notes.last_bits[i])),
                                  hn::And(steps, hn::Set(I16(), step::kSizeMask)));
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
    const int value =
        value_of(notes.last_bits[i], static_cast<int>(one >> step::kSizeShift & step::kSizeMask));
    const uint32_t position = std::min<uint32_t>((one >> step::kStateShift) % step::kStatesPerBlock, 64) - 1;
    coefficients[i] = {static_cast<uint16_t>(block * 64 + position), static_cast<int16_t>(value)};
    masks.dc |= uint64_t{is_dc} << i;
    masks.invalid |= uint64_t{(one & step::kIsInvalid) != 0} << i;
  }
  return masks;
}
#endif

/// Adds the first `count` notes to a track, from 1 to a whole round.
HWY_INLINE void keep_notes(const Notes& notes, int count, size_t mcu_blocks, Track& track) {
  const auto first_symbol = static_cast<uint32_t>(track.coefficients.size());
  size_t block = track.dc.size();
  PlacedValue* const coefficients = track.coefficients.room(kSteps);
  const RoundMasks masks = convert_notes(notes, static_cast<uint32_t>(block - 1), coefficients);
  track.coefficients.commit(coefficients + count);

  const uint64_t kept = ~uint64_t{0} >> (kSteps - count);
  track.block_starts.room(kSteps);
  track.dc.room(kSteps);
  uint32_t* const starts = track.block_starts.data();
  uint32_t* const sums = track.dc.data();
  for (uint64_t dc = masks.dc & kept; dc != 0; dc &= dc - 1, ++block) {
    const int i = std::countr_zero(dc);
    starts[block] = first_symbol + i;
    sums[block] = coefficients[i].value + (HWY_LIKELY(block >= mcu_blocks) ? sums[block - mcu_blocks] : 0);
  }
  track.block_starts.commit(starts + block);
  track.dc.commit(sums + block);
  for (uint64_t invalid = masks.invalid & kept; invalid != 0; invalid &= invalid - 1)
    track.invalid.push_back(first_symbol + std::countr_zero(invalid));
}

HWY_INLINE void add_mark(Track& track, Cursor cursor) {
  track.marks.push_back(
      {cursor, static_cast<uint32_t>(track.coefficients.size()), static_cast<uint32_t>(track.dc.size())});
}

/// Keeps a round's steps up to the limit. Returns whether the stretch goes on.
HWY_INLINE bool keep_round(const Automaton& automaton, const Notes& notes, Cursor& cursor, Stretch& stretch) {
  Track& track = *stretch.track;
  int count = kSteps;
  for (; cursor.bit > stretch.limit; --count) cursor.bit -= notes.steps[count - 1] & step::kLengthMask;
  if (count > 0) {
    cursor.state = automaton.state_after(notes.steps[count - 1]);
    keep_notes(notes, count, automaton.mcu_blocks(), track);
    add_mark(track, cursor);
  }
  stretch.end_mark = track.marks.size();
  return count == kSteps;
}

void decode_stretches(const Automaton& automaton, const uint8_t* data, std::span<Stretch> stretches,
                      std::span<Track> tracks) {
  static constexpr std::array<decltype(&take_steps<1>), kInterleavedStretches> kTakeSteps = {
      take_steps<1>, take_steps<2>, take_steps<3>, take_steps<4>};
  std::array<Notes, kInterleavedStretches> notes;
  std::array<Cursor, kInterleavedStretches> cursors;
  std::array<Stretch*, kInterleavedStretches> running{};
  size_t active = 0;
  auto waiting = stretches.begin();
  const auto begin_next = [&](Track& track) {
    // Few streams have shorter symbols or blocks, so a track seldom has to move.
    track.coefficients.room(waiting->bits() / 4 + kSteps);
    track.block_starts.room(waiting->bits() / 24 + 2 * kSteps);
    track.dc.room(waiting->bits() / 24 + 2 * kSteps);
    waiting->track = &track;
    waiting->first_mark = track.marks.size();
    add_mark(track, waiting->start);
    cursors[active] = waiting->start;
    running[active++] = &*waiting++;
  };
  while (active < tracks.size() && waiting != stretches.end()) begin_next(tracks[active]);
  while (active > 0) {
    kTakeSteps[active - 1](automaton, data, cursors.data(), notes.data());
    for (size_t s = active; s-- > 0;) {
      if (keep_round(automaton, notes[s], cursors[s], *running[s])) continue;
      Track& track = *running[s]->track;
      running[s] = running[--active];
      cursors[s] = cursors[active];
      if (waiting != stretches.end()) begin_next(track);
    }
  }
}

}  // namespace
}  // namespace octile::codec::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace octile::codec {

DecodeStretches decode_stretches_for(Isa isa) {
  return OCTILE_FOR_ISA(isa, decode_stretches, &HWY_STATIC_DISPATCH(decode_stretches));
}

}  // namespace octile::codec
#endif
