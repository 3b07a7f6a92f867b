// The part of decoding that must go a symbol at a time. It notes no more than each step of the automaton and
// the bits that it took, and leaves the rest to the vector code of notes-inl.h.

#if defined(OCTILE_CODEC_ENTROPY_SEQUENTIAL_STEPS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef OCTILE_CODEC_ENTROPY_SEQUENTIAL_STEPS_INL_H
#undef OCTILE_CODEC_ENTROPY_SEQUENTIAL_STEPS_INL_H
#else
#define OCTILE_CODEC_ENTROPY_SEQUENTIAL_STEPS_INL_H
#endif

#include "codec/entropy/bytes/scan_reader.h"
#include "codec/entropy/sequential/automaton.h"
#include "codec/entropy/sequential/track.h"
#include "codec/simd/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace octile::codec::HWY_NAMESPACE {

/// Work goes in rounds of this many steps of each stretch.
inline constexpr int kSteps = 64;
static_assert(kSteps * step::kMaxBits / 8 + 16 <= kScanPadding,
              "a round that starts in the data stays in its padding");

struct Notes {
  /// Each ends with the value, and the kLookupBits that follow it.
  alignas(64) std::array<uint32_t, kSteps> bits;
  alignas(64) std::array<uint32_t, kSteps> steps;
};

/// So many steps are taken from one 64-bit window of the stream.
inline constexpr int kStepsAtOnce = 4;
/// The bits of a window that symbols may take. The rest are for looking up the next one.
inline constexpr uint32_t kWindowRoom = 64 - kLookupBits;
static_assert(step::kUnknownLength > kWindowRoom && kStepsAtOnce * step::kUnknownLength + 7 < 256,
              "one byte of the room that is left tells whether the steps fitted");

/// Takes each step from a window of its own, whatever its length.
HWY_NOINLINE inline void take_steps_slowly(const Automaton& automaton, const uint8_t* data, Cursor& cursor,
                                           Notes& notes, size_t first) {
  for (size_t i = first; i < first + kStepsAtOnce; ++i) {
    const uint64_t window = load_big_endian(data + cursor.bit / 8) << cursor.bit % 8;
    const Automaton::Lookup& lookup = automaton.lookup_after(cursor.state);
    uint32_t entry = lookup.find_short(window);
    if (entry == step::kUnknownLength) entry = lookup.find_long(window);
    const uint32_t length = entry & step::kLengthMask;
    notes.bits[i] = static_cast<uint32_t>(window >> (kWindowRoom - length));
    notes.steps[i] = cursor.state = automaton.state_after(cursor.state) + entry;
    cursor.bit += length;
  }
}

/// Takes a round of each of kCount stretches, one step of each in turn. It takes them as if their codes were
/// short and all fitted the window, and only then asks if that was so. Until the round ends, a cursor holds
/// its whole last step in place of the state.
template <int kCount>
HWY_NOINLINE void take_steps(const Automaton& automaton, const uint8_t* data, Cursor* cursors, Notes* notes) {
  for (size_t first = 0; first < kSteps; first += kStepsAtOnce) {
    uint64_t windows[kCount];
    uint32_t rooms[kCount];  // Only the low byte counts, so whole steps can be subtracted.
    uint32_t steps[kCount];
#pragma GCC unroll 8
    for (int s = 0; s < kCount; ++s) {
      windows[s] = load_big_endian(data + cursors[s].bit / 8);
      rooms[s] = kWindowRoom - cursors[s].bit % 8;
      steps[s] = cursors[s].state;
    }
#pragma GCC unroll 4
    for (size_t i = 0; i < kStepsAtOnce; ++i) {
#pragma GCC unroll 8
      for (int s = 0; s < kCount; ++s) {
        const auto bits = static_cast<uint32_t>(windows[s] >> rooms[s] % 64);
        if (i > 0) notes[s].bits[first + i - 1] = bits;
        steps[s] = automaton.state_after(steps[s]) + automaton.lookup_after(steps[s]).find_in_low_bits(bits);
        notes[s].steps[first + i] = steps[s];
        rooms[s] -= steps[s];
      }
    }
#pragma GCC unroll 8
    for (int s = 0; s < kCount; ++s) {
      notes[s].bits[first + kStepsAtOnce - 1] = static_cast<uint32_t>(windows[s] >> rooms[s] % 64);
      if (const uint32_t room = rooms[s] & step::kLengthMask; HWY_LIKELY(room <= kWindowRoom)) {
        cursors[s].bit = cursors[s].bit / 8 * 8 + kWindowRoom - room;
        cursors[s].state = steps[s];
      } else {
        take_steps_slowly(automaton, data, cursors[s], notes[s], first);
      }
    }
  }
  for (int s = 0; s < kCount; ++s) cursors[s].state = automaton.state_after(cursors[s].state);
}

}  // namespace octile::codec::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
