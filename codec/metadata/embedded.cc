#include "codec/metadata/embedded.h"

#include <algorithm>

#include "codec/metadata/formats/clues.h"
#include "codec/metadata/formats/numbers.h"

namespace octile::codec {
namespace {

constexpr std::string_view kJpegStart = "\xFF\xD8\xFF";

/// Passes over entropy-coded data, restart markers and fill bytes.
size_t next_segment_marker(std::string_view text, size_t at) {
  for (at = text.find('\xFF', at); at != std::string_view::npos && at + 1 < text.size();
       at = text.find('\xFF', at + 1)) {
    const auto code = static_cast<uint8_t>(text[at + 1]);
    if (code >= marker::kSof0 && code != 0xFF && !marker::is_restart(code)) return at;
  }
  return text.size();
}

}  // namespace

std::optional<JpegOutline> outline_jpeg(std::span<const uint8_t> bytes) {
  if (!as_text(bytes).starts_with(kJpegStart)) return std::nullopt;
  JpegOutline outline;
  bool has_scan = false;
  for (size_t end = 2; outline.segments.size() + outline.coded.size() < kMaxEmbeddedSegments;) {
    const size_t at = next_segment_marker(as_text(bytes), end);
    if (at == bytes.size() || bytes[at + 1] == marker::kSoi) break;
    outline.has_stray_bytes |= !is_padding(bytes.subspan(end, at - end));
    const int code = bytes[at + 1];
    const size_t length = code == marker::kEoi ? 0 : std::max<size_t>(2, read_number(bytes, at + 2, 2));
    if (!lies_within(bytes, at + 2, length)) break;
    end = at + 2 + length;
    if (marker::is_application(code) || code == marker::kCom) {
      outline.segments.push_back({code, copy_of(bytes.subspan(at + 4, length - 2)), at});
      if (!has_scan) outline.leading_segments = outline.segments.size();
      continue;
    }
    if (marker::is_frame(code)) {
      outline.height = static_cast<int>(read_number(bytes, at + 5, 2));
      outline.width = static_cast<int>(read_number(bytes, at + 7, 2));
    }
    if (code == marker::kSos) {
      has_scan = true;
      end = next_segment_marker(as_text(bytes), end);
    }
    outline.coded.push_back(bytes.subspan(at, end - at));
    if (code != marker::kEoi) continue;
    outline.size = end;
    if (!has_scan) break;
    return outline;
  }
  return std::nullopt;
}

MetadataModel read_model(std::span<const uint8_t> bytes, const JpegOutline& outline) {
  return read_model(bytes, outline.segments, outline.leading_segments, bytes.size() - outline.size);
}

Bytes write_embedded(const JpegOutline& outline, MetadataModel model, Warnings& warnings) {
  prepare_to_write(model, warnings);
  Bytes file = {0xFF, marker::kSoi};
  for (const Segment& segment : model.segments) {
    append_number(file, 2, 0xFF00 | segment.marker);
    append_number(file, 2, segment.payload.size() + 2);
    append_bytes(file, segment.payload);
  }
  for (const std::span<const uint8_t> part : outline.coded) append_bytes(file, part);
  append_trailer(model, file);
  return file;
}

bool rewrite_pictures_within(std::span<uint8_t> bytes, const PictureRewriter& rewrite) {
  bool blanked = false;
  size_t at = as_text(bytes).find(kJpegStart);
  for (int tried = 0; at != std::string_view::npos && tried < kMaxPictureCandidates; ++tried) {
    const std::optional<JpegOutline> outline = outline_jpeg(bytes.subspan(at));
    const std::span<uint8_t> picture = bytes.subspan(at, outline ? outline->size : 1);
    if (const std::optional<Bytes> fresh = outline ? rewrite(picture) : std::nullopt) {
      const bool stays = !fresh->empty() && fresh->size() <= picture.size();
      std::ranges::fill(picture, 0);
      if (stays) std::ranges::copy(*fresh, picture.begin());
      blanked |= !stays;
    }
    at = as_text(bytes).find(kJpegStart, at + picture.size());
  }
  return blanked;
}

}  // namespace octile::codec
