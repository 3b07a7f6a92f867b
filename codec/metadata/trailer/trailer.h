// What follows a picture's end marker, and keeping the segments true to it.
#pragma once

#include <functional>

#include "codec/metadata/formats/xmp_document.h"
#include "codec/metadata/model.h"

namespace octile::codec {

/// Whether these are the segments of a gain map itself, and not of the picture that has one.
bool is_gain_map(std::span<const Segment> segments);

bool has_attachment(const MetadataModel& model, Attachment::Kind kind);

/// "gain map", "motion clip" and the like.
std::string name_of(const Attachment& attachment);

/// Drops the attachments for which `stays` returns false; it may also edit them. Offsets in Exif that pointed
/// at them are cleared. Returns whether any went.
bool filter_trailer(MetadataModel& model, const std::function<bool(Attachment&)>& stays, Warnings& warnings);

/// Takes the names of attachments that are not there out of XMP and the index. Returns whether there were
/// any.
bool forget_missing(MetadataModel& model, Warnings& warnings);

// XMP's part, which follows Google's container, Ultra HDR and motion photo formats and Apple's gain maps.

/// Whether a reader needs this property to use the picture as a gain map, or to find its attachments.
bool serves_trailer(const XmpNode& property, const MetadataModel& model, bool is_itself_gain_map);

/// Returns whether anything changed.
bool forget_missing_in_xmp(MetadataModel& model, bool keeps_gain_map, Warnings& warnings);

void update_lengths_in_xmp(MetadataModel& model, Warnings& warnings);

}  // namespace octile::codec
