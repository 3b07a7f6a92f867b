// The one model of a file's metadata: its segments in their order, and its trailer in parts. Each command
// reads it, edits it and writes it; Metadata is a typed view of it. Three rules hold for every edit. Nothing
// goes unasked and unnamed, nothing that stays is stale, and what is stripped is gone from every copy.
#pragma once

#include <algorithm>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "codec/metadata/segment.h"
#include "octile/header.h"

namespace octile::codec {

using Warnings = std::vector<std::string>;

inline void warn_once(const std::string& warning, Warnings& warnings) {
  if (std::find(warnings.begin(), warnings.end(), warning) == warnings.end()) warnings.push_back(warning);
}

struct MetadataModel {
  std::vector<Segment> segments;  ///< Of any size, until prepare_to_write() has fitted them
  std::vector<Attachment> trailer;
};

/// `segments` are those found in `file`, of which the first `leading` come before the first scan. Of the
/// later ones, those are left out that decoders ignore there but that would change the picture at the front.
MetadataModel read_model(std::span<const uint8_t> file, std::span<const Segment> segments, size_t leading,
                         size_t trailing_bytes);

/// Returns whether anything changed.
bool strip_model(MetadataModel& model, const Strip& what, Warnings& warnings);

/// Whether there is a C2PA manifest, whose signature any change to the file breaks.
bool is_signed(const MetadataModel& model);

/// Drops such a manifest, with a warning.
void drop_signature(MetadataModel& model, Warnings& warnings);

/// Changes the pixels of a thumbnail, gain map or other embedded JPEG file; the change is in that picture's
/// own pixels, and never scales. Of the result only the coded picture is used, so its metadata does not
/// matter. If it throws Error, the embedded picture is dropped.
using PictureEditor = std::function<Bytes(std::span<const uint8_t> jpeg, const PictureChange& change)>;

/// As Metadata::follow(). Greying also drops the colour profile and the Adobe segment.
void follow_change(MetadataModel& model, const PictureChange& change, const PictureEditor& editor,
                   Warnings& warnings);

/// The first step of writing a file. Makes every segment fit JPEG, and XMP and the index describe the
/// trailer. Afterwards, write the picture with `model.segments` directly behind its start marker.
void prepare_to_write(MetadataModel& model, Warnings& warnings);

/// The last step. Appends the trailer to that picture, and makes the offsets in its segments point there.
void append_trailer(const MetadataModel& model, Bytes& file);

size_t trailer_size(const MetadataModel& model);

std::vector<MetadataPart> list_parts(const MetadataModel& model);

}  // namespace octile::codec
