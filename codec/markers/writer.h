// Writes the segments of a file (T.81 annex B), and the stuffed data between them.
#pragma once

#include <span>

#include "codec/entropy/bytes/stuffing.h"
#include "codec/markers/file_layout.h"
#include "octile/encode.h"

namespace octile::codec {

class Writer {
 public:
  Writer(ByteSink sink, Isa isa) : sink_(std::move(sink)), stuffer_(stuffer_for(isa)) {}

  /// The start marker and the `segments`.
  void put_start(std::span<const Segment> segments);

  /// Those, the quantisation tables and the frame header.
  void begin_file(const Header& header, bool progressive, const FileLayout& layout);

  /// The tables that are neither empty nor sent, the restart interval unless it is 0, and the scan header.
  void begin_scan(const Header& header, const Scan& scan, const ScanTables& tables, int restart_interval);

  /// A whole stream of the layout's given tables, sent or not, and nothing else (T.81 B.5).
  void put_tables_stream(const Header& header, const FileLayout& layout);

  /// A segment of one table.
  void put_quant_table(int id, const QuantTable& table);
  void put_huffman_table(TableClass table_class, int id, const HuffmanTable& table);

  void put_entropy_coded(std::span<const uint8_t> bytes);
  /// The marker that follows restart interval `index`.
  void put_restart(int index) { put_marker(marker::kRst0 + index % 8); }
  void put_verbatim(std::span<const uint8_t> bytes);

  /// The end marker; also flushes.
  void end_file();
  void flush();

 private:
  void put_marker(int code);
  void put_segment(int code, std::span<const uint8_t> payload);
  PerComponent<int> put_quant_tables(const Header& header, const std::optional<GivenTables>& given,
                                     bool may_share);

  ByteSink sink_;
  const Stuffer& stuffer_;
  Buffer<uint8_t> pending_;
};

/// A sink that appends to `bytes`.
inline ByteSink sink_into(Bytes& bytes) {
  return [&bytes](std::span<const uint8_t> more) { bytes.insert(bytes.end(), more.begin(), more.end()); };
}

}  // namespace octile::codec
