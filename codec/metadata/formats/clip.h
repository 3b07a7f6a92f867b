// The MP4 or QuickTime clip of a motion photo (ISO/IEC 14496-12). It is edited in place, so that its tables
// of offsets stay right.
#pragma once

#include <span>

#include "codec/metadata/formats/clues.h"

namespace octile::codec {

/// A clip beyond one of these cannot be cleaned or turned.
inline constexpr size_t kMaxClipBoxes = 16384;
inline constexpr int kMaxClipDepth = 12;

/// The length of the clip that `bytes` start with; 0 if they start with none.
size_t clip_size(std::span<const uint8_t> bytes);

struct ClipCleaning {
  bool succeeded = false;  ///< False if it is damaged, or has a track that may record positions
  bool changed = false;
  bool found_place = false;
};

/// Turns the boxes with what is stripped into empty free ones. A clip's dates and descriptions count as Exif.
ClipCleaning clean_clip(std::span<uint8_t> clip, const Strip& what);

/// Makes players show it turned clockwise. Returns false if it cannot.
bool turn_clip(std::span<uint8_t> clip, int quarter_turns);

}  // namespace octile::codec
