// Exif must fit one segment, so many cameras put a large preview behind the picture, and its offset in their
// maker note. A few such offsets are known by their tags. The rest are found by what they point at, which
// spares a table of every maker's layout.

#include <algorithm>

#include "codec/metadata/formats/clues.h"
#include "codec/metadata/formats/exif.h"
#include "codec/metadata/formats/maker_note.h"
#include "codec/metadata/trailer/pieces.h"

namespace octile::codec {
namespace {

class ExifLinker {
 public:
  ExifLinker(std::span<const uint8_t> file, const Tiff& exif, size_t origin, TrailerPieces& pieces)
      : file_(file), exif_(exif), origin_(origin), note_(find_maker_note(exif)), pieces_(pieces) {}

  void link() {
    link_outside_values(exif_, photo_directory(exif_), 0);
    if (note_) link_outside_values(note_->tiff(exif_), note_->directory, note_->base);
    if (note_) link_known_tags(*note_);
    size_t searched = 0;
    for (TrailerPiece& piece : pieces_) {
      if (piece.kind == Attachment::Kind::kClip || piece.kind == Attachment::Kind::kGainMap) continue;
      if (const std::optional<size_t> start = picture_start(piece); start && ++searched <= kMostPreviews)
        link_preview(piece, *start);
    }
  }

 private:
  static constexpr size_t kMostPreviews = 8;
  static constexpr size_t kMostLinks = 16;

  bool is_linked(size_t at) const {
    return std::ranges::count(linked_, at) > 0 || linked_.size() == kMostLinks;
  }

  void add(TrailerPiece& piece, size_t at, ByteOrder order, bool from_file_start, size_t length_at) {
    if (is_linked(at)) return;
    linked_.push_back(at);
    const int64_t offset =
        static_cast<int64_t>(piece.begin) - static_cast<int64_t>(from_file_start ? 0 : origin_);
    piece.links.exif.push_back(
        {at, read_number(exif_.bytes(), at, 4, order), order, from_file_start, offset, length_at});
  }

  /// Sony's preview is the value of a tag, though it lies outside the segment. It starts with a header of its
  /// own, so the pieces that it covers become one.
  void link_outside_values(const Tiff& tiff, uint64_t directory, size_t base) {
    for (const TiffEntry& entry : tiff.entries(directory)) {
      const uint64_t begin = origin_ + base + entry.value;
      if (entry.type != tiff_type::kUndefined || entry.bytes <= 4 || !tiff.value(entry).empty()) continue;
      TrailerPiece* const first = piece_at(pieces_, begin);
      const TrailerPiece* const last = piece_at(pieces_, begin + entry.bytes - 1);
      if (first == nullptr || last == nullptr ||
          std::any_of<const TrailerPiece*>(first, last + 1, [](const TrailerPiece& piece) {
            return !piece.links.exif.empty() || piece.kind == Attachment::Kind::kClip ||
                   piece.kind == Attachment::Kind::kGainMap;
          }))
        continue;
      first->end = last->end;
      if (entry.tag != exif_tag::kMakerNote) first->kind = Attachment::Kind::kPreview;
      add(*first, base + entry.at + 8, tiff.order(), false, base + entry.at + 4);
      pieces_.erase(pieces_.begin() + (first - pieces_.data()) + 1,
                    pieces_.begin() + (last - pieces_.data()) + 1);
    }
  }

  /// These point at data that is no picture.
  void link_known_tags(const MakerNote& note) {
    constexpr uint32_t kCanonDecisionData = 0x83, kCanonRecipe = 0xD0, kSonyHiddenData = 0x2044;
    const Tiff tiff = note.tiff(exif_);
    const bool is_canon = note.maker == MakerNote::Maker::kCanon;
    for (const TiffEntry& entry : tiff.entries(note.directory)) {
      const bool is_offset = is_canon ? entry.tag == kCanonDecisionData || entry.tag == kCanonRecipe
                                      : note.maker == MakerNote::Maker::kSony && entry.tag == kSonyHiddenData;
      if (!is_offset || tiff.value(entry).size() < 4) continue;
      if (TrailerPiece* const piece =
              piece_at(pieces_, uint64_t{tiff.read(entry.value, 4)} + (is_canon ? 0 : origin_)))
        add(*piece, entry.value, tiff.order(), is_canon, entry.bytes == 8 ? entry.value + 4 : 0);
    }
  }

  /// Minolta's and Sony's previews have another byte in place of the first FF.
  std::optional<size_t> picture_start(const TrailerPiece& piece) const {
    const size_t found = as_text(file_.first(piece.end)).find("\xD8\xFF", piece.begin + 1);
    if (found == std::string_view::npos || read_number(file_, found + 2, 1) < marker::kSof0)
      return std::nullopt;
    return found - 1;
  }

  bool is_length_of(const TrailerPiece& piece, size_t start, uint32_t length) const {
    constexpr size_t kLeastBytes = 100, kMostPadding = 64 << 10;
    if (length < kLeastBytes || !lies_within(file_, start, length)) return false;
    const size_t end = start + length;
    if (end >= piece.end)
      return end - piece.end <= kMostPadding && is_padding(file_.subspan(piece.end, end - piece.end));
    return piece.kind == Attachment::Kind::kOther && read_number(file_, end - 2, 2) == 0xFFD9;
  }

  /// Whether the four bytes at `at` could be a number of the maker's. Round numbers are common in Exif's own
  /// directories, their values and the thumbnail, and rewriting one there would damage it.
  bool may_be_a_number(size_t at) const {
    const auto overlaps = [at](uint64_t first, uint64_t count) {
      return at < first + count && first < at + 4;
    };
    for (const uint64_t directory :
         {exif_.first_directory(), photo_directory(exif_), thumbnail_directory(exif_)}) {
      for (const TiffEntry& entry : exif_.entries(directory)) {
        if (entry.type == tiff_type::kLong && entry.count == 1 && entry.value == at) return true;
        if (overlaps(entry.at, kTiffEntryBytes)) return false;
        if (entry.type == tiff_type::kRational && overlaps(entry.value, entry.bytes)) return false;
      }
    }
    const std::span<const uint8_t> thumbnail = exif_thumbnail(exif_);
    return !overlaps(0, 8) &&
           (thumbnail.empty() || !overlaps(thumbnail.data() - exif_.bytes().data(), thumbnail.size()));
  }

  /// Four bytes can be the offset by chance. With the preview's length close by, they are not.
  void link_preview(TrailerPiece& piece, size_t start) {
    constexpr size_t kNearBytes = 24;  // Two entries
    std::vector<size_t> bases = {0, origin_};
    if (note_) bases.insert(bases.end(), {origin_ + note_->at, origin_ + note_->base});
    for (const size_t base : bases) {
      for (const ByteOrder order : {ByteOrder::kBig, ByteOrder::kLittle}) {
        Bytes offset;
        append_number(offset, 4, start - base, order);
        const std::string_view text = as_text(exif_.bytes());
        size_t at = text.find(as_text(offset));
        for (size_t tried = 0; at != std::string_view::npos && tried < kMostLinks;
             ++tried, at = text.find(as_text(offset), at + 1)) {
          for (size_t near = std::max(at, kNearBytes + 8) - kNearBytes; near <= at + kNearBytes; ++near) {
            if (near == at || !is_length_of(piece, start, read_number(exif_.bytes(), near, 4, order)) ||
                !may_be_a_number(at) || !may_be_a_number(near))
              continue;
            add(piece, at, order, base == 0, near);
            if (piece.kind == Attachment::Kind::kPicture || start - piece.begin < kNearBytes)
              piece.kind = Attachment::Kind::kPreview;
            break;
          }
        }
      }
    }
  }

  std::span<const uint8_t> file_;
  const Tiff& exif_;
  size_t origin_;  // Of the TIFF header, in the file
  std::optional<MakerNote> note_;
  TrailerPieces& pieces_;
  std::vector<size_t> linked_;
};

}  // namespace

void link_exif(std::span<const uint8_t> file, const Segment& exif, TrailerPieces& pieces) {
  if (const std::optional<Tiff> tiff = Tiff::open(content_of(exif)))
    ExifLinker(file, *tiff, content_position(exif), pieces).link();
}

}  // namespace octile::codec
