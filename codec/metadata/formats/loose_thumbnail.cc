#include "codec/metadata/formats/loose_thumbnail.h"

#include <algorithm>
#include <optional>

#include "codec/frame/marker.h"

namespace octile::codec {
namespace {

constexpr size_t kLongestSegment = 2 + 65535;

/// With its marker, of the segment that `bytes` start with.
size_t segment_length(std::span<const uint8_t> bytes) { return 2 + (bytes[2] << 8 | bytes[3]); }

/// Whether segments follow each other from here without a gap, through a frame header to a scan. Chance
/// bytes never do. Where the look-ahead ends first, a long chain is proof enough.
bool starts_picture_header(std::span<const uint8_t> bytes) {
  constexpr int kLongChain = 12;
  bool has_frame = false;
  for (int segments = 0; segments < kLongChain; ++segments) {
    while (bytes.size() > 1 && bytes[0] == 0xFF && bytes[1] == 0xFF) bytes = bytes.subspan(1);
    if (bytes.size() < 4 || bytes[0] != 0xFF || !marker::has_payload(bytes[1])) return false;
    if (bytes[1] == marker::kSos) return has_frame;
    has_frame |= marker::is_frame(bytes[1]);
    bytes = bytes.subspan(std::min(segment_length(bytes), bytes.size()));
  }
  return true;
}

/// An intact application segment starts with a name, such as "Exif" or "Photoshop".
bool starts_named_segment(std::span<const uint8_t> bytes) {
  const auto is_letter = [](uint8_t byte) { return (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z'; };
  return bytes.size() >= 7 && marker::is_application(bytes[1]) &&
         std::ranges::all_of(bytes.subspan(4, 3), is_letter);
}

}  // namespace

bool ends_inside_thumbnail(std::span<const uint8_t> payload) {
  while (const std::optional<size_t> at = find_marker(payload)) {
    const int code = payload[*at + 1];
    payload = payload.subspan(*at + 2);
    if (code != marker::kSoi) continue;
    while (payload.size() >= 4 && payload[0] == 0xFF && marker::has_payload(payload[1]) &&
           payload[1] != marker::kSos && segment_length(payload) <= payload.size())
      payload = payload.subspan(segment_length(payload));
    if (payload.empty()) return true;
  }
  return false;
}

size_t length_of_loose_thumbnail(std::span<const uint8_t> rest) {
  rest = rest.first(std::min(rest.size(), kThumbnailLookAhead));
  bool passed_thumbnail = false;
  int open_pictures = 0;
  for (size_t at = 0; at < std::min(rest.size(), kLongestSegment);) {
    const std::optional<size_t> distance = find_marker(rest.subspan(at));
    if (!distance) break;
    at += *distance;
    const std::span<const uint8_t> here = rest.subspan(at);
    if (passed_thumbnail && open_pictures == 0 && starts_picture_header(here)) return at;
    if (here[1] == marker::kSoi) ++open_pictures;
    if (here[1] == marker::kEoi) {
      // The chain may have broken inside the thumbnail, after its start marker.
      open_pictures = std::max(0, open_pictures - 1);
      passed_thumbnail = true;
    }
    at += starts_named_segment(here) ? segment_length(here) : 2;
  }
  return 0;
}

}  // namespace octile::codec
