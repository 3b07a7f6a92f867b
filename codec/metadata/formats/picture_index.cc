#include "codec/metadata/formats/picture_index.h"

#include "codec/metadata/formats/tiff_writer.h"

namespace octile::codec {
namespace {

constexpr uint32_t kIndexVersionTag = 0xB000, kIndexCountTag = 0xB001, kIndexTableTag = 0xB002,
                   kIndexIdsTag = 0xB003;
constexpr size_t kIndexEntryBytes =
    16;  // Attributes, size, offset, and the numbers of two dependent pictures

}  // namespace

std::vector<IndexEntry> read_picture_index(std::span<const uint8_t> index) {
  const std::optional<Tiff> tiff = Tiff::open(index);
  const std::optional<TiffEntry> table =
      tiff ? tiff->find(tiff->first_directory(), kIndexTableTag) : std::nullopt;
  const size_t count = table ? tiff->value(*table).size() / kIndexEntryBytes : 0;
  std::vector<IndexEntry> entries;
  for (size_t i = 0; i < count && count <= kMaxIndexEntries; ++i) {
    const uint64_t at = table->value + kIndexEntryBytes * i;
    entries.push_back({tiff->read(at, 4), tiff->read(at + 4, 4), tiff->read(at + 8, 4)});
  }
  return entries;
}

void set_index_entry(std::span<uint8_t> index, size_t number, uint32_t size, uint32_t offset) {
  const std::optional<TiffEditor> tiff = TiffEditor::open(index);
  const std::optional<TiffEntry> table =
      tiff ? tiff->find(tiff->first_directory(), kIndexTableTag) : std::nullopt;
  if (!table || number >= tiff->value(*table).size() / kIndexEntryBytes) return;
  tiff->write(table->value + kIndexEntryBytes * number + 4, 4, size);
  tiff->write(table->value + kIndexEntryBytes * number + 8, 4, offset);
}

bool erase_picture_ids(std::span<uint8_t> index) {
  const std::optional<TiffEditor> tiff = TiffEditor::open(index);
  return tiff && tiff->erase(tiff->first_directory(), kIndexIdsTag);
}

Bytes write_picture_index(std::span<const IndexEntry> entries) {
  constexpr uint32_t kDependencyFlags = 0xC0000000;
  Bytes count;
  append_number(count, 4, entries.size());
  Bytes table;
  for (const IndexEntry& entry : entries) {
    for (const uint32_t field : {entry.attributes & ~kDependencyFlags, entry.size, entry.offset, uint32_t{0}})
      append_number(table, 4, field);
  }
  return write_tiff({{kIndexVersionTag, tiff_type::kUndefined, 4, {'0', '1', '0', '0'}},
                     {kIndexCountTag, tiff_type::kLong, 1, count},
                     {kIndexTableTag, tiff_type::kUndefined, static_cast<uint32_t>(table.size()), table}},
                    ByteOrder::kBig);
}

}  // namespace octile::codec
