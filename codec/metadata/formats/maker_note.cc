#include "codec/metadata/formats/maker_note.h"

#include <algorithm>
#include <utility>

#include "codec/base/bytes.h"
#include "codec/metadata/formats/clues.h"
#include "codec/metadata/formats/exif.h"
#include "codec/metadata/formats/tiff_writer.h"

namespace octile::codec {
namespace {

using Maker = MakerNote::Maker;

constexpr std::string_view kAppleHeader = {"Apple iOS\0\0\1MM", 14};

std::vector<uint32_t> place_tags_of(Maker maker) {
  if (maker == Maker::kNikon) return {0x39};
  if (maker == Maker::kPanasonic) return {0x67, 0x69, 0x6B, 0x6D, 0x6F, 0x80};
  if (maker == Maker::kSamsung) return {0x30, 0x31};
  return {};
}

}  // namespace

std::optional<MakerNote> find_maker_note(const Tiff& exif) {
  using std::string_view_literals::operator""sv;
  const std::optional<TiffEntry> entry = exif.find(photo_directory(exif), exif_tag::kMakerNote);
  const std::string_view text = entry ? as_text(exif.value(*entry)) : "";
  if (text.empty()) return std::nullopt;
  const std::optional<TiffEntry> make_entry = exif.find(exif.first_directory(), exif_tag::kMake);
  const std::string make = make_entry ? to_lower_case(as_text(exif.value(*make_entry)).substr(0, 8)) : "";
  const auto at = static_cast<size_t>(entry->value);
  const auto own_base = [&](Maker maker, size_t skipped, uint64_t directory, ByteOrder order) {
    return MakerNote{maker, at, text.size(), true, at + skipped, directory, order};
  };
  const auto exif_base = [&](Maker maker, size_t skipped) {
    // A program that changed Exif's byte order left the note's, which its small count of entries gives away.
    const bool big = read_number(exif.bytes(), at + skipped, 2) < 256;
    return MakerNote{
        maker, at, text.size(), false, 0, at + skipped, big ? ByteOrder::kBig : ByteOrder::kLittle};
  };

  if (text.starts_with("Apple iOS")) return own_base(Maker::kApple, 0, kAppleHeader.size(), ByteOrder::kBig);
  if (text.starts_with("Nikon\0\2"sv) && text.size() > 10) {
    if (const std::optional<Tiff> inner = Tiff::open(as_bytes(text.substr(10))))
      return own_base(Maker::kNikon, 10, inner->first_directory(), inner->order());
  }
  for (const std::string_view signature : {"OLYMPUS\0"sv, "OM SYSTEM"sv, "FUJIFILM"sv, "PENTAX \0"sv}) {
    if (text.starts_with(signature)) return own_base(Maker::kOther, 0, 0, exif.order());
  }
  if (text.starts_with("Panasonic")) return exif_base(Maker::kPanasonic, 12);
  if (text.starts_with("LEICA\0\0\0"sv)) return exif_base(Maker::kPanasonic, 8);
  if (text.starts_with("SONY ")) return exif_base(Maker::kSony, 12);
  if (make.starts_with("sony")) return exif_base(Maker::kSony, 0);
  if (make.starts_with("canon")) return exif_base(Maker::kCanon, 0);
  if (make.starts_with("nikon") && !text.starts_with("Nikon")) return exif_base(Maker::kNikon, 0);
  if (make.starts_with("samsung") && !text.starts_with("STMN")) return exif_base(Maker::kSamsung, 0);
  return MakerNote{Maker::kOther, at, text.size()};
}

bool erase_maker_places(const TiffEditor& exif) {
  const std::optional<MakerNote> note = find_maker_note(exif);
  if (!note) return false;
  bool found = false;
  for (const uint32_t tag : place_tags_of(note->maker)) {
    const std::optional<TiffEntry> entry = note->tiff(exif).find(note->directory, tag);
    if (!entry) continue;
    uint64_t at = note->base + entry->value;
    const auto is_in_note = [&] { return at >= note->at && at + entry->bytes <= note->at + note->size; };
    if (!is_in_note()) at = note->at + entry->value;             // Samsung's models count in either way.
    const size_t header = note->maker == Maker::kNikon ? 4 : 0;  // A version
    if (!is_in_note() || entry->bytes <= header) continue;
    const std::span<const uint8_t> name = exif.bytes().subspan(at + header, entry->bytes - header);
    if (std::ranges::all_of(name, [](uint8_t c) { return c <= '-' || c == 0xFF; }))
      continue;  // "---" is none.
    exif.blank(at + header, name.size());
    found = true;
  }
  return found;
}

Bytes maker_note_of_headroom(const Tiff& exif) {
  constexpr uint32_t kHeadroom = 0x21, kGain = 0x30;
  const std::optional<MakerNote> note = find_maker_note(exif);
  if (!note || note->maker != Maker::kApple) return {};
  const Tiff tiff = note->tiff(exif);
  std::vector<TiffField> fields;
  for (const uint32_t tag : {kHeadroom, kGain}) {
    const std::optional<TiffEntry> entry = tiff.find(note->directory, tag);
    if (entry && entry->bytes <= 8) fields.push_back(copy_field(tiff, *entry));
  }
  if (fields.empty()) return {};
  Bytes kept = copy_of(as_bytes(kAppleHeader));
  append_directory(std::move(fields), ByteOrder::kBig, kept);
  return kept;
}

}  // namespace octile::codec
