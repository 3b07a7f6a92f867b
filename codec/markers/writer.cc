#include "codec/markers/writer.h"

#include <algorithm>
#include <utility>

namespace octile::codec {
namespace {

constexpr size_t kFlushBytes = 128 << 10;

void put_word(Bytes& bytes, int value) {
  bytes.push_back(value >> 8);
  bytes.push_back(value & 0xFF);
}

bool needs_16_bits(const QuantTable& table) { return *std::ranges::max_element(table) > 255; }

/// Repeated ids are renumbered, since a scan of one component could not say which it means.
int written_id(const Header& header, size_t c) {
  const bool repeats = std::ranges::any_of(header.components, [&header](const Component& component) {
    return std::ranges::count(header.components, component.id, &Component::id) > 1;
  });
  return repeats ? static_cast<int>(c + 1) : header.components[c].id;
}

int frame_marker(const Header& header, bool progressive, bool arithmetic) {
  const int coding = marker::kSof0 + (arithmetic ? marker::kSofArithmetic : 0);
  if (progressive) return coding + marker::kSofProgressive;
  const bool wide_tables =
      std::ranges::any_of(header.components, [](const Component& c) { return needs_16_bits(c.quant_table); });
  return coding + (arithmetic || header.precision > 8 || wide_tables ? marker::kSofExtended : 0);
}

/// T.81 B.2.4.1
void append_quant_table(Bytes& payload, int id, const QuantTable& table) {
  const bool wide = needs_16_bits(table);
  payload.push_back((wide ? 0x10 : 0) | id);
  size_t next = payload.size();
  payload.resize(next + (wide ? 128 : 64));
  uint8_t* const bytes = payload.data();
  for (const int position : kZigzag) {
    if (wide) bytes[next++] = table[position] >> 8;
    bytes[next++] = table[position] & 0xFF;
  }
}

/// T.81 B.2.4.2
void append_huffman_table(Bytes& payload, TableClass table_class, int id, const HuffmanTable& table) {
  payload.push_back((table_class == TableClass::kAc ? 0x10 : 0) | id);
  payload.insert(payload.end(), table.counts.begin() + 1, table.counts.end());
  payload.insert(payload.end(), table.symbols.begin(), table.symbols.begin() + table.size());
}

}  // namespace

void Writer::put_start(std::span<const Segment> segments) {
  pending_.room(4096);
  put_marker(marker::kSoi);
  for (const Segment& segment : segments) put_segment(segment.marker, segment.payload);
}

void Writer::begin_file(const Header& header, bool progressive, const FileLayout& layout) {
  put_start(layout.segments);
  const PerComponent<int> table_ids =
      put_quant_tables(header, layout.given, progressive || !layout.repeats_quant_tables);

  Bytes payload;
  payload.reserve(6 + 3 * kMaxComponents);
  payload.push_back(header.precision);
  put_word(payload, header.height);
  put_word(payload, header.width);
  payload.push_back(header.components.size());
  for (size_t c = 0; c < header.components.size(); ++c) {
    const Component& component = header.components[c];
    payload.push_back(written_id(header, c));
    payload.push_back(component.horizontal_sampling << 4 | component.vertical_sampling);
    payload.push_back(table_ids[c]);
  }
  put_segment(frame_marker(header, progressive, layout.arithmetic), payload);
}

/// Returns each component's table id. Unless the caller numbers the tables, equal ones may share an id.
PerComponent<int> Writer::put_quant_tables(const Header& header, const std::optional<GivenTables>& given,
                                           bool may_share) {
  PerComponent<int> ids{};
  std::array<bool, kMaxComponents> sent{};
  if (given) sent = given->quant_sent;
  Bytes payload;
  payload.reserve(kMaxComponents * sizeof(QuantTable));
  int distinct = 0;
  for (size_t c = 0; c < header.components.size(); ++c) {
    const QuantTable& table = header.components[c].quant_table;
    const size_t first_user =
        std::ranges::find(header.components, table, &Component::quant_table) - header.components.begin();
    ids[c] = given                         ? header.components[c].quant_table_index
             : may_share && first_user < c ? ids[first_user]
                                           : distinct++;
    if (!std::exchange(sent.at(ids[c]), true)) append_quant_table(payload, ids[c], table);
  }
  if (!payload.empty()) put_segment(marker::kDqt, payload);
  return ids;
}

void Writer::put_quant_table(int id, const QuantTable& table) {
  Bytes payload;
  append_quant_table(payload, id, table);
  put_segment(marker::kDqt, payload);
}

void Writer::put_huffman_table(TableClass table_class, int id, const HuffmanTable& table) {
  Bytes payload;
  append_huffman_table(payload, table_class, id, table);
  put_segment(marker::kDht, payload);
}

void Writer::put_tables_stream(const Header& header, const FileLayout& layout) {
  put_start({});
  put_quant_tables(header, GivenTables{}, true);
  if (layout.huffman == HuffmanChoice::kStandard && !layout.arithmetic) {
    const ScanTables fixed =
        fixed_scan_tables(layout, whole_scan(static_cast<int>(header.components.size())));
    for (int slot = 0; slot < kTableSlots; ++slot) {
      if (fixed.tables[slot].size() > 0) put_huffman_table(class_of_slot(slot), slot / 2, fixed.tables[slot]);
    }
  }
  end_file();
}

void Writer::begin_scan(const Header& header, const Scan& scan, const ScanTables& tables,
                        int restart_interval) {
  Bytes payload;
  payload.reserve(2 * sizeof(HuffmanTable));
  for (int slot = 0; slot < kTableSlots; ++slot) {
    const HuffmanTable& table = tables.tables[slot];
    if (table.size() > 0 && !tables.sent[slot])
      append_huffman_table(payload, class_of_slot(slot), slot / 2, table);
  }
  if (!payload.empty()) put_segment(marker::kDht, payload);

  if (restart_interval > 0) {
    payload.clear();
    put_word(payload, restart_interval);
    put_segment(marker::kDri, payload);
  }

  payload.assign(1, scan.components.size());
  for (const int c : scan.components) {
    const int dc_id = scan.first == 0 && scan.previous_bit == 0 ? tables.ids[c] : 0;
    const int ac_id = scan.last > 0 ? tables.ids[c] : 0;
    payload.push_back(written_id(header, c));
    payload.push_back(dc_id << 4 | ac_id);
  }
  payload.push_back(scan.first);
  payload.push_back(scan.last);
  payload.push_back(scan.previous_bit << 4 | scan.low_bit);
  put_segment(marker::kSos, payload);
}

void Writer::put_entropy_coded(std::span<const uint8_t> bytes) {
  while (!bytes.empty()) {
    const size_t count = std::min(bytes.size(), kFlushBytes / 4);
    pending_.commit(
        stuffer_.stuff(bytes.data(), bytes.data() + count, pending_.room(2 * count + kStuffingSlack)));
    bytes = bytes.subspan(count);
    if (pending_.size() >= kFlushBytes) flush();
  }
}

void Writer::put_verbatim(std::span<const uint8_t> bytes) {
  flush();
  if (!bytes.empty()) sink_(bytes);
}

void Writer::end_file() {
  put_marker(marker::kEoi);
  flush();
}

void Writer::flush() {
  if (pending_.size() > 0) sink_(pending_.span());
  pending_.clear();
}

void Writer::put_marker(int code) {
  pending_.push_back(0xFF);
  pending_.push_back(code);
}

void Writer::put_segment(int code, std::span<const uint8_t> payload) {
  put_marker(code);
  pending_.push_back((payload.size() + 2) >> 8);
  pending_.push_back((payload.size() + 2) & 0xFF);
  pending_.append(payload);
}

}  // namespace octile::codec
