#include "codec/metadata/xmp.h"

#include <algorithm>
#include <utility>

#include "codec/metadata/formats/clues.h"
#include "codec/metadata/formats/md5.h"
#include "codec/metadata/formats/numbers.h"

namespace octile::codec {
namespace {

// Each segment of an extension has the digest that names it, its whole length, and this part's offset.
constexpr size_t kGuidBytes = 32;
constexpr size_t kExtensionHeaderBytes = kGuidBytes + 8;

std::string guid_of_text(std::string_view extension) {
  std::string guid;
  for (const uint8_t byte : md5(as_bytes(extension))) {
    for (const int digit : {byte >> 4, byte & 15}) guid += "0123456789ABCDEF"[digit];
  }
  return guid;
}

std::string_view guid_of_segment(const Segment& segment) {
  return as_text(content_of(segment)).substr(0, kGuidBytes);
}

std::vector<Segment> extension_segments(std::string_view extension) {
  const size_t capacity = capacity_of(SegmentKind::kExtendedXmp) - kExtensionHeaderBytes;
  const std::string guid = guid_of_text(extension);
  std::vector<Segment> segments;
  for (size_t at = 0; at < extension.size(); at += capacity) {
    Bytes content = copy_of(as_bytes(guid));
    append_number(content, 4, extension.size());
    append_number(content, 4, at);
    append_bytes(content, as_bytes(extension.substr(at, capacity)));
    segments.push_back(make_segment(SegmentKind::kExtendedXmp, content));
  }
  return segments;
}

/// The parts in the order of their offsets. Should one be missing, or be of another extension, the result is
/// most likely not well-formed, and counts as unreadable.
std::string join_extension(std::span<const Segment> segments) {
  std::vector<std::span<const uint8_t>> parts;
  for (const Segment& segment : segments) {
    if (kind_of(segment) == SegmentKind::kExtendedXmp) parts.push_back(content_of(segment));
  }
  std::stable_sort(parts.begin(), parts.end(), [](std::span<const uint8_t> a, std::span<const uint8_t> b) {
    return read_number(a, kGuidBytes + 4, 4) < read_number(b, kGuidBytes + 4, 4);
  });
  std::string text;
  for (const std::span<const uint8_t> part : parts)
    text += as_text(part).substr(std::min(part.size(), kExtensionHeaderBytes));
  return text;
}

/// Leaves the packet empty if it cannot be read, or if no property is left.
XmpOutcome rewrite_packet(std::string& packet, std::initializer_list<std::string_view> words,
                          const XmpEdit& edit) {
  const bool is_wide =
      std::string_view(packet).substr(0, 4).find('\0') != std::string_view::npos;  // UTF-16 hides the words.
  if (!is_wide && !holds_any(to_lower_case(packet), words)) return {};
  std::optional<XmpDocument> document = XmpDocument::parse(packet);
  if (!document) {
    packet.clear();
    return {true, true};
  }
  const bool had_properties = document->has_properties();
  edit(*document);
  if (!document->is_edited()) return {};
  packet = had_properties && !document->has_properties() ? "" : document->text();
  return {true, false};
}

/// Gives the main packet the extension's new name, or none if `fresh` is empty.
void rename_extension(std::vector<Segment>& segments, std::string_view old, std::string_view fresh) {
  for (Segment& segment : segments) {
    if (kind_of(segment) != SegmentKind::kXmp || as_text(segment.payload).find(old) == std::string_view::npos)
      continue;
    std::optional<XmpDocument> document = XmpDocument::parse(as_text(content_of(segment)));
    if (!document) continue;
    for (const XmpNode& node : document->nodes()) {
      if (node.name == "HasExtendedXMP")
        fresh.empty() ? document->remove(node) : document->set_value(node, fresh);
    }
    segment = make_segment(SegmentKind::kXmp, as_bytes(document->text()));
  }
}

XmpOutcome rewrite_extension(std::vector<Segment>& segments, std::initializer_list<std::string_view> words,
                             const XmpEdit& edit) {
  const Segment* const first = find_segment(segments, SegmentKind::kExtendedXmp);
  if (first == nullptr) return {};
  std::string text = join_extension(segments);
  const XmpOutcome outcome = rewrite_packet(text, words, edit);
  if (!outcome.changed) return outcome;
  const std::string old_guid(guid_of_segment(*first));
  const std::ptrdiff_t place = first - segments.data();
  const std::vector<Segment> parts = extension_segments(text);
  erase_segments(segments, SegmentKind::kExtendedXmp);
  segments.insert(segments.begin() + place, parts.begin(), parts.end());
  rename_extension(segments, old_guid, parts.empty() ? "" : guid_of_segment(parts[0]));
  return outcome;
}

}  // namespace

XmpOutcome rewrite_xmp(std::vector<Segment>& segments, std::initializer_list<std::string_view> words,
                       const XmpEdit& edit, Warnings& warnings) {
  XmpOutcome outcome = rewrite_extension(segments, words, edit);
  bool emptied = false;
  for (Segment& segment : segments) {
    if (kind_of(segment) != SegmentKind::kXmp) continue;
    std::string packet(as_text(content_of(segment)));
    const XmpOutcome own = rewrite_packet(packet, words, edit);
    if (!own.changed) continue;
    segment = make_segment(SegmentKind::kXmp, as_bytes(packet));
    outcome = {true, outcome.dropped || own.dropped};
    emptied |= packet.empty();
  }
  if (emptied) {
    std::erase_if(segments,
                  [](const Segment& s) { return kind_of(s) == SegmentKind::kXmp && content_of(s).empty(); });
    if (find_segment(segments, SegmentKind::kXmp) == nullptr)
      erase_segments(segments, SegmentKind::kExtendedXmp);
  }
  if (outcome.dropped) {
    warn_once(XmpDocument::parse("<a/>") ? "XMP that cannot be read cannot be rewritten, and is dropped"
                                         : "XMP cannot be rewritten by a build without Expat, and is dropped",
              warnings);
  }
  return outcome;
}

void set_xmp_orientation(int orientation, std::string& packet) {
  if (packet.find("Orientation") == std::string::npos) return;
  const std::string digit = std::to_string(orientation);
  if (std::optional<XmpDocument> document = XmpDocument::parse(packet)) {
    for (const XmpNode& node : document->nodes()) {
      if (node.name == "Orientation" && node.space == kTiffNamespace) document->set_value(node, digit);
    }
    packet = document->text();
    return;
  }
  constexpr std::string_view kName = "tiff:Orientation";  // As an attribute or as an element
  for (size_t at = packet.find(kName); at != std::string::npos; at = packet.find(kName, at + 1)) {
    const size_t value = packet.find_first_not_of("=\"'> \t\r\n", at + kName.size());
    if (value != std::string::npos && packet[value] >= '1' && packet[value] <= '8') packet[value] = digit[0];
  }
}

std::vector<Segment> split_xmp(std::string_view packet, bool may_extend) {
  constexpr size_t kRoomForName = 300;
  const size_t capacity = capacity_of(SegmentKind::kXmp);
  const std::string trimmed = without_xmp_padding(packet);
  if (trimmed.size() <= capacity) return {make_segment(SegmentKind::kXmp, as_bytes(trimmed))};
  std::optional<XmpDocument> main = may_extend ? XmpDocument::parse(trimmed) : std::nullopt;
  std::optional<XmpDocument> extension = main ? XmpDocument::parse(trimmed) : std::nullopt;
  if (!extension) return {};

  const std::span<const XmpNode> nodes = main->nodes();
  std::vector<size_t> properties;
  for (size_t i = 0; i < nodes.size(); ++i) {
    if (main->is_property(nodes[i])) properties.push_back(i);
  }
  std::stable_sort(properties.begin(), properties.end(),
                   [nodes](size_t a, size_t b) { return nodes[a].text.size() > nodes[b].text.size(); });
  size_t moved = 0;
  for (const size_t i : properties) {
    if (nodes[i].name == "HasExtendedXMP") main->remove(nodes[i]);
    if (nodes[i].name == "HasExtendedXMP" || trimmed.size() + kRoomForName <= capacity + moved) {
      extension->remove(extension->nodes()[i]);
    } else {
      main->remove(nodes[i]);
      moved += nodes[i].text.size();
    }
  }
  // The extension is the root element alone, without the packet's wrapper.
  std::string extended = extension->text();
  extended.resize(extended.size() -
                  (trimmed.data() + trimmed.size() - nodes[0].text.data() - nodes[0].text.size()));
  extended.erase(0, nodes[0].text.data() - trimmed.data());
  main->add_description("xmlns:xmpNote=\"http://ns.adobe.com/xmp/note/\" xmpNote:HasExtendedXMP=\"" +
                        guid_of_text(extended) + "\"");
  std::vector<Segment> segments = extension_segments(extended);
  segments.insert(segments.begin(), make_segment(SegmentKind::kXmp, as_bytes(main->text())));
  return content_of(segments[0]).size() <= capacity ? segments : std::vector<Segment>();
}

}  // namespace octile::codec
