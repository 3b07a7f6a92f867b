#include "codec/metadata/formats/tiff_writer.h"

#include <algorithm>
#include <utility>

namespace octile::codec {
namespace {

/// Hands out room at even offsets, around that of a pinned value.
class TiffLayout {
 public:
  TiffLayout(ByteOrder order, Bytes& data) : order_(order), data_(data), next_(data.size()) {}

  void reserve_pinned(const std::vector<TiffField>& fields) {
    for (const TiffField& field : fields) {
      reserve_pinned(field.directory);
      if (field.pinned_at == 0) continue;
      pinned_begin_ = field.pinned_at;
      pinned_end_ = field.pinned_at + field.value.size();
      data_.resize(std::max(data_.size(), pinned_end_));
    }
  }

  size_t put_directory(std::vector<TiffField> fields) {
    std::stable_sort(fields.begin(), fields.end(),
                     [](const auto& a, const auto& b) { return a.tag < b.tag; });
    const size_t directory = allocate(2 + kTiffEntryBytes * fields.size() + 4);
    write_number(data_, directory, 2, fields.size(), order_);
    size_t at = directory + 2;
    for (TiffField& field : fields) {
      write_number(data_, at, 2, field.tag, order_);
      write_number(data_, at + 2, 2, field.type, order_);
      write_number(data_, at + 4, 4, field.count, order_);
      size_t value = at + 8;
      if (!field.directory.empty()) {
        value = put_directory(std::move(field.directory));
      } else if (field.value.size() > 4) {
        value = field.pinned_at != 0 ? field.pinned_at : allocate(field.value.size());
      }
      if (value != at + 8) write_number(data_, at + 8, 4, value, order_);
      std::copy(field.value.begin(), field.value.end(), &data_[value]);
      at += kTiffEntryBytes;
    }
    return directory;
  }

 private:
  size_t allocate(size_t count) {
    size_t at = next_ + next_ % 2;
    if (at < pinned_end_ && at + count > pinned_begin_) at = pinned_end_ + pinned_end_ % 2;
    next_ = at + count;
    data_.resize(std::max(data_.size(), next_));
    return at;
  }

  ByteOrder order_;
  Bytes& data_;
  size_t next_;
  size_t pinned_begin_ = 0;
  size_t pinned_end_ = 0;
};

}  // namespace

TiffField short_field(uint32_t tag, uint32_t value, ByteOrder order) {
  TiffField field = {tag, tiff_type::kShort, 1};
  append_number(field.value, 2, value, order);
  return field;
}

TiffField directory_field(uint32_t tag, std::vector<TiffField> fields) {
  return {tag, tiff_type::kLong, 1, {}, std::move(fields)};
}

TiffField copy_field(const Tiff& tiff, const TiffEntry& entry) {
  const std::span<const uint8_t> value = tiff.value(entry);
  return {entry.tag, entry.type, value.empty() ? 0 : entry.count, copy_of(value)};
}

size_t append_directory(std::vector<TiffField> fields, ByteOrder order, Bytes& data) {
  TiffLayout layout(order, data);
  layout.reserve_pinned(fields);
  return layout.put_directory(std::move(fields));
}

Bytes write_tiff(std::vector<TiffField> fields, ByteOrder order) {
  Bytes data(8, order == ByteOrder::kBig ? 'M' : 'I');
  write_number(data, 2, 2, 42, order);
  const size_t directory = append_directory(std::move(fields), order, data);
  write_number(data, 4, 4, directory, order);
  return data;
}

void add_tiff_fields(std::vector<TiffField> fields, Bytes& data) {
  const std::optional<TiffEditor> old = TiffEditor::open(data);
  if (!old) return;
  const ByteOrder order = old->order();
  const uint64_t first = old->first_directory();
  const uint32_t next = old->next_directory(first);
  const std::vector<TiffEntry> entries = old->entries(first);
  // An old entry's last four bytes are copied as they are, whether they are its value or the offset of it.
  for (const TiffEntry& entry : entries)
    fields.push_back({entry.tag, entry.type, entry.count, copy_of(old->bytes().subspan(entry.at + 8, 4))});
  if (!entries.empty()) old->blank(first, 2 + kTiffEntryBytes * entries.size());
  const size_t count = fields.size();
  const size_t directory = append_directory(std::move(fields), order, data);
  write_number(data, 4, 4, directory, order);
  write_number(data, directory + 2 + kTiffEntryBytes * count, 4, next, order);
}

}  // namespace octile::codec
