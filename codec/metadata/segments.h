// Between application segments and Metadata.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "codec/metadata/segment.h"
#include "octile/header.h"

namespace octile::codec {

enum class SegmentKind { kJfif, kExif, kXmp, kExtendedXmp, kIcc, kMultiPicture, kAdobe, kComment, kOther };

SegmentKind kind_of(const Segment& segment);

/// The payload after the signature.
std::span<const uint8_t> content_of(const Segment& segment);

Segment make_segment(SegmentKind kind, std::span<const uint8_t> content);

/// JFIF decides, then Adobe's flag, then the component ids.
ColorSpace color_space_of(std::span<const Segment> segments, std::span<const Component> components);

/// What is broken is dropped, with a warning.
Metadata read_metadata(std::span<const Segment> segments, ColorSpace space,
                       std::vector<std::string>& warnings);

/// The segments that state the colour space and the metadata. What JPEG cannot hold is dropped, with a
/// warning.
std::vector<Segment> make_segments(const Metadata& metadata, ColorSpace space,
                                   std::vector<std::string>& warnings);

/// Whether this is an ICC profile for pixels of that colour space.
bool profile_fits(std::span<const uint8_t> profile, ColorSpace space);

}  // namespace octile::codec
