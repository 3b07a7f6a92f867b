#include "codec/metadata/formats/exif.h"

#include <algorithm>
#include <functional>
#include <utility>

#include "codec/base/bytes.h"
#include "codec/metadata/formats/maker_note.h"
#include "codec/metadata/formats/tiff_writer.h"

namespace octile::codec {
namespace {

constexpr uint32_t kUnitNone = 1, kUnitInch = 2, kUnitCentimetre = 3;

void copy_exif_fields(const Tiff& exif, uint64_t directory, std::initializer_list<uint32_t> tags,
                      std::vector<TiffField>& fields) {
  constexpr size_t kMostBytes = 48;  // Six fractions, for the primaries
  for (const uint32_t tag : tags) {
    const std::optional<TiffEntry> entry = exif.find(directory, tag);
    if (entry && entry->bytes <= kMostBytes) fields.push_back(copy_field(exif, *entry));
  }
}

/// A camera that is set to Adobe RGB embeds no profile. It names DCF's option file, "R03", or the space 2.
void copy_color_space(const Tiff& exif, std::vector<TiffField>& first, std::vector<TiffField>& photo) {
  constexpr uint32_t kIndex = 0x0001, kWhitePoint = 0x013E, kPrimaries = 0x013F, kGamma = 0xA500;
  const uint64_t directory = photo_directory(exif);
  const uint64_t interoperability = exif.number(directory, exif_tag::kInteroperabilityDirectory);
  const std::optional<TiffEntry> index = exif.find(interoperability, kIndex);
  const bool option_file = index && index->bytes <= 4 && as_text(exif.value(*index)).starts_with("R03");
  const uint32_t space = exif.number(directory, exif_tag::kColorSpace);
  if (!option_file && space != 2 && !(space == 0xFFFF && exif.find(exif.first_directory(), kPrimaries)))
    return;
  copy_exif_fields(exif, exif.first_directory(), {kWhitePoint, kPrimaries}, first);
  copy_exif_fields(exif, directory, {exif_tag::kColorSpace, kGamma}, photo);
  if (option_file)
    photo.push_back(directory_field(exif_tag::kInteroperabilityDirectory, {copy_field(exif, *index)}));
}

void add_first_fields(const std::function<std::vector<TiffField>(ByteOrder)>& make, Bytes& exif) {
  if (const std::optional<Tiff> tiff = Tiff::open(exif)) {
    add_tiff_fields(make(tiff->order()), exif);
  } else {
    exif = write_tiff(make(ByteOrder::kBig), ByteOrder::kBig);
  }
}

/// The data is cut if those were its last bytes.
void release_bytes(uint64_t at, uint64_t count, Bytes& exif) {
  if (at < 8 || at >= exif.size() || count == 0) return;
  if (count < exif.size() - at) {
    std::fill_n(&exif[at], count, 0);
  } else {
    exif.resize(at);
  }
}

/// The directories' fields, without the thumbnail's and without those that only point at previews.
std::vector<TiffField> read_exif_tree(const Tiff& exif, uint64_t directory, int depth, uint64_t& budget) {
  constexpr uint32_t kSubDirectories = 0x014A;
  std::vector<TiffField> fields;
  for (const TiffEntry& entry : exif.entries(directory)) {
    const bool repeats = std::ranges::count(fields, entry.tag, &TiffField::tag) > 0;
    if (repeats || entry.tag == exif_tag::kStripOffsets || entry.tag == exif_tag::kStripBytes ||
        entry.tag == exif_tag::kThumbnailOffset || entry.tag == exif_tag::kThumbnailBytes ||
        entry.tag == kSubDirectories)
      continue;
    if (entry.tag == exif_tag::kPhotoDirectory || entry.tag == exif_tag::kGpsDirectory ||
        entry.tag == exif_tag::kInteroperabilityDirectory) {
      if (depth == 2) continue;
      std::vector<TiffField> inner = read_exif_tree(exif, exif.read(entry.at + 8, 4), depth + 1, budget);
      if (!inner.empty()) fields.push_back(directory_field(entry.tag, std::move(inner)));
    } else if (!exif.value(entry).empty() && entry.bytes <= budget) {
      budget -= entry.bytes;
      fields.push_back(copy_field(exif, entry));
      if (const std::optional<MakerNote> note =
              depth == 1 && entry.tag == exif_tag::kMakerNote ? find_maker_note(exif) : std::nullopt;
          note && note->at == entry.value && note->at >= 8 && !note->can_move)
        fields.back().pinned_at = note->at;
    }
  }
  return fields;
}

/// A value costs what it takes, and a pinned one that ends beyond the capacity must go before any other.
void find_costliest(std::vector<TiffField>& fields, size_t capacity, std::vector<TiffField>*& owner,
                    size_t& index, size_t& cost) {
  for (size_t i = 0; i < fields.size(); ++i) {
    find_costliest(fields[i].directory, capacity, owner, index, cost);
    const size_t end = fields[i].pinned_at + fields[i].value.size();
    const size_t own = end > capacity ? end : fields[i].value.size();
    if (own <= cost || fields[i].tag == exif_tag::kOrientation) continue;
    owner = &fields;
    index = i;
    cost = own;
  }
}

}  // namespace

std::span<const uint8_t> bare_exif(std::span<const uint8_t> exif) {
  constexpr std::string_view kSignature = {"Exif\0\0", 6};
  while (as_text(exif).starts_with(kSignature)) exif = exif.subspan(kSignature.size());
  return exif;
}

int exif_orientation(std::span<const uint8_t> exif) {
  const std::optional<Tiff> tiff = Tiff::open(exif);
  const uint32_t value = tiff ? tiff->number(tiff->first_directory(), exif_tag::kOrientation) : 1;
  return value >= 1 && value <= 8 ? static_cast<int>(value) : 1;
}

void set_exif_orientation(int orientation, Bytes& exif) {
  const std::optional<TiffEditor> tiff = TiffEditor::open(exif);
  if (tiff) tiff->set_number(thumbnail_directory(*tiff), exif_tag::kOrientation, orientation);
  if (tiff && tiff->find(tiff->first_directory(), exif_tag::kOrientation)) {
    tiff->set_number(tiff->first_directory(), exif_tag::kOrientation, orientation);
  } else if (orientation != 1) {
    add_first_fields(
        [orientation](ByteOrder order) {
          return std::vector{short_field(exif_tag::kOrientation, orientation, order)};
        },
        exif);
  }
}

std::optional<Density> exif_density(std::span<const uint8_t> exif) {
  const std::optional<Tiff> tiff = Tiff::open(exif);
  if (!tiff) return std::nullopt;
  const uint64_t first = tiff->first_directory();
  const double x = tiff->rational(first, exif_tag::kXResolution) + 0.5;
  const double y = tiff->rational(first, exif_tag::kYResolution) + 0.5;
  const uint32_t unit = tiff->number(first, exif_tag::kResolutionUnit);  // Inches, if it is not given
  if (std::min(x, y) < 1 || std::max(x, y) >= 65536 || unit > kUnitCentimetre) return std::nullopt;
  const Density density = {unit == kUnitNone         ? Density::Unit::kAspectRatio
                           : unit == kUnitCentimetre ? Density::Unit::kPerCentimetre
                                                     : Density::Unit::kPerInch,
                           static_cast<uint16_t>(x), static_cast<uint16_t>(y)};
  return unit == kUnitNone && density.x == density.y ? std::nullopt : std::optional(density);
}

void add_exif_density(const Density& density, Bytes& exif) {
  if (exif_density(exif)) return;
  if (const std::optional<TiffEditor> tiff = TiffEditor::open(exif)) {
    for (const uint32_t tag : {exif_tag::kXResolution, exif_tag::kYResolution, exif_tag::kResolutionUnit})
      tiff->erase(tiff->first_directory(), tag);
  }
  const auto make = [&density](ByteOrder order) {
    const uint32_t unit = density.unit == Density::Unit::kAspectRatio ? kUnitNone
                          : density.unit == Density::Unit::kPerInch   ? kUnitInch
                                                                      : kUnitCentimetre;
    std::vector<TiffField> fields = {{exif_tag::kXResolution, tiff_type::kRational, 1},
                                     {exif_tag::kYResolution, tiff_type::kRational, 1},
                                     short_field(exif_tag::kResolutionUnit, unit, order)};
    for (const size_t i : {0, 1}) {
      append_number(fields[i].value, 4, i == 0 ? density.x : density.y, order);
      append_number(fields[i].value, 4, 1, order);
    }
    return fields;
  };
  add_first_fields(make, exif);
}

Bytes exif_of_look(std::span<const uint8_t> exif, const ExifLook& look) {
  const std::optional<Tiff> tiff = Tiff::open(exif);
  if (!tiff) return {};
  std::vector<TiffField> first;
  std::vector<TiffField> photo;
  if (look.density && exif_density(exif)) {
    copy_exif_fields(*tiff, tiff->first_directory(),
                     {exif_tag::kXResolution, exif_tag::kYResolution, exif_tag::kResolutionUnit}, first);
  }
  if (look.color_space) copy_color_space(*tiff, first, photo);
  if (const Bytes note = look.headroom ? maker_note_of_headroom(*tiff) : Bytes(); !note.empty())
    photo.push_back({exif_tag::kMakerNote, tiff_type::kUndefined, static_cast<uint32_t>(note.size()), note});
  const ByteOrder order = first.empty() && photo.empty() ? ByteOrder::kBig : tiff->order();
  if (exif_orientation(exif) != 1)
    first.push_back(short_field(exif_tag::kOrientation, exif_orientation(exif), order));
  if (!photo.empty()) first.push_back(directory_field(exif_tag::kPhotoDirectory, std::move(photo)));
  return first.empty() ? Bytes() : write_tiff(std::move(first), order);
}

std::span<const uint8_t> exif_thumbnail(const Tiff& exif) {
  const uint64_t directory = thumbnail_directory(exif);
  const std::span<const uint8_t> jpeg =
      part_of(exif.bytes(), exif.number(directory, exif_tag::kThumbnailOffset),
              exif.number(directory, exif_tag::kThumbnailBytes));
  return as_text(jpeg).starts_with("\xFF\xD8") ? jpeg : std::span<const uint8_t>();
}

bool erase_thumbnail(Bytes& exif) {
  const std::optional<TiffEditor> tiff = TiffEditor::open(exif);
  const uint64_t directory = tiff ? thumbnail_directory(*tiff) : 0;
  if (directory == 0) return false;
  const bool is_jpeg = tiff->find(directory, exif_tag::kThumbnailOffset).has_value();
  const std::optional<TiffEntry> strips = tiff->find(directory, exif_tag::kStripOffsets);
  if (!is_jpeg && !strips) return false;
  const uint64_t at = tiff->number(directory, is_jpeg ? exif_tag::kThumbnailOffset : exif_tag::kStripOffsets);
  uint64_t count = tiff->number(directory, is_jpeg ? exif_tag::kThumbnailBytes : exif_tag::kStripBytes);
  if (!is_jpeg && strips->count != 1) count = 0;  // Those numbers are then the offsets of lists.
  tiff->write(tiff->link_of(tiff->first_directory()), 4, 0);
  tiff->erase_directory(directory);
  // A wrong length must not take other values along, so only the data's very end is cut.
  if (lies_within(exif, at, count)) release_bytes(at, count, exif);
  return count > 0 || !is_jpeg;
}

void replace_thumbnail(std::span<const uint8_t> jpeg, Bytes& exif) {
  const std::optional<Tiff> old = Tiff::open(exif);
  if (!old || exif_thumbnail(*old).empty()) return;
  const ByteOrder order = old->order();
  const uint64_t directory = thumbnail_directory(*old);
  const size_t old_size = exif_thumbnail(*old).size();
  size_t at = old->number(directory, exif_tag::kThumbnailOffset);
  release_bytes(at, old_size, exif);
  if (jpeg.size() > old_size && at != exif.size()) at = exif.size();
  exif.resize(std::max(exif.size(), at + jpeg.size()));
  std::copy(jpeg.begin(), jpeg.end(), exif.data() + at);
  const TiffEditor tiff(exif, order);
  tiff.set_number(directory, exif_tag::kThumbnailOffset, at);
  tiff.set_number(directory, exif_tag::kThumbnailBytes, jpeg.size());
}

std::string fit_exif(size_t capacity, Bytes& exif) {
  constexpr int kMostDropped = 32;
  std::string lost = erase_thumbnail(exif) ? "its thumbnail" : "";
  const auto add = [&lost](const std::string& what) { lost += (lost.empty() ? "" : " and ") + what; };
  if (exif.size() <= capacity) return lost;
  if (const std::optional<Tiff> tiff = Tiff::open(exif)) {
    uint64_t budget = exif.size();  // Values that overlap could otherwise add up to far more.
    std::vector<TiffField> fields = read_exif_tree(*tiff, tiff->first_directory(), 0, budget);
    for (int dropped = 0; dropped < kMostDropped; ++dropped) {
      if (Bytes packed = write_tiff(fields, tiff->order()); packed.size() <= capacity) {
        exif = std::move(packed);
        return lost.empty() ? "the bytes that no tag holds" : lost;
      }
      std::vector<TiffField>* owner = nullptr;
      size_t index = 0;
      size_t cost = 0;
      find_costliest(fields, capacity, owner, index, cost);
      if (owner == nullptr) break;
      const uint32_t tag = (*owner)[index].tag;
      add(tag == exif_tag::kMakerNote ? "its maker note" : "its tag " + std::to_string(tag));
      owner->erase(owner->begin() + static_cast<std::ptrdiff_t>(index));
    }
  }
  exif = exif_of_look(exif, {.density = true, .color_space = true, .headroom = true});
  return "all but what decides the look";
}

}  // namespace octile::codec
