// Takes a trailer apart by the structure of its parts, and only then asks what points at them: other programs
// often leave an index stale.

#include <algorithm>
#include <memory>

#include "codec/metadata/embedded.h"
#include "codec/metadata/formats/clip.h"
#include "codec/metadata/formats/picture_index.h"
#include "codec/metadata/formats/samsung.h"
#include "codec/metadata/trailer/pieces.h"
#include "codec/metadata/trailer/trailer.h"

namespace octile::codec {
namespace {

/// With the pictures that its own index lists behind it.
size_t size_with_own_trailer(const JpegOutline& outline, size_t room) {
  size_t size = outline.size;
  if (const Segment* const index = find_segment(outline.segments, SegmentKind::kMultiPicture)) {
    for (const IndexEntry& entry : read_picture_index(content_of(*index))) {
      const uint64_t end = uint64_t{entry.offset} + entry.size + content_position(*index);
      if (entry.offset != 0 && end <= room) size = std::max<size_t>(size, end);
    }
  }
  return size;
}

std::optional<TrailerPiece> recognise_piece(std::span<const uint8_t> file, size_t at) {
  const std::span<const uint8_t> rest = file.subspan(at);
  if (const std::optional<JpegOutline> outline = outline_jpeg(rest)) {
    return TrailerPiece{
        at, at + size_with_own_trailer(*outline, rest.size()),
        is_gain_map(outline->segments) ? Attachment::Kind::kGainMap : Attachment::Kind::kPicture};
  }
  const size_t size = clip_size(rest);
  return size > 0 ? std::optional(TrailerPiece{at, at + size, Attachment::Kind::kClip}) : std::nullopt;
}

TrailerPieces split_trailer(std::span<const uint8_t> file, size_t start) {
  const std::optional<SamsungTrailer> samsung = read_samsung_trailer(file.subspan(start));
  const std::string_view text = as_text(file.first(file.size() - (samsung ? samsung->bytes.size() : 0)));
  TrailerPieces pieces;
  size_t done = start;
  // Each search goes on from where it stopped, which keeps the work linear.
  size_t picture = text.find("\xFF\xD8\xFF", start);
  size_t file_type = text.find("ftyp", start + 4);
  for (int failures = 0; failures < kMaxPictureCandidates && pieces.size() + 3 < kMaxAttachments;) {
    const size_t at = file_type == std::string_view::npos ? picture : std::min(picture, file_type - 4);
    if (at == std::string_view::npos) break;
    const std::optional<TrailerPiece> piece = recognise_piece(as_bytes(text), at);
    if (piece) {
      if (at > done) pieces.push_back({done, at});
      pieces.push_back(*piece);
      done = piece->end;
    } else {
      ++failures;
    }
    const size_t next = piece ? done : at + 1;
    if (picture < next) picture = text.find("\xFF\xD8\xFF", next);
    if (file_type < next + 4) file_type = text.find("ftyp", next + 4);
  }
  if (done < text.size()) pieces.push_back({done, text.size()});
  if (samsung)
    pieces.push_back({text.size(), file.size(),
                      samsung->clip().empty() ? Attachment::Kind::kOther : Attachment::Kind::kClip});
  return pieces;
}

bool is_picture_piece(const TrailerPiece& piece) {
  return piece.kind != Attachment::Kind::kOther && piece.kind != Attachment::Kind::kClip;
}

void link_index(std::span<const uint8_t> file, const Segment& index, TrailerPieces& pieces) {
  const std::vector<IndexEntry> entries = read_picture_index(content_of(index));
  for (size_t number = 1; number < entries.size(); ++number) {
    const IndexEntry& entry = entries[number];
    uint64_t position = uint64_t{entry.offset} + content_position(index);
    TrailerPiece* piece = piece_at(pieces, position);
    if (piece == nullptr || position != piece->begin) {
      // The offset may be stale. Then the picture is known by its size, or by being the only one.
      for (TrailerPiece& other : pieces) {
        const bool is_only = entries.size() == 2 && std::ranges::count_if(pieces, is_picture_piece) == 1;
        if (!is_picture_piece(other) || !other.links.index.empty() ||
            (other.end - other.begin != entry.size && !is_only))
          continue;
        if (piece != nullptr && as_text(file.subspan(position)).starts_with("\xFF\xD8")) break;
        piece = &other;
        position = other.begin;
        break;
      }
    }
    if (piece == nullptr) continue;
    piece->links.index.push_back(
        {number, entry.attributes, static_cast<size_t>(position - piece->begin), entry.size});
    if (piece->kind == Attachment::Kind::kPicture && entry.is_preview())
      piece->kind = Attachment::Kind::kPreview;
    if (piece->kind == Attachment::Kind::kPicture && entry.is_gain_map())
      piece->kind = Attachment::Kind::kGainMap;
  }
}

/// After the first scan decoders ignore such a segment, so at the front it would change the picture.
bool affects_picture(const Segment& segment) {
  const SegmentKind kind = kind_of(segment);
  return kind == SegmentKind::kJfif || kind == SegmentKind::kAdobe || kind == SegmentKind::kExif ||
         kind == SegmentKind::kIcc;
}

}  // namespace

TrailerPiece* piece_at(TrailerPieces& pieces, uint64_t position) {
  for (TrailerPiece& piece : pieces) {
    if (position >= piece.begin && position < piece.end) return &piece;
  }
  return nullptr;
}

MetadataModel read_model(std::span<const uint8_t> file, std::span<const Segment> segments, size_t leading,
                         size_t trailing_bytes) {
  MetadataModel model;
  for (size_t i = 0; i < segments.size(); ++i) {
    if (i < leading || !affects_picture(segments[i])) model.segments.push_back(segments[i]);
  }
  if (trailing_bytes == 0) return model;
  const size_t start = file.size() - trailing_bytes;
  TrailerPieces pieces = split_trailer(file, start);
  if (const Segment* const exif = find_segment(model.segments, SegmentKind::kExif))
    link_exif(file, *exif, pieces);
  if (const Segment* const index = find_segment(model.segments, SegmentKind::kMultiPicture))
    link_index(file, *index, pieces);
  for (TrailerPiece& piece : pieces) {
    piece.links.offset = piece.begin - start;
    piece.links.size = piece.end - piece.begin;
    piece.links.trailer_size = trailing_bytes;
    model.trailer.push_back({piece.kind, copy_of(file.subspan(piece.begin, piece.links.size)),
                             std::make_shared<AttachmentLinks>(piece.links)});
  }
  return model;
}

}  // namespace octile::codec
