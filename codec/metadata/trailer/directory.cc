// How XMP names attachments. Google's container directory lists them in their order, each with its length and
// the padding behind it. Older motion photos give the clip's distance from the end of the file.

#include <algorithm>
#include <charconv>

#include "codec/metadata/formats/clues.h"
#include "codec/metadata/formats/samsung.h"
#include "codec/metadata/trailer/links.h"
#include "codec/metadata/trailer/trailer.h"
#include "codec/metadata/xmp.h"

namespace octile::codec {
namespace {

bool is_gain_map_property(const XmpNode& node) {
  return node.space.starts_with("http://ns.adobe.com/hdr-gain-map/") ||
         node.space.starts_with("http://ns.apple.com/HDRGainMap/") ||
         node.space.starts_with("http://ns.apple.com/pixeldatainfo/");
}

bool is_clip_property(const XmpNode& node) {
  return node.name.starts_with("MotionPhoto") || node.name.starts_with("MicroVideo");
}

bool is_directory(const XmpNode& node) {
  return node.name == "Directory" && node.space.starts_with("http://ns.google.com/photos/") &&
         node.space.ends_with("/container/");
}

struct DirectoryItem {
  const XmpNode* node;
  std::optional<size_t> attachment;
  bool is_missing;
};

/// The items of a directory, the picture's own first, each with the attachment that it stands for.
std::vector<DirectoryItem> match_items(const XmpDocument& xmp, const XmpNode& directory,
                                       const MetadataModel& model) {
  const bool has_unknown = std::ranges::any_of(model.trailer, [](const Attachment& attachment) {
    return attachment.kind == Attachment::Kind::kOther && !is_padding(attachment.bytes);
  });
  std::vector<DirectoryItem> items;
  std::vector<bool> taken(model.trailer.size());
  const auto take = [&](const auto& fits) -> std::optional<size_t> {
    for (size_t i = 0; i < taken.size(); ++i) {
      if (taken[i] || !fits(model.trailer[i])) continue;
      taken[i] = true;
      return i;
    }
    return std::nullopt;
  };
  for (const XmpNode& node : xmp.descendants(directory)) {
    if (!node.is_rdf("li")) continue;
    if (items.empty()) {
      items.push_back({&node, std::nullopt, false});
      continue;
    }
    const auto field = [&](std::string_view name) {
      const XmpNode* const found = xmp.find(node, name);
      return found != nullptr ? found->value : std::string_view("");
    };
    size_t length = 0;
    std::from_chars(field("Length").data(), field("Length").data() + field("Length").size(), length);
    const bool is_clip = field("Mime").starts_with("video/");
    const bool has_role = is_clip || field("Semantic") == "GainMap";
    std::optional<size_t> match = take([length](const Attachment& attachment) {
      return length == (attachment.links ? attachment.links->size : attachment.bytes.size());
    });
    const Attachment::Kind kind = is_clip ? Attachment::Kind::kClip : Attachment::Kind::kGainMap;
    if (!match && has_role)
      match = take([kind](const Attachment& attachment) { return attachment.kind == kind; });
    // A length of 0 shares the item before, and an item of another format lies somewhere in an unknown part.
    const bool may_be_there = !has_role && (length == 0 ? !items.back().is_missing : has_unknown);
    items.push_back({&node, match, !match && !may_be_there});
  }
  return items;
}

/// In the trailer. Samsung wraps its clip.
size_t payload_offset(const MetadataModel& model, size_t index) {
  size_t offset = 0;
  for (size_t i = 0; i < index; ++i) offset += model.trailer[i].bytes.size();
  const Bytes& bytes = model.trailer[index].bytes;
  const std::optional<SamsungTrailer> samsung = read_samsung_trailer(bytes);
  return offset + (samsung && !samsung->clip().empty() ? samsung->clip().data() - bytes.data() : 0);
}

void update_directory(XmpDocument& xmp, const XmpNode& directory, const MetadataModel& model) {
  const auto set = [&xmp](const DirectoryItem& item, std::string_view name, size_t value) {
    if (const XmpNode* const node = xmp.find(*item.node, name)) xmp.set_value(*node, std::to_string(value));
  };
  const std::vector<DirectoryItem> items = match_items(xmp, directory, model);
  size_t previous_end = 0;
  for (size_t i = 1; i < items.size(); ++i) {
    const std::optional<size_t> index = items[i].attachment;
    if (!index) continue;
    const size_t offset = payload_offset(model, *index);
    // Readers find a clip by its length from the end of the file.
    const bool is_last_clip = i + 1 == items.size() && model.trailer[*index].kind == Attachment::Kind::kClip;
    const size_t length = is_last_clip ? trailer_size(model) - offset : model.trailer[*index].bytes.size();
    set(items[i], "Length", length);
    if (is_last_clip) set(items[i], "Padding", 0);
    if ((i == 1 || items[i - 1].attachment) && offset >= previous_end)
      set(items[i - 1], "Padding", offset - previous_end);
    previous_end = offset + length;
  }
}

}  // namespace

bool serves_trailer(const XmpNode& property, const MetadataModel& model, bool is_itself_gain_map) {
  const bool has_gain_map = has_attachment(model, Attachment::Kind::kGainMap);
  const bool has_clip = has_attachment(model, Attachment::Kind::kClip);
  return (is_gain_map_property(property) && (has_gain_map || is_itself_gain_map)) ||
         (is_clip_property(property) && has_clip) || (is_directory(property) && (has_gain_map || has_clip));
}

bool forget_missing_in_xmp(MetadataModel& model, bool keeps_gain_map, Warnings& warnings) {
  const bool has_clip = has_attachment(model, Attachment::Kind::kClip);
  const bool has_extension = find_segment(model.segments, SegmentKind::kExtendedXmp) != nullptr;
  const auto forget = [&](XmpDocument& xmp) {
    for (const XmpNode& node : xmp.nodes()) {
      if (node.name == "HasExtendedXMP" && !has_extension) xmp.remove(node);
      if (xmp.is_property(node) && is_gain_map_property(node) && !keeps_gain_map &&
          !node.space.ends_with("/pixeldatainfo/1.0/"))  // Apple's depth maps have those too.
        xmp.remove(node);
      if (is_clip_property(node) && !has_clip && node.value != "0") xmp.remove(node);
      if (!is_directory(node)) continue;
      const std::vector<DirectoryItem> items = match_items(xmp, node, model);
      const size_t missing = std::ranges::count(items, true, &DirectoryItem::is_missing);
      if (missing > 0 && missing + 1 == items.size()) xmp.remove(node);
      for (const DirectoryItem& item : items) {
        if (item.is_missing) xmp.remove(*item.node);
      }
    }
  };
  // A packet that cannot be read is dropped, so it is parsed only if it has a word for what may be missing.
  constexpr std::string_view kNone = "\x01";
  const bool is_whole =
      !model.trailer.empty() && std::ranges::all_of(model.trailer, [&](const Attachment& attachment) {
        return !attachment.links || attachment.links->trailer_size == trailer_size(model);
      });
  return rewrite_xmp(model.segments,
                     {keeps_gain_map ? kNone : "hdr-gain-map", has_clip ? kNone : "motionphoto",
                      has_clip ? kNone : "microvideo", is_whole ? kNone : "/container/",
                      has_extension ? kNone : "hasextendedxmp"},
                     forget, warnings)
      .changed;
}

void update_lengths_in_xmp(MetadataModel& model, Warnings& warnings) {
  const size_t clip =
      std::ranges::find(model.trailer, Attachment::Kind::kClip, &Attachment::kind) - model.trailer.begin();
  const auto update = [&](XmpDocument& xmp) {
    for (const XmpNode& node : xmp.nodes()) {
      if (is_directory(node)) update_directory(xmp, node, model);
      if (node.name == "MicroVideoOffset" && clip < model.trailer.size())
        xmp.set_value(node, std::to_string(trailer_size(model) - payload_offset(model, clip)));
    }
  };
  rewrite_xmp(model.segments, {"/container/", "microvideooffset"}, update, warnings);
}

}  // namespace octile::codec
