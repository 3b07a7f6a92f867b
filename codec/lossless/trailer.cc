#include "codec/lossless/trailer.h"

#include <algorithm>

#include "codec/markers/parser.h"
#include "codec/metadata/segments.h"
#include "codec/metadata/tiff.h"

namespace octile::codec {
namespace {

const Segment* find_index(std::span<const Segment> segments) {
  const auto found = std::ranges::find(segments, SegmentKind::kMultiPicture, kind_of);
  return found == segments.end() ? nullptr : &*found;
}

size_t content_offset(const Segment& segment) {
  return segment.offset + segment.file_size() - content_of(segment).size();
}

bool correct_index(const Segment& old_index, size_t old_picture_size, Bytes& file) {
  constexpr uint32_t kEntriesTag = 0xB002;
  constexpr size_t kEntryBytes = 16;  // Attributes, size, offset and two links
  const Parser rewritten(Input(file), false);
  const Segment* const index = find_index(rewritten.segments());
  const std::optional<Tiff> tiff = index != nullptr ? Tiff::open(content_of(*index)) : std::nullopt;
  const std::optional<Tiff::Entry> entries = tiff ? tiff->find(kEntriesTag) : std::nullopt;
  if (!entries) return false;
  const size_t first = tiff->read(entries->value, 4);
  const size_t end = first + tiff->read(entries->count, 4);
  if (end > content_of(*index).size()) return false;

  const std::span<uint8_t> content = std::span(file).subspan(content_offset(*index));
  const size_t shrinkage = (old_picture_size - content_offset(old_index)) - content.size();
  for (size_t at = first; at + kEntryBytes <= end; at += kEntryBytes) {
    const uint32_t offset = tiff->read(at + 8, 4);
    if (offset == 0) tiff->write(file.size(), content.subspan(at + 4, 4));  // This picture
    if (offset != 0) tiff->write(offset - shrinkage, content.subspan(at + 8, 4));
  }
  return true;
}

}  // namespace

bool holds_media(std::span<const uint8_t> trailer) {
  constexpr std::ptrdiff_t kLeastBytes = 64;
  return std::ranges::count_if(trailer, [](uint8_t byte) { return byte != 0 && byte != 0xFF; }) >=
         kLeastBytes;
}

bool attach_trailer(std::span<const Segment> old_segments, size_t old_picture_size,
                    std::span<const uint8_t> trailer, Bytes& file) {
  const Segment* const index = find_index(old_segments);
  if (index != nullptr && !trailer.empty() && !correct_index(*index, old_picture_size, file)) return false;
  file.insert(file.end(), trailer.begin(), trailer.end());
  return true;
}

}  // namespace octile::codec
