#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "codec/base/bytes.h"
#include "codec/frame/marker.h"
#include "octile/image.h"

namespace octile::codec {

inline constexpr size_t kMaxSegmentPayload = 65533;

/// An application segment or a comment.
struct Segment {
  int marker = 0;
  Bytes payload;
  size_t offset = 0;  ///< Of the marker, in the file that it was read from

  size_t file_size() const { return 4 + payload.size(); }
};

/// Told by a segment's marker and the signature that its payload starts with.
enum class SegmentKind {
  kJfif,
  kExif,
  kXmp,
  kExtendedXmp,
  kIcc,
  kMultiPicture,
  kAdobe,
  kComment,
  kPhotoshop,
  kThumbnail,    ///< JFIF's extension
  kBoxes,        ///< A C2PA manifest, other JUMBF data or JPEG XT's
  kGainMapInfo,  ///< ISO 21496-1
  kGainCurve,    ///< Apple's
  kFieldOrder,   ///< Of a frame of Motion JPEG
  kOther
};

SegmentKind kind_of(const Segment& segment);

/// The payload after the signature.
std::span<const uint8_t> content_of(const Segment& segment);
std::span<uint8_t> mutable_content_of(Segment& segment);

/// The most content that a segment in a file can have.
size_t capacity_of(SegmentKind kind);

Segment make_segment(SegmentKind kind, std::span<const uint8_t> content);

/// The first of that kind, or null.
const Segment* find_segment(std::span<const Segment> segments, SegmentKind kind);

/// The contents of all of that kind, one after another.
Bytes joined_contents(std::span<const Segment> segments, SegmentKind kind);

/// Puts one segment with this content, or none if it is empty, in the place of all of that kind.
void replace_contents(std::vector<Segment>& segments, SegmentKind kind, std::span<const uint8_t> content);

/// Returns whether there were any.
bool erase_segments(std::vector<Segment>& segments, SegmentKind kind);

/// For each segment, whether it is a part of a C2PA manifest.
std::vector<bool> find_manifest(std::span<const Segment> segments);

/// "Exif", or for an unknown kind its marker and signature: "APP12 (Ducky)".
std::string name_of(const Segment& segment);

}  // namespace octile::codec
