// The list of all that a file carries.

#include <algorithm>
#include <utility>

#include "codec/metadata/formats/exif.h"
#include "codec/metadata/formats/maker_note.h"
#include "codec/metadata/stripper.h"
#include "codec/metadata/trailer/trailer.h"

namespace octile::codec {

Place place_in(MetadataModel model) {
  Warnings unheard;
  Stripper finder({.gps = true}, unheard);
  finder.strip(model);
  return finder.place();
}

std::vector<MetadataPart> list_parts(const MetadataModel& model) {
  std::vector<MetadataPart> parts;
  std::vector<MetadataModel> groups;  // Each part's segments
  const std::vector<bool> in_manifest = find_manifest(model.segments);
  const Segment* const first_exif = find_segment(model.segments, SegmentKind::kExif);
  for (size_t i = 0; i < model.segments.size(); ++i) {
    const Segment& segment = model.segments[i];
    const SegmentKind kind = kind_of(segment);
    if (kind == SegmentKind::kJfif || kind == SegmentKind::kAdobe) continue;
    std::string name = in_manifest[i] ? "C2PA manifest" : name_of(segment);
    if (kind == SegmentKind::kExif && &segment != first_exif) name = "second Exif";
    const auto find = [&] { return std::ranges::find(parts, name, &MetadataPart::name) - parts.begin(); };
    if (kind == SegmentKind::kOther && find() >= std::ptrdiff_t{kMaxListedParts}) name = "other segments";
    const size_t index = find();
    if (index == parts.size()) {
      parts.push_back({name});
      groups.emplace_back();
    }
    parts[index].bytes += content_of(segment).size() -
                          (kind == SegmentKind::kIcc ? std::min<size_t>(2, content_of(segment).size()) : 0);
    groups[index].segments.push_back(segment);
  }
  for (size_t i = 0; i < groups.size(); ++i) parts[i].place = place_in(std::move(groups[i]));

  // These two are listed apart from the Exif data that holds them.
  if (const std::optional<Tiff> exif =
          first_exif != nullptr ? Tiff::open(content_of(*first_exif)) : std::nullopt) {
    const std::optional<MakerNote> note = find_maker_note(*exif);
    const std::ptrdiff_t index =
        std::ranges::find(parts, name_of(*first_exif), &MetadataPart::name) - parts.begin();
    for (const MetadataPart& inner : {MetadataPart{"Exif thumbnail", exif_thumbnail(*exif).size()},
                                      MetadataPart{"maker note", note ? note->size : 0}}) {
      parts[index].bytes -= std::min(parts[index].bytes, inner.bytes);
      if (inner.bytes > 0) parts.insert(parts.begin() + index + 1, inner);
    }
  }
  for (const Attachment& attachment : model.trailer)
    parts.push_back({name_of(attachment), attachment.bytes.size(), place_in({{}, {attachment}}), true});
  return parts;
}

}  // namespace octile::codec
