#include "codec/metadata/formats/clues.h"

#include <algorithm>

#include "codec/base/bytes.h"

namespace octile::codec {
namespace {

/// Coordinates as ISO 6709 writes them, and clips hold them: +12.58+065.72
bool holds_coordinates(std::string_view text) {
  const auto skip_number = [text](size_t at, size_t least_digits) -> size_t {
    if (at >= text.size() || (text[at] != '+' && text[at] != '-')) return 0;
    const size_t point = text.find_first_not_of("0123456789", at + 1);
    if (point == std::string_view::npos || text[point] != '.' || point - at <= least_digits) return 0;
    const size_t end = std::min(text.find_first_not_of("0123456789", point + 1), text.size());
    return end > point + 1 ? end : 0;
  };
  for (size_t at = 0; at < text.size(); ++at) {
    if (const size_t next = skip_number(at, 2); next > 0 && skip_number(next, 3) > 0) return true;
  }
  return false;
}

}  // namespace

std::string to_lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

bool holds_any(std::string_view text, std::initializer_list<std::string_view> words) {
  return std::any_of(words.begin(), words.end(),
                     [text](std::string_view word) { return text.find(word) != std::string_view::npos; });
}

bool is_padding(std::span<const uint8_t> bytes) {
  constexpr int kMostOtherBytes = 7;  // A doubled end marker, a line break: too few for a place
  int others = 0;
  for (const uint8_t byte : bytes) {
    if (byte != 0 && byte != 0xFF && ++others > kMostOtherBytes) return false;
  }
  return true;
}

bool holds_signature(std::span<const uint8_t> bytes, const Strip& kinds) {
  using std::string_view_literals::operator""sv;
  const std::string_view text = as_text(bytes);
  return (kinds.exif && holds_any(text, {"Exif\0"sv, "II*\0\x08\0\0\0"sv, "MM\0*\0\0\0\x08"sv})) ||
         (kinds.xmp && holds_any(text, {"<x:xmpmeta", "<rdf:RDF"})) ||
         (kinds.iptc && holds_any(text, {"8BIM\x04\x04", "\x1C\x02\0\0\x02\0"sv}));
}

bool holds_picture_start(std::span<const uint8_t> bytes) {
  return holds_any(as_text(bytes), {"\xFF\xD8\xFF\xDB", "\xFF\xD8\xFF\xE0", "\xFF\xD8\xFF\xE1",
                                    "\xFF\xD8\xFF\xC4", "\xFF\xD8\xFF\xC0"});
}

Place place_by_clues(std::span<const uint8_t> bytes) {
  if (holds_any(as_text(bytes), {"atitude", "ATITUDE", "GPSLat"}) || holds_coordinates(as_text(bytes)))
    return Place::kYes;
  return holds_signature(bytes, {.exif = true, .xmp = true, .iptc = true}) ? Place::kUnknown : Place::kNo;
}

}  // namespace octile::codec
