#include "codec/metadata/fit.h"

#include <algorithm>
#include <array>
#include <utility>

#include "codec/base/integers.h"
#include "codec/metadata/formats/exif.h"
#include "codec/metadata/xmp.h"

namespace octile::codec {
namespace {

bool is_oversize(const Segment& segment) { return segment.payload.size() > kMaxSegmentPayload; }

std::vector<Segment> split_content(SegmentKind kind, std::span<const uint8_t> content) {
  std::vector<Segment> parts;
  for (size_t at = 0; at < content.size(); at += capacity_of(kind))
    parts.push_back(
        make_segment(kind, content.subspan(at, std::min(capacity_of(kind), content.size() - at))));
  return parts;
}

std::vector<Segment> split_profile(std::span<const uint8_t> profile) {
  const size_t capacity = capacity_of(SegmentKind::kIcc) - 2;
  const size_t count = ceil_div(profile.size(), capacity);
  std::vector<Segment> chunks;
  for (size_t i = 0; i < count && count <= 255; ++i) {
    chunks.push_back(make_segment(SegmentKind::kIcc,
                                  std::array{static_cast<uint8_t>(i + 1), static_cast<uint8_t>(count)}));
    append_bytes(chunks.back().payload,
                 profile.subspan(i * capacity, std::min(capacity, profile.size() - i * capacity)));
  }
  return chunks;
}

/// Empty if it cannot be done.
std::vector<Segment> fit_segment(const Segment& segment, bool has_extended_xmp, Warnings& warnings) {
  const SegmentKind kind = kind_of(segment);
  const std::span<const uint8_t> content = content_of(segment);
  if (kind == SegmentKind::kComment || kind == SegmentKind::kPhotoshop) return split_content(kind, content);
  if (kind == SegmentKind::kIcc) return split_profile(content.subspan(2));
  if (kind == SegmentKind::kXmp) return split_xmp(as_text(content), !has_extended_xmp);
  if (kind != SegmentKind::kExif) return {};
  Bytes exif = copy_of(content);
  const std::string lost = fit_exif(capacity_of(kind), exif);
  if (exif.empty()) return {};
  warnings.push_back("the Exif data is too large for JPEG, and loses " + lost);
  return {make_segment(kind, exif)};
}

}  // namespace

void fit_segments(std::vector<Segment>& segments, Warnings& warnings) {
  if (std::ranges::none_of(segments, is_oversize)) return;
  const bool has_extended_xmp = find_segment(segments, SegmentKind::kExtendedXmp) != nullptr;
  for (Segment& segment : std::exchange(segments, {})) {
    if (!is_oversize(segment)) {
      segments.push_back(std::move(segment));
      continue;
    }
    const std::vector<Segment> parts = fit_segment(segment, has_extended_xmp, warnings);
    segments.insert(segments.end(), parts.begin(), parts.end());
    const std::string name =
        kind_of(segment) == SegmentKind::kIcc ? "colour profile" : name_of(segment) + " data";
    if (parts.empty()) warnings.push_back("the " + name + " is too large for JPEG, and is dropped");
  }
  if (find_segment(segments, SegmentKind::kXmp) == nullptr)
    erase_segments(segments, SegmentKind::kExtendedXmp);
}

}  // namespace octile::codec
