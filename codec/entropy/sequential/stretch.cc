#include "codec/entropy/sequential/stretch.h"

#include <algorithm>
#include <array>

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
// the bits it began at. Vector code then works out values and positions.
constexpr int kSteps = 64;
static_assert(kSteps * step::kMaxBits / 8 + 16 <= kScanPadding,
              "a round that starts in the data stays in its padding");

struct Notes {
  alignas(64) std::array<uint64_t, kSteps> windows;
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
    notes.windows[i] = window;
    notes.steps[i] = last = next;
    window <<= next % 64;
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

#if OCTILE_VECTOR_TARGET
/// Lane i becomes the sum of lanes 0 to i.
HWY_INLINE U32s prefix_sums(U32s values) {
  values += hn::ShiftLeftLanes<1>(U32(), values);
  values += hn::ShiftLeftLanes<2>(U32(), values);
  const I32s lanes = hn::Iota(I32(), 0);
  for (int span = 4; span < kLanes32; span *= 2) {
    // The upper half of each group of 2 × span lanes adds the last lane of the lower half.
    const I32s source = hn::Or(hn::AndNot(hn::Set(I32(), span), lanes), hn::Set(I32(), span - 1));
    const auto upper = hn::RebindMask(U32(), hn::TestBit(lanes, hn::Set(I32(), span)));
    values += hn::IfThenElseZero(upper, hn::TableLookupLanes(values, hn::IndicesFromVec(U32(), source)));
  }
  return values;
}

/// As extend(), for each lane.
HWY_INLINE U32s values_of(const uint64_t* windows, U32s steps) {
  const U32s window = hn::ConcatOdd(U32(), hn::BitCast(U32(), hn::Load(U64(), windows + kLanes32 / 2)),
                                    hn::BitCast(U32(), hn::Load(U64(), windows)));
  const U32s code_length =
      hn::And(hn::ShiftRight<step::kCodeLengthShift>(steps), hn::Set(U32(), step::kCodeLengthMask));
  const U32s unused = hn::AndNot(steps - code_length, hn::Set(U32(), 31));  // 31 − size
  const U32s bits = window << code_length;
  const U32s positive = hn::BitCast(U32(), hn::BroadcastSignBit(hn::BitCast(I32(), bits)));
  const U32s raw = hn::ShiftRight<1>(bits) >> unused;
  return raw - (hn::AndNot(positive, hn::Set(U32(), 0x7FFFFFFF)) >> unused);
}
#endif

/// Adds the first `count` notes to a track. Returns the steps' bits joined by OR.
HWY_INLINE uint32_t convert_notes(const Notes& notes, int count, Track& track) {
  // In bounds: there is room for a whole round, and for one more vector where lanes are compressed.
  uint32_t* const coefficients = track.coefficients.room(kSteps);
  uint32_t* const starts = track.block_starts.room(kSteps + 16);
  uint32_t* const dc = track.dc.room(kSteps + 16);
  const auto first_symbol = static_cast<uint32_t>(track.coefficients.size());
  const auto current_block = static_cast<uint32_t>(track.dc.size() - 1);
  uint32_t blocks = 0;
  uint32_t any = 0;
  int i = 0;
#if OCTILE_VECTOR_TARGET
  U32s any_lanes = hn::Zero(U32());
  for (; i + kLanes32 <= count; i += kLanes32) {
    const U32s steps = hn::Load(U32(), &notes.steps[i]);
    const U32s values = values_of(&notes.windows[i], steps);
    const auto is_dc = hn::TestBit(steps, hn::Set(U32(), step::kIsDc));
    const U32s after =
        hn::And(hn::ShiftRight<step::kStateShift>(steps), hn::Set(U32(), step::kStatesPerBlock - 1));
    const U32s place = prefix_sums(hn::IfThenElseZero(is_dc, hn::Set(U32(), 64))) +
                       hn::Min(after, hn::Set(U32(), 64)) + hn::Set(U32(), (current_block + blocks) * 64 - 1);
    hn::StoreU(hn::OrAnd(hn::ShiftLeft<16>(values), place, hn::Set(U32(), 0xFFFF)), U32(), coefficients + i);
    hn::StoreU(compress_lanes(hn::Iota(U32(), 0) + hn::Set(U32(), first_symbol + i), is_dc), U32(),
               starts + blocks);
    hn::StoreU(compress_lanes(values, is_dc), U32(), dc + blocks);
    blocks += hn::CountTrue(U32(), is_dc);
    any_lanes = hn::Or(any_lanes, steps);
  }
  any = hn::AllFalse(U32(), hn::TestBit(any_lanes, hn::Set(U32(), step::kIsInvalid))) ? 0 : step::kIsInvalid;
#endif
  for (; i < count; ++i) {
    const uint32_t one = notes.steps[i];
    const uint32_t code_length = one >> step::kCodeLengthShift & step::kCodeLengthMask;
    const int value =
        extend(notes.windows[i] << code_length, static_cast<int>((one & step::kLengthMask) - code_length));
    starts[blocks] = first_symbol + i;
    dc[blocks] = value;
    blocks += (one & step::kIsDc) != 0 ? 1 : 0;
    const uint32_t position = std::min<uint32_t>((one >> step::kStateShift) % step::kStatesPerBlock, 64) - 1;
    coefficients[i] =
        static_cast<uint32_t>(value) << 16 | (((current_block + blocks) * 64 + position) & 0xFFFF);
    any |= one;
  }
  track.coefficients.commit(coefficients + count);
  track.block_starts.commit(starts + blocks);
  track.dc.commit(dc + blocks);
  return any;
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
    const size_t first = track.coefficients.size();
    if ((convert_notes(notes, count, track) & step::kIsInvalid) != 0) {
      for (int i = 0; i < count; ++i) {
        if ((notes.steps[i] & step::kIsInvalid) != 0) track.invalid.push_back(first + i);
      }
    }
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
