// Stripping, which is also how a place is found: a part holds one if stripping places takes one out of it.
#pragma once

#include <optional>

#include "codec/metadata/formats/clues.h"
#include "codec/metadata/model.h"

namespace octile::codec {

/// Further kinds of unknown segments are not told apart.
inline constexpr size_t kMaxListedParts = 64;

class Stripper {
 public:
  Stripper(const Strip& what, Warnings& warnings, int depth = 0);

  void strip(MetadataModel& model);

  bool changed() const { return changed_; }
  /// Of what was stripped, if places were asked for: kUnknown if it could not be cleaned, and went whole.
  Place place() const { return place_; }

 private:
  void strip_exif(MetadataModel& model);
  /// Returns whether it stays.
  bool clean_exif(Segment& segment);
  /// Whether stripping changes a copy of metadata that other metadata holds.
  bool changes_copy(const Segment& copy);
  void strip_xmp(MetadataModel& model, bool is_itself_gain_map);
  void strip_xmp_places(MetadataModel& model);
  void strip_photoshop(std::vector<Segment>& segments);
  void strip_other_segments(MetadataModel& model, bool keeps_gain_map);

  /// Each returns whether it stays.
  bool clean_attachment(Attachment& attachment);
  bool clean_clip_bytes(std::span<uint8_t> clip);
  bool clean_samsung_trailer(Bytes& bytes);
  /// Of bytes that cannot be read. `hides_places` is for those that could hold a place without a clue to it.
  bool may_stay_unread(std::span<const uint8_t> bytes, bool hides_places);
  /// Nothing if the picture is clean already; empty if it cannot be cleaned.
  std::optional<Bytes> cleaned_picture(std::span<const uint8_t> jpeg);
  void clean_pictures_within(std::span<uint8_t> bytes);

  /// Warns that it goes. Returns false, for "does not stay".
  bool give_up(const std::string& name);
  void note(Place found);

  Strip what_;
  Warnings& warnings_;
  int depth_;
  bool changed_ = false;
  Place place_ = Place::kNo;
};

/// Takes out a C2PA manifest and XMP's link to one. Returns whether there was either.
bool erase_manifest(MetadataModel& model, Warnings& warnings);

Place place_in(MetadataModel model);

}  // namespace octile::codec
