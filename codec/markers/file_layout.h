// How a picture's coefficients are laid out in a file, apart from its scans.
#pragma once

#include <algorithm>
#include <optional>
#include <span>

#include "codec/entropy/huffman/tokens.h"
#include "codec/frame/frame.h"
#include "codec/frame/standard_huffman_tables.h"
#include "codec/metadata/segment.h"

namespace octile::codec {

enum class HuffmanChoice {
  kStandard,  ///< Tables that are fixed beforehand, so that a scan is written as its rows arrive
  kOptimal,   ///< A scan's tokens are held until its last row.
};

/// The tables of a caller that numbers them itself, and may have sent them earlier (T.81 B.4).
struct GivenTables {
  HuffmanTables huffman = standard_huffman_tables();  ///< These and their ids serve HuffmanChoice::kStandard.
  TableIds huffman_ids = kUsualTableIds;
  std::array<bool, 4> quant_sent{};  ///< By Component::quant_table_index, which then is the table's id
  std::array<bool, kTableSlots> huffman_sent{};
};

struct FileLayout {
  std::span<const Segment> segments = {};
  HuffmanChoice huffman = HuffmanChoice::kOptimal;  ///< Progressive scans are always optimal.
  int restart_rows = 0;
  int restart_interval = 0;  ///< In MCUs, if `restart_rows` is 0
  bool arithmetic = false;
  std::optional<GivenTables> given = {};
  /// Gives each component of a sequential file a quantisation table of its own, even where two are equal.
  bool repeats_quant_tables = false;

  /// The MCUs between a scan's restart markers, or 0. Rows that would not fit 16 bits become fewer.
  int restart_mcus(const ScanLayout& scan) const {
    if (restart_rows == 0) return restart_interval;
    return std::min(restart_rows, 0xFFFF / scan.mcus_across) * scan.mcus_across;
  }
};

/// The Huffman tables of one scan.
struct ScanTables {
  HuffmanTables tables = {};  ///< Those that the scan does not use are empty.
  TableIds ids = kUsualTableIds;
  std::array<bool, kTableSlots> sent{};
};

/// The tables of a sequential scan with HuffmanChoice::kStandard.
inline ScanTables fixed_scan_tables(const FileLayout& layout, const Scan& scan) {
  ScanTables fixed;
  if (layout.given) {
    fixed.ids = layout.given->huffman_ids;
    fixed.sent = layout.given->huffman_sent;
  }
  for (const int c : scan.components) {
    for (const TableClass table_class : {TableClass::kDc, TableClass::kAc}) {
      const int slot = table_slot(table_class, fixed.ids[c]);
      fixed.tables[slot] =
          layout.given ? layout.given->huffman[slot] : standard_huffman_table(table_class, c > 0);
    }
  }
  return fixed;
}

}  // namespace octile::codec
