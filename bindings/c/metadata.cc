// Metadata as a list of named items, which any language can hold without knowing the library's structures.
#include <algorithm>

#include "bindings/c/context.h"
#include "notation/words.h"

namespace octile::c {
namespace {

// In the order of the library's enumerations. All are literals, and so end in a zero for C.
constexpr std::array<std::string_view, 3> kDensityUnits = {"none", "inch", "cm"};
constexpr std::array<std::string_view, 5> kAttachmentKinds = {"gain-map", "picture", "preview", "clip",
                                                              "trailer"};
constexpr std::array<std::string_view, 16> kSegmentKinds = {
    "app0", "app1", "app2",  "app3",  "app4",  "app5",  "app6",  "app7",
    "app8", "app9", "app10", "app11", "app12", "app13", "app14", "app15"};

Density parse_density(std::string_view text) {
  const std::vector<std::string_view> words = split_words(text);
  if (words.size() != 3) throw Error(ErrorKind::kInvalid, "a density is written as in '300 300 inch'");
  return {static_cast<Density::Unit>(parse_choice(words[2], {kDensityUnits.begin(), kDensityUnits.end()})),
          static_cast<uint16_t>(parse_integer(words[0], 1, UINT16_MAX)),
          static_cast<uint16_t>(parse_integer(words[1], 1, UINT16_MAX))};
}

void add_item(Metadata& metadata, std::string_view kind, std::span<const uint8_t> item) {
  Bytes bytes(item.begin(), item.end());
  const std::string_view text(reinterpret_cast<const char*>(item.data()), item.size());
  if (kind == "icc") {
    metadata.icc_profile = std::move(bytes);
  } else if (kind == "exif") {
    metadata.exif = std::move(bytes);
  } else if (kind == "xmp") {
    metadata.xmp = text;
  } else if (kind == "iptc") {
    metadata.iptc = std::move(bytes);
  } else if (kind == "density") {
    metadata.density = parse_density(text);
  } else if (kind == "comment") {
    metadata.comments.emplace_back(text);
  } else if (kind == "extended-xmp") {
    metadata.extended_xmp.push_back(std::move(bytes));
  } else if (kind.starts_with("app")) {
    metadata.other_segments.push_back(
        {static_cast<int>(parse_choice(kind, {kSegmentKinds.begin(), kSegmentKinds.end()})),
         std::move(bytes)});
  } else if (const size_t index = std::ranges::find(kAttachmentKinds, kind) - kAttachmentKinds.begin();
             index < kAttachmentKinds.size()) {
    metadata.trailer.push_back({static_cast<Attachment::Kind>(index), std::move(bytes)});
  } else {
    throw Error(ErrorKind::kInvalid, "there is no kind of metadata named '" + std::string(kind) + "'");
  }
}

}  // namespace

std::vector<MetadataItem> items_of(const Metadata& metadata) {
  std::vector<MetadataItem> items;
  const auto add = [&](std::string_view kind, const auto& content) {
    if (!content.empty()) items.push_back({kind.data(), Bytes(content.begin(), content.end())});
  };
  add("icc", metadata.icc_profile);
  add("exif", metadata.exif);
  add("xmp", metadata.xmp);
  add("iptc", metadata.iptc);
  if (const std::optional<Density>& density = metadata.density; density && density->x > 0 && density->y > 0) {
    add("density", std::to_string(density->x) + " " + std::to_string(density->y) + " " +
                       std::string(kDensityUnits[static_cast<size_t>(density->unit)]));
  }
  for (const std::string& comment : metadata.comments) add("comment", comment);
  for (const Bytes& continuation : metadata.extended_xmp) add("extended-xmp", continuation);
  for (const ApplicationSegment& segment : metadata.other_segments)
    add(kSegmentKinds[segment.number], segment.payload);
  for (const Attachment& part : metadata.trailer)
    add(kAttachmentKinds[static_cast<size_t>(part.kind)], part.bytes);
  return items;
}

}  // namespace octile::c

using namespace octile::c;

OctileStatus octile_add_metadata(OctileContext* context, const char* kind, const void* data, size_t size) {
  return guarded(context, [&] {
    add_item(context->settings.encoding.metadata, &required(kind, "kind"), bytes_at(data, size, "data"));
  });
}

const char* octile_get_metadata(const OctileContext* context, size_t index, OctileBytes* item) {
  if (context == nullptr || item == nullptr || index >= context->metadata.size()) return nullptr;
  const MetadataItem& found = context->metadata[index];
  *item = {found.bytes.data(), found.bytes.size()};
  return found.kind;
}
