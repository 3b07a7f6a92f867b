#include "codec/entropy/sequential/stretch.h"

#include <array>

#include "transform/simd/dispatch.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "codec/entropy/sequential/stretch.cc"
#include "hwy/foreach_target.h"

#include "codec/entropy/sequential/notes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace octile::codec::HWY_NAMESPACE {
namespace {

HWY_INLINE void add_mark(Track& track, Cursor cursor) {
  track.marks.push_back({cursor, static_cast<uint32_t>(track.coefficients.size()),
                         static_cast<uint32_t>(track.block_starts.size())});
}

/// Takes back the steps of a round that end after `limit`, and returns how many are left. `before` is where
/// the round began.
HWY_INLINE int take_back(const Automaton& automaton, const Notes& notes, uint32_t limit, Cursor before,
                         Cursor& cursor) {
  if (HWY_LIKELY(cursor.bit <= limit)) return kSteps;
  int count = kSteps;
  for (; count > 0 && cursor.bit > limit; --count) cursor.bit -= notes.steps[count - 1] & step::kLengthMask;
  cursor.state = count > 0 ? automaton.state_after(notes.steps[count - 1]) : before.state;
  return count;
}

/// A stretch that is being decoded.
struct Runner {
  Stretch* stretch;
  bool is_running_up;
  Cursor round_start;

  /// Keeps what belongs to the stretch of the round that led to `cursor`. Returns whether the stretch goes
  /// on.
  HWY_INLINE bool finish_round(const Automaton& automaton, const Notes& notes, Cursor& cursor) {
    Track& track = *stretch->track;
    const uint32_t limit = is_running_up ? stretch->run_up_limit : stretch->limit;
    const int count = take_back(automaton, notes, limit, round_start, cursor);
    round_start = cursor;
    if (HWY_UNLIKELY(is_running_up)) {
      is_running_up = count == kSteps;
      if (!is_running_up) add_mark(track, cursor);
      return true;
    }
    if (count > 0) {
      keep_notes(notes, count, track);
      add_mark(track, cursor);
    }
    stretch->end_mark = track.marks.size();
    return count == kSteps;
  }
};

void decode_stretches(const Automaton& automaton, const uint8_t* data, std::span<Stretch> stretches,
                      std::span<Track> tracks) {
  static constexpr std::array<decltype(&take_steps<1>), kInterleavedStretches> kTakeSteps = {
      take_steps<1>, take_steps<2>, take_steps<3>, take_steps<4>};
  std::array<Notes, kInterleavedStretches> notes;
  std::array<Cursor, kInterleavedStretches> cursors;
  std::array<Runner, kInterleavedStretches> runners;
  size_t active = 0;
  auto waiting = stretches.begin();
  const auto begin_next = [&](Track& track) {
    // Few streams have shorter symbols or blocks, so a track seldom has to move.
    track.coefficients.room(waiting->bits() / 4 + kSteps);
    track.block_starts.room(waiting->bits() / 24 + 2 * kSteps);
    waiting->track = &track;
    waiting->first_mark = track.marks.size();
    const bool runs_up = waiting->run_up_limit > waiting->start.bit;
    if (!runs_up) add_mark(track, waiting->start);
    cursors[active] = waiting->start;
    runners[active++] = {&*waiting, runs_up, waiting->start};
    ++waiting;
  };
  while (active < tracks.size() && waiting != stretches.end()) begin_next(tracks[active]);
  while (active > 0) {
    kTakeSteps[active - 1](automaton, data, cursors.data(), notes.data());
    for (size_t s = active; s-- > 0;) {
      if (runners[s].finish_round(automaton, notes[s], cursors[s])) continue;
      Track& track = *runners[s].stretch->track;
      runners[s] = runners[--active];
      cursors[s] = cursors[active];
      if (waiting != stretches.end()) begin_next(track);
    }
  }
  for (Track& track : tracks) track.sum_dc(automaton.mcu_blocks());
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
