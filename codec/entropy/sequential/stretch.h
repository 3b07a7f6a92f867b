// Decodes stretches of a sequential Huffman scan to lists of coefficients.
//
// Each symbol's look-up waits for the one before, which leaves most of a core idle. So one thread decodes
// several stretches at once, taking a step of each in turn.
#pragma once

#include <span>

#include "codec/entropy/sequential/automaton.h"
#include "codec/entropy/sequential/track.h"

namespace octile::codec {

inline constexpr int kInterleavedStretches = 4;

/// The symbols from `start` on that end at or before bit `limit`.
struct Stretch {
  Cursor start;
  uint32_t limit = 0;
  uint32_t run_up_limit = 0;  ///< The symbols that end at or before this bit are decoded, but not kept.

  // The result: the first of the marks is before the first symbol that is kept, and the last after the last.
  Track* track = nullptr;
  size_t first_mark = 0;
  size_t end_mark = 0;

  uint32_t bits() const { return limit - std::min(start.bit, limit); }

  std::span<const Mark> marks() const {
    return track->marks.span().subspan(first_mark, end_mark - first_mark);
  }
};

/// `data` must be readable for kScanPadding bytes past every limit. There are at most kInterleavedStretches
/// tracks.
using DecodeStretches = void (*)(const Automaton& automaton, const uint8_t* data,
                                 std::span<Stretch> stretches, std::span<Track> tracks);

DecodeStretches decode_stretches_for(Isa isa);

}  // namespace octile::codec
