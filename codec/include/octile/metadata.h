#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "octile/image.h"

namespace octile {
namespace codec {
struct AttachmentLinks;
}

struct Density {
  enum class Unit { kAspectRatio, kPerInch, kPerCentimetre };

  Unit unit = Unit::kAspectRatio;
  uint16_t x = 1;
  uint16_t y = 1;

  bool operator==(const Density&) const = default;
};

/// Which metadata to drop, from the picture and from the pictures and clips that it carries. What decides the
/// look stays unless it is named: the orientation, the density, the colour space and a gain map. What may
/// hold a stripped kind but cannot be cleaned is dropped, with a warning.
struct Strip {
  bool exif = false;
  bool xmp = false;
  bool icc = false;
  bool comments = false;
  bool others = false;   ///< Makers' segments, previews and unknown trailers; also IPTC and C2PA
  bool iptc = false;     ///< With the rest of Photoshop's resources
  bool gps = false;      ///< Coordinates, and the names of places
  bool c2pa = false;     ///< A signed manifest
  bool trailer = false;  ///< Every attachment, a gain map included

  bool operator==(const Strip&) const = default;
};

/// An APPn segment.
struct ApplicationSegment {
  int number = 0;  ///< n, from 0 to 15
  Bytes payload;   ///< After the length, with its signature

  bool operator==(const ApplicationSegment&) const = default;
};

/// A part of the trailer, which is what follows the picture's end marker.
struct Attachment {
  enum class Kind { kGainMap, kPicture, kPreview, kClip, kOther };

  Kind kind = Kind::kOther;
  Bytes bytes;  ///< A whole JPEG or MP4 file, or a maker's wrapping of one
  /// What pointed at it in the file that it was read from, so that it can be made to point at it again.
  std::shared_ptr<const codec::AttachmentLinks> links = {};

  bool operator==(const Attachment& other) const { return kind == other.kind && bytes == other.bytes; }
};

/// What was done to a picture's pixels, in this order: scaling, turning, cropping and greying.
struct PictureChange {
  int width = 0;  ///< As stored, before the change
  int height = 0;
  double scale = 1;                   ///< Sizes round up.
  int turn = 1;                       ///< As if to undo this Exif orientation: 6 is a quarter turn clockwise.
  std::optional<Region> region = {};  ///< What is kept of the scaled and turned picture
  bool gray = false;
  std::optional<int> orientation = {};  ///< Exif's orientation afterwards; unset if it stays
};

/// One item of a list of all that a file carries.
struct MetadataPart {
  enum class Place { kNo, kYes, kUnknown };

  std::string name;  ///< "Exif", "IPTC", "gain map" and the like
  size_t bytes = 0;
  Place place = Place::kNo;  ///< Whether it tells where the picture was taken
  bool in_trailer = false;
};

/// What a file says about its picture. Empty fields are absent.
struct Metadata {
  Bytes icc_profile;
  Bytes exif;       ///< From the TIFF header on, as in PNG's eXIf chunk; "Exif\0\0" may come first.
  std::string xmp;  ///< The XML packet
  std::vector<Bytes> extended_xmp;  ///< JPEG's continuation segments for `xmp`, after their signature
  std::vector<std::string> comments;
  std::optional<Density> density;  ///< JFIF's, or else Exif's
  /// Photoshop's image resources, which hold IPTC's datasets. Bare datasets may be given too.
  Bytes iptc = {};
  std::vector<ApplicationSegment> other_segments = {};  ///< Those that no field above holds, in their order
  /// Only a function that reads a whole file fills this: read_metadata(), inspect(), read_coefficients().
  std::vector<Attachment> trailer = {};

  /// Exif's orientation, from 1 (upright, or not given) to 8.
  int orientation() const;

  /// Rewrites the orientation in Exif and XMP. Without Exif, a value other than 1 adds a minimal one.
  void set_orientation(int orientation);

  void strip(const Strip& what);
  /// Also tells what had to go besides, and whether a place is left.
  void strip(const Strip& what, std::vector<std::string>& warnings);

  /// Makes sizes, densities, thumbnails, a gain map and other attachments fit the changed picture. What
  /// cannot follow it is dropped, with a warning.
  void follow(const PictureChange& change, std::vector<std::string>& warnings);

  std::vector<MetadataPart> parts() const;

  bool operator==(const Metadata&) const = default;
};

/// All the metadata of a whole file, its trailer included, without decoding any pixels. Throws Error.
Metadata read_metadata(std::span<const uint8_t> jpeg);

/// The picture as it is shown under an Exif orientation.
Image turn_upright(ImageView stored, int orientation);

}  // namespace octile
