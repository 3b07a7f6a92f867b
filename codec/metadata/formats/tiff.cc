#include "codec/metadata/formats/tiff.h"

#include <algorithm>
#include <array>

namespace octile::codec {
namespace {

/// By type (TIFF 6.0 section 2). 13 is a directory's offset; Exif 3's UTF-8 text is 129.
size_t bytes_of_type(uint32_t type) {
  constexpr std::array<uint8_t, 14> kBytes = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4};
  return type < kBytes.size() ? kBytes[type] : 1;
}

/// Programs differ in whether they write a short or a long.
size_t number_width(const TiffEntry& entry) { return bytes_of_type(entry.type) == 4 ? 4 : 2; }

}  // namespace

std::optional<Tiff> Tiff::open(std::span<const uint8_t> bytes) {
  if (bytes.size() < 8 || bytes[0] != bytes[1] || (bytes[0] != 'I' && bytes[0] != 'M')) return std::nullopt;
  const Tiff tiff(bytes, bytes[0] == 'M' ? ByteOrder::kBig : ByteOrder::kLittle);
  const bool sound = tiff.read(2, 2) == 42 && tiff.link_of(tiff.first_directory()) <= bytes.size();
  return sound ? std::optional(tiff) : std::nullopt;
}

std::vector<TiffEntry> Tiff::entries(uint64_t directory) const {
  std::vector<TiffEntry> list;
  const size_t count = directory == 0 ? 0 : std::min<size_t>(read(directory, 2), kMaxTiffEntries);
  for (uint64_t at = directory + 2; list.size() < count && lies_within(bytes_, at, kTiffEntryBytes);
       at += kTiffEntryBytes) {
    TiffEntry entry = {read(at, 2), read(at + 2, 2), read(at + 4, 4), static_cast<size_t>(at)};
    entry.bytes = uint64_t{entry.count} * bytes_of_type(entry.type);
    entry.value = entry.bytes <= 4 ? at + 8 : read(at + 8, 4);
    list.push_back(entry);
  }
  return list;
}

std::optional<TiffEntry> Tiff::find(uint64_t directory, uint32_t tag) const {
  for (const TiffEntry& entry : entries(directory)) {
    if (entry.tag == tag) return entry;
  }
  return std::nullopt;
}

uint32_t Tiff::number(uint64_t directory, uint32_t tag) const {
  const std::optional<TiffEntry> entry = find(directory, tag);
  return entry ? read(entry->at + 8, number_width(*entry)) : 0;
}

double Tiff::rational(uint64_t directory, uint32_t tag) const {
  const std::optional<TiffEntry> entry = find(directory, tag);
  if (!entry || entry->type != tiff_type::kRational) return number(directory, tag);
  const uint32_t denominator = read(entry->value + 4, 4);
  return denominator == 0 ? 0 : static_cast<double>(read(entry->value, 4)) / denominator;
}

std::optional<TiffEditor> TiffEditor::open(std::span<uint8_t> bytes) {
  const std::optional<Tiff> tiff = Tiff::open(bytes);
  return tiff ? std::optional(TiffEditor(bytes, tiff->order())) : std::nullopt;
}

void TiffEditor::blank(uint64_t at, uint64_t count) const {
  if (at < data_.size()) std::fill_n(&data_[at], std::min<uint64_t>(count, data_.size() - at), 0);
}

void TiffEditor::set_number(uint64_t directory, uint32_t tag, uint32_t value) const {
  const std::optional<TiffEntry> entry = find(directory, tag);
  if (!entry) return;
  if (value > 0xFFFF) write(entry->at + 2, 2, tiff_type::kLong);
  write(entry->at + 8, value > 0xFFFF ? 4 : number_width(*entry), value);
}

void TiffEditor::set_rational(uint64_t directory, uint32_t tag, uint32_t numerator,
                              uint32_t denominator) const {
  const std::optional<TiffEntry> entry = find(directory, tag);
  if (entry && entry->type == tiff_type::kRational && entry->count > 0) {
    write(entry->value, 4, numerator);
    write(entry->value + 4, 4, denominator);
  } else {
    set_number(directory, tag, numerator / denominator);
  }
}

bool TiffEditor::erase(uint64_t directory, uint32_t tag) const {
  const std::vector<TiffEntry> list = entries(directory);
  if (std::ranges::count(list, tag, &TiffEntry::tag) == 0) return false;
  const uint32_t next = next_directory(directory);
  const uint64_t end = list.back().at + kTiffEntryBytes + 4;
  Bytes kept;
  for (const TiffEntry& entry : list) {
    if (entry.tag != tag) append_bytes(kept, bytes().subspan(entry.at, kTiffEntryBytes));
  }
  uint64_t blanked = 0;
  for (const TiffEntry& entry : list) {
    if (entry.tag != tag || value(entry).empty() || blanked > data_.size()) continue;
    blank(entry.value, entry.bytes);
    blanked += entry.bytes;
  }
  blank(directory, end - directory);
  write(directory, 2, kept.size() / kTiffEntryBytes);
  std::copy(kept.begin(), kept.end(), &data_[directory + 2]);
  write(link_of(directory), 4, next);
  return true;
}

void TiffEditor::erase_directory(uint64_t directory) const {
  const std::vector<TiffEntry> list = entries(directory);
  uint64_t blanked = 0;  // More than there is means that values overlap, and would make the work quadratic.
  for (const TiffEntry& entry : list) {
    if (value(entry).empty() || blanked > data_.size()) continue;
    blank(entry.value, entry.bytes);
    blanked += entry.bytes;
  }
  if (!list.empty()) blank(directory, 2 + kTiffEntryBytes * list.size() + 4);
}

}  // namespace octile::codec
