#include "codec/metadata/segment.h"

#include <algorithm>
#include <array>
#include <set>

#include "codec/metadata/formats/numbers.h"

namespace octile::codec {
namespace {

using std::string_view_literals::operator""sv;

struct Signature {
  int marker;
  std::string_view text;
  std::string_view name;
};

/// In the order of SegmentKind.
constexpr std::array<Signature, 14> kSignatures = {
    {{marker::kApp0, "JFIF\0"sv, "JFIF"},
     {marker::kApp0 + 1, "Exif\0\0"sv, "Exif"},
     {marker::kApp0 + 1, "http://ns.adobe.com/xap/1.0/\0"sv, "XMP"},
     {marker::kApp0 + 1, "http://ns.adobe.com/xmp/extension/\0"sv, "extended XMP"},
     {marker::kApp0 + 2, "ICC_PROFILE\0"sv, "ICC profile"},
     {marker::kApp0 + 2, "MPF\0"sv, "multi-picture index"},
     {marker::kApp0 + 14, "Adobe"sv, "Adobe"},
     {marker::kCom, ""sv, "comment"},
     {marker::kApp0 + 13, "Photoshop 3.0\0"sv, "IPTC"},
     {marker::kApp0, "JFXX\0"sv, "JFIF thumbnail"},
     {marker::kApp0 + 11, "JP"sv, "APP11 (JP)"},
     {marker::kApp0 + 2, "urn:iso:std:iso:ts:21496:-1\0"sv, "gain map's parameters"},
     {marker::kApp0 + 10, "AROT"sv, "gain curve"},
     {marker::kApp0, "AVI1"sv, "APP0 (AVI1)"}}};

size_t signature_bytes(SegmentKind kind) {
  return kind == SegmentKind::kOther ? 0 : kSignatures[static_cast<size_t>(kind)].text.size();
}

}  // namespace

SegmentKind kind_of(const Segment& segment) {
  size_t kind = 0;
  while (kind < kSignatures.size() && (segment.marker != kSignatures[kind].marker ||
                                       !as_text(segment.payload).starts_with(kSignatures[kind].text)))
    ++kind;
  return static_cast<SegmentKind>(kind);
}

std::span<const uint8_t> content_of(const Segment& segment) {
  return std::span(segment.payload).subspan(signature_bytes(kind_of(segment)));
}

std::span<uint8_t> mutable_content_of(Segment& segment) {
  return std::span(segment.payload).subspan(signature_bytes(kind_of(segment)));
}

size_t capacity_of(SegmentKind kind) { return kMaxSegmentPayload - signature_bytes(kind); }

Segment make_segment(SegmentKind kind, std::span<const uint8_t> content) {
  const Signature& signature = kSignatures.at(static_cast<size_t>(kind));
  Segment segment{signature.marker, Bytes(signature.text.size() + content.size())};
  std::ranges::copy(content, std::ranges::copy(signature.text, segment.payload.begin()).out);
  return segment;
}

const Segment* find_segment(std::span<const Segment> segments, SegmentKind kind) {
  for (const Segment& segment : segments) {
    if (kind_of(segment) == kind) return &segment;
  }
  return nullptr;
}

Bytes joined_contents(std::span<const Segment> segments, SegmentKind kind) {
  Bytes joined;
  for (const Segment& segment : segments) {
    if (kind_of(segment) == kind) append_bytes(joined, content_of(segment));
  }
  return joined;
}

void replace_contents(std::vector<Segment>& segments, SegmentKind kind, std::span<const uint8_t> content) {
  const Segment fresh = make_segment(kind, content);
  const Segment* const first = find_segment(segments, kind);
  const std::ptrdiff_t place = first != nullptr ? first - segments.data() : std::ssize(segments);
  erase_segments(segments, kind);
  if (!content.empty()) segments.insert(segments.begin() + place, fresh);
}

bool erase_segments(std::vector<Segment>& segments, SegmentKind kind) {
  return std::erase_if(segments, [kind](const Segment& segment) { return kind_of(segment) == kind; }) > 0;
}

// A box is spread over segments that share its instance number. After that number, a count and the box's own
// header, a manifest has a description whose type starts with "c2pa" (ISO 19566-5; C2PA section A.3).
std::vector<bool> find_manifest(std::span<const Segment> segments) {
  std::set<uint32_t> instances;
  for (const Segment& segment : segments) {
    if (kind_of(segment) == SegmentKind::kBoxes &&
        as_text(content_of(segment)).substr(0, 40).find("jumdc2pa") != std::string_view::npos)
      instances.insert(read_number(content_of(segment), 0, 2));
  }
  std::vector<bool> found(segments.size());
  for (size_t i = 0; i < segments.size() && !instances.empty(); ++i) {
    found[i] = kind_of(segments[i]) == SegmentKind::kBoxes &&
               instances.count(read_number(content_of(segments[i]), 0, 2)) > 0;
  }
  return found;
}

std::string name_of(const Segment& segment) {
  const SegmentKind kind = kind_of(segment);
  if (kind != SegmentKind::kOther) return std::string(kSignatures[static_cast<size_t>(kind)].name);
  constexpr size_t kLeastLetters = 3, kMostLetters = 24;
  std::string signature;
  for (const uint8_t c : segment.payload) {
    if (c < ' ' || c > '~' || signature.size() == kMostLetters) break;
    signature += static_cast<char>(c);
  }
  return "APP" + std::to_string(segment.marker - marker::kApp0) +
         (signature.size() < kLeastLetters ? "" : " (" + signature + ")");
}

}  // namespace octile::codec
