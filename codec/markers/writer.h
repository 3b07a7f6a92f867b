// Writes the segments of a file (T.81 annex B), and the stuffed data between them.
#pragma once

#include <span>

#include "codec/entropy/bytes/stuffing.h"
#include "codec/entropy/huffman/tokens.h"
#include "codec/frame/frame.h"
#include "codec/metadata/segment.h"
#include "octile/encode.h"

namespace octile::codec {

class Writer {
 public:
  Writer(ByteSink sink, Isa isa) : sink_(std::move(sink)), stuffer_(stuffer_for(isa)) {}

  /// The start marker and the `segments`.
  void put_start(std::span<const Segment> segments);

  /// Those, the quantisation tables and the frame header.
  void begin_file(const Header& header, bool progressive, std::span<const Segment> segments);

  /// The tables that are not empty, the restart interval unless it is 0, and the scan header.
  void begin_scan(const Header& header, const Scan& scan, const HuffmanTables& tables, int restart_interval);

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
  PerComponent<int> put_quant_tables(const Header& header);

  ByteSink sink_;
  const Stuffer& stuffer_;
  Buffer<uint8_t> pending_;
};

/// A sink that appends to `bytes`.
inline ByteSink sink_into(Bytes& bytes) {
  return [&bytes](std::span<const uint8_t> more) { bytes.insert(bytes.end(), more.begin(), more.end()); };
}

/// The MCU rows between restart markers, fewer than asked for if the interval would not fit its 16 bits.
inline int restart_rows_for(const ScanLayout& layout, int wanted) {
  return std::min(wanted, 0xFFFF / layout.mcus_across);
}

}  // namespace octile::codec
