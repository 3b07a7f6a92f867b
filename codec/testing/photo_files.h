// Files with the metadata that phones, cameras and agencies write. It shares no code with codec/metadata.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "codec/testing/file_parts.h"

namespace octile::testing {

/// Every place in these files is one of the two, so that a search of the bytes finds any that is left.
inline constexpr std::string_view kTown = "Atlantis";
inline constexpr std::string_view kCoordinates = "+12.5822+065.7225/";

/// Each item holds the text in its comment.
struct PhotoRecipe {
  int orientation = 1;
  bool exif = false;             ///< exif-artist; with a place, sizes, densities and a thumbnail
  bool second_exif = false;      ///< spare-artist
  bool xmp = false;              ///< xmp-creator; with a place, sizes and a face
  bool iptc = false;             ///< iptc-credit; with a place and a clipping path
  bool comment = false;          ///< a-comment
  bool makers_segment = false;   ///< makers-data
  bool manifest = false;         ///< signed-claim
  bool gain_map = false;         ///< GainMapMax
  bool second_picture = false;   ///< second-artist; with a place
  bool note_preview = false;     ///< preview-comment; Minolta's maker note points at it, so it needs `exif`.
  bool unknown_trailer = false;  ///< unknown-tail
  bool clip = false;             ///< clip-frames; with a place
  bool samsung = false;          ///< samsung-note; with a country's code. It wraps the clip.
};

inline constexpr int kPhotoWidth = 96;
inline constexpr int kPhotoHeight = 64;

/// The picture, its thumbnail and its attachments all show photo_scene().
Bytes photo_file(const PhotoRecipe& recipe);

PhotoRecipe recipe_of_everything();

/// Four flat quarters of different greys, so that any turn or crop shows.
Image photo_scene(int width, int height);

struct Tag {
  int id = 0;
  int type = 0;  ///< 2 text, 3 short, 4 long, 5 fraction, 7 bytes
  Bytes value = {};
  std::vector<Tag> directory = {};
};

Tag text_tag(int id, std::string_view text);
Tag number_tag(int id, int type, const std::vector<uint32_t>& numbers);

/// A big-endian directory followed by its values, for the offset `at`.
Bytes directory_of(const std::vector<Tag>& tags, size_t at, uint32_t next = 0);

/// Big-endian.
Bytes exif_of(const std::vector<Tag>& tags, const Bytes& thumbnail = {});

/// A packet with one rdf:Description.
std::string xmp_of(std::string_view attributes, std::string_view elements = "");

Bytes big_endian(uint32_t value, int width = 4);
Bytes box_of(std::string_view type, const Bytes& body);

/// An MP4 file with one video track in this format, and these boxes in its moov box.
Bytes clip_with(const Bytes& boxes, std::string_view format = "avc1");

bool holds_text(std::span<const uint8_t> bytes, std::string_view text);

}  // namespace octile::testing
