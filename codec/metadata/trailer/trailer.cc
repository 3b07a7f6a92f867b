#include "codec/metadata/trailer/trailer.h"

#include <algorithm>
#include <utility>

#include "codec/metadata/fit.h"
#include "codec/metadata/formats/clues.h"
#include "codec/metadata/formats/loose_thumbnail.h"
#include "codec/metadata/formats/picture_index.h"
#include "codec/metadata/formats/samsung.h"
#include "codec/metadata/trailer/links.h"

namespace octile::codec {
namespace {

struct ListedPicture {
  IndexLink link;
  size_t offset;  ///< In the trailer
};

/// What the index is to say of the trailer as it is now. A picture that the caller added has no number yet.
std::vector<ListedPicture> listed_pictures(const MetadataModel& model) {
  constexpr uint32_t kLargePreviewType = 0x010001;
  std::vector<ListedPicture> listed;
  size_t offset = 0;
  for (const Attachment& attachment : model.trailer) {
    const auto size = static_cast<uint32_t>(attachment.bytes.size());
    if (attachment.links) {
      for (IndexLink link : attachment.links->index) {
        if (size != attachment.links->size && link.start != 0) continue;
        if (size != attachment.links->size) link.size = size;
        listed.push_back({link, offset + link.start});
      }
    } else if (attachment.kind != Attachment::Kind::kClip && attachment.kind != Attachment::Kind::kOther) {
      listed.push_back(
          {{0, attachment.kind == Attachment::Kind::kPreview ? kLargePreviewType : 0, 0, size}, offset});
    }
    offset += size;
  }
  return listed;
}

std::vector<IndexEntry> index_entries(std::span<const Segment> segments) {
  const Segment* const index = find_segment(segments, SegmentKind::kMultiPicture);
  return index != nullptr ? read_picture_index(content_of(*index)) : std::vector<IndexEntry>();
}

/// Whether the index has exactly one entry for each, as it was read.
bool index_fits(std::span<const ListedPicture> listed, size_t entries) {
  std::vector<bool> seen(entries);
  for (const ListedPicture& picture : listed) {
    if (picture.link.number == 0 || picture.link.number >= entries || seen[picture.link.number]) return false;
    seen[picture.link.number] = true;
  }
  return listed.size() + 1 == entries;
}

bool has_same_layout(const MetadataModel& model) {
  const size_t total = trailer_size(model);
  size_t offset = 0;
  return std::ranges::all_of(model.trailer, [&](const Attachment& attachment) {
    const AttachmentLinks* const links = attachment.links.get();
    return links != nullptr && links->offset == std::exchange(offset, offset + attachment.bytes.size()) &&
           links->size == attachment.bytes.size() && links->trailer_size == total;
  });
}

/// Where the content of the first segment of that kind is in the file that was written; empty if there is
/// none.
std::span<uint8_t> written_content(const MetadataModel& model, SegmentKind kind, Bytes& file) {
  size_t end = 2;
  for (const Segment& segment : model.segments) {
    end += segment.file_size();
    if (kind_of(segment) == kind)
      return part_of(std::span(file), end - content_of(segment).size(), content_of(segment).size());
  }
  return {};
}

bool is_in_force(const ExifLink& link, std::span<const uint8_t> exif) {
  return lies_within(exif, link.at, 4) && read_number(exif, link.at, 4, link.order) == link.value;
}

void correct_index(const MetadataModel& model, Bytes& file) {
  const std::span<uint8_t> index = written_content(model, SegmentKind::kMultiPicture, file);
  const std::vector<IndexEntry> entries = read_picture_index(index);
  if (entries.empty()) return;
  if (entries[0].offset == 0) set_index_entry(index, 0, file.size(), 0);
  const std::vector<ListedPicture> listed = listed_pictures(model);
  const bool keeps_numbers = index_fits(listed, entries.size());
  const size_t to_trailer = file.data() + file.size() - index.data();
  for (size_t i = 0; i < listed.size(); ++i)
    set_index_entry(index, keeps_numbers ? listed[i].link.number : i + 1, listed[i].link.size,
                    to_trailer + listed[i].offset);
}

void correct_exif(const MetadataModel& model, Bytes& file) {
  const std::span<uint8_t> exif = written_content(model, SegmentKind::kExif, file);
  auto position = static_cast<int64_t>(file.size());
  for (const Attachment& attachment : model.trailer) {
    for (const ExifLink& link : attachment.links ? attachment.links->exif : std::vector<ExifLink>()) {
      if (!is_in_force(link, exif)) continue;
      const int64_t offset = position - (link.from_file_start ? 0 : exif.data() - file.data());
      write_number(exif, link.at, 4, link.value + (offset - link.attachment_offset), link.order);
      if (link.length_at != 0 && attachment.bytes.size() != attachment.links->size)
        write_number(exif, link.length_at, 4, attachment.bytes.size(), link.order);
    }
    position += static_cast<int64_t>(attachment.bytes.size());
  }
}

void clear_exif_links(const Attachment& attachment, std::vector<Segment>& segments) {
  const auto segment = std::ranges::find(segments, SegmentKind::kExif, kind_of);
  if (segment == segments.end() || !attachment.links) return;
  const std::span<uint8_t> exif = mutable_content_of(*segment);
  for (const ExifLink& link : attachment.links->exif) {
    if (!is_in_force(link, exif)) continue;
    write_number(exif, link.at, 4, 0);
    if (link.length_at != 0) write_number(exif, link.length_at, 4, 0);
  }
}

}  // namespace

bool is_gain_map(std::span<const Segment> segments) {
  constexpr size_t kVersionBytes = 4;  // All that ISO's segment has in the picture that the map belongs to
  if (index_entries(segments).size() > 1) return false;
  return std::ranges::any_of(segments, [](const Segment& segment) {
    const std::string_view text = as_text(content_of(segment));
    if (kind_of(segment) == SegmentKind::kGainMapInfo) return text.size() > kVersionBytes;
    return kind_of(segment) == SegmentKind::kXmp && !holds_any(text, {":Semantic"}) &&
           holds_any(text, {":GainMapMax", ":aux:hdrgainmap", "ns.apple.com/HDRGainMap/"});
  });
}

bool has_attachment(const MetadataModel& model, Attachment::Kind kind) {
  return std::ranges::count(model.trailer, kind, &Attachment::kind) > 0;
}

std::string name_of(const Attachment& attachment) {
  switch (attachment.kind) {
    case Attachment::Kind::kGainMap:
      return "gain map";
    case Attachment::Kind::kPicture:
      return "second picture";
    case Attachment::Kind::kPreview:
      return "preview";
    case Attachment::Kind::kClip:
      return "motion clip";
    default:
      return is_padding(attachment.bytes)             ? "padding"
             : read_samsung_trailer(attachment.bytes) ? "Samsung trailer"
                                                      : "unknown trailer";
  }
}

bool filter_trailer(MetadataModel& model, const std::function<bool(Attachment&)>& stays, Warnings& warnings) {
  bool dropped = false;
  for (Attachment& attachment : std::exchange(model.trailer, {})) {
    if (stays(attachment)) {
      model.trailer.push_back(std::move(attachment));
    } else {
      clear_exif_links(attachment, model.segments);
      dropped = true;
    }
  }
  if (dropped) forget_missing(model, warnings);
  return dropped;
}

bool forget_missing(MetadataModel& model, Warnings& warnings) {
  const bool keeps_gain_map =
      has_attachment(model, Attachment::Kind::kGainMap) || is_gain_map(model.segments);
  bool changed = forget_missing_in_xmp(model, keeps_gain_map, warnings);
  if (!keeps_gain_map) changed |= erase_segments(model.segments, SegmentKind::kGainMapInfo);
  if (index_entries(model.segments).size() > 1 && listed_pictures(model).empty())
    changed |= erase_segments(model.segments, SegmentKind::kMultiPicture);
  return changed;
}

void prepare_to_write(MetadataModel& model, Warnings& warnings) {
  constexpr uint32_t kPrimaryType = 0x030000;
  if (!has_same_layout(model)) update_lengths_in_xmp(model, warnings);
  const std::vector<ListedPicture> listed = listed_pictures(model);
  std::vector<IndexEntry> entries = index_entries(model.segments);
  if (!listed.empty() && !index_fits(listed, entries.size())) {
    entries.resize(1, {kPrimaryType});
    entries[0].offset = 0;
    for (const ListedPicture& picture : listed) entries.push_back({picture.link.attributes});
    replace_contents(model.segments, SegmentKind::kMultiPicture, write_picture_index(entries));
  }
  fit_segments(model.segments, warnings);
  if (model.trailer.empty()) return;
  // Behind a segment that ends inside a thumbnail, the picture would pass for the rest of that thumbnail, and
  // a header in the trailer for the picture's. One byte more or less makes the segment end elsewhere.
  for (Segment& segment : model.segments) {
    if (segment.marker != marker::kApp0 + 1 || !ends_inside_thumbnail(segment.payload)) continue;
    segment.payload.size() < kMaxSegmentPayload ? segment.payload.push_back(0) : segment.payload.pop_back();
  }
}

void append_trailer(const MetadataModel& model, Bytes& file) {
  correct_index(model, file);
  correct_exif(model, file);
  file.reserve(file.size() + trailer_size(model));
  for (const Attachment& attachment : model.trailer) append_bytes(file, attachment.bytes);
}

size_t trailer_size(const MetadataModel& model) {
  size_t size = 0;
  for (const Attachment& attachment : model.trailer) size += attachment.bytes.size();
  return size;
}

}  // namespace octile::codec
