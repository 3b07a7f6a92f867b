// What a scan is coded with (T.81 B.2.3 and B.2.4).
#pragma once

#include <array>
#include <optional>

#include "codec/frame/frame.h"
#include "codec/frame/standard_huffman_tables.h"
#include "octile/header.h"

namespace octile::codec {

inline constexpr int kTableIds = 4;

/// Arithmetic coding's thresholds between small and large (T.81 F.1.4.4).
struct Conditioning {
  int dc_lower = 0;
  int dc_upper = 1;
  int ac_split = 5;
};

struct CodingTables {
  /// Starts with the standard Huffman tables, which webcams rely on.
  CodingTables() {
    for (int id = 0; id < kTableIds; ++id) {
      dc[id] = standard_huffman_table(TableClass::kDc, id > 0);
      ac[id] = standard_huffman_table(TableClass::kAc, id > 0);
    }
  }

  std::array<std::optional<QuantTable>, kTableIds> quant;
  std::array<HuffmanTable, kTableIds> dc;
  std::array<HuffmanTable, kTableIds> ac;
  std::array<Conditioning, kTableIds> conditioning;
  int restart_interval = 0;
};

/// All that decoding a scan takes, besides its data.
struct ScanHeader {
  Scan scan;
  PerComponent<int> dc_ids{};
  PerComponent<int> ac_ids{};
  CodingTables tables;

  const HuffmanTable& dc_table(int component) const { return tables.dc[dc_ids[component]]; }
  const HuffmanTable& ac_table(int component) const { return tables.ac[ac_ids[component]]; }

  /// The MCUs of each restart interval, where a scan without restarts is one interval.
  int interval_mcus(const ScanLayout& layout) const {
    return tables.restart_interval > 0 ? tables.restart_interval : layout.mcus();
  }
};

}  // namespace octile::codec
