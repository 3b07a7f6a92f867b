// The maker's own part of Exif. Most are a TIFF directory behind a signature; no standard says more.
#pragma once

#include "codec/metadata/formats/tiff.h"

namespace octile::codec {

struct MakerNote {
  enum class Maker { kApple, kCanon, kNikon, kPanasonic, kSamsung, kSony, kOther };

  Maker maker = Maker::kOther;
  size_t at = 0;  ///< In the Exif data, like `base`
  size_t size = 0;
  bool can_move = false;   ///< Whether its offsets count from within itself
  size_t base = 0;         ///< Where they count from
  uint64_t directory = 0;  ///< From `base`; 0 if its layout is not known
  ByteOrder order = ByteOrder::kBig;

  Tiff tiff(const Tiff& exif) const { return {exif.bytes().subspan(base), order}; }
};

std::optional<MakerNote> find_maker_note(const Tiff& exif);

/// Blanks the names of places that Nikon, Panasonic and Samsung cameras look up. Returns whether there were
/// any.
bool erase_maker_places(const TiffEditor& exif);

/// An iPhone's note with only the two values that say how bright its gain map is shown; else empty.
Bytes maker_note_of_headroom(const Tiff& exif);

}  // namespace octile::codec
