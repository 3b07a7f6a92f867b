// Exif (CIPA DC-008), from its TIFF header on.
#pragma once

#include <string>

#include "codec/metadata/formats/tiff.h"
#include "octile/metadata.h"

namespace octile::codec {

namespace exif_tag {
// In the first directory
inline constexpr uint32_t kWidth = 0x0100, kHeight = 0x0101, kMake = 0x010F, kOrientation = 0x0112,
                          kXResolution = 0x011A, kYResolution = 0x011B, kResolutionUnit = 0x0128,
                          kPhotoDirectory = 0x8769, kGpsDirectory = 0x8825;
// Also there: whole copies of other kinds of metadata
inline constexpr uint32_t kXmp = 0x02BC, kIptc = 0x83BB, kPhotoshop = 0x8649, kProfile = 0x8773;
// In the photo's directory
inline constexpr uint32_t kSubjectArea = 0x9214, kMakerNote = 0x927C, kColorSpace = 0xA001,
                          kPixelWidth = 0xA002, kPixelHeight = 0xA003, kInteroperabilityDirectory = 0xA005,
                          kFocalPlaneXResolution = 0xA20E, kFocalPlaneYResolution = 0xA20F,
                          kSubjectLocation = 0xA214;
// In the second directory, which is the thumbnail's
inline constexpr uint32_t kStripOffsets = 0x0111, kStripBytes = 0x0117, kThumbnailOffset = 0x0201,
                          kThumbnailBytes = 0x0202;
}  // namespace exif_tag

inline uint64_t photo_directory(const Tiff& exif) {
  return exif.number(exif.first_directory(), exif_tag::kPhotoDirectory);
}

inline uint64_t thumbnail_directory(const Tiff& exif) {
  const uint64_t second = exif.next_directory(exif.first_directory());
  return second == exif.first_directory() ? 0 : second;
}

/// Without the signature that it has in a JPEG file, which some programs pass along.
std::span<const uint8_t> bare_exif(std::span<const uint8_t> exif);

/// From 1 to 8.
int exif_orientation(std::span<const uint8_t> exif);

/// Adds the tag unless the value is 1. Data that is absent or broken is replaced.
void set_exif_orientation(int orientation, Bytes& exif);

std::optional<Density> exif_density(std::span<const uint8_t> exif);

/// Unless it has one. Data that is absent or broken is replaced.
void add_exif_density(const Density& density, Bytes& exif);

/// What of the picture's look depends on Exif alone, besides the orientation.
struct ExifLook {
  bool density = false;
  bool color_space = false;
  bool headroom = false;  ///< Of Apple's gain map
};

/// Exif with only that. Empty if there is nothing to say.
Bytes exif_of_look(std::span<const uint8_t> exif, const ExifLook& look);

/// Empty unless it is a JPEG file.
std::span<const uint8_t> exif_thumbnail(const Tiff& exif);

/// Blanks a thumbnail of any format, and takes its directory out. Returns whether there was one.
bool erase_thumbnail(Bytes& exif);

void replace_thumbnail(std::span<const uint8_t> jpeg, Bytes& exif);

/// Makes the data at most `capacity` bytes by dropping previews first, then the largest values. Returns what
/// went, in words.
std::string fit_exif(size_t capacity, Bytes& exif);

}  // namespace octile::codec
