// The segments that set up what the next scans are coded with (T.81 B.2.4).
#pragma once

#include <array>
#include <optional>
#include <span>

#include "codec/frame/huffman_table.h"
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
  CodingTables();

  void read_quant_tables(std::span<const uint8_t> payload);
  void read_huffman_tables(std::span<const uint8_t> payload);
  void read_conditioning(std::span<const uint8_t> payload);
  void read_restart_interval(std::span<const uint8_t> payload);

  std::array<std::optional<QuantTable>, kTableIds> quant;
  std::array<HuffmanTable, kTableIds> dc;
  std::array<HuffmanTable, kTableIds> ac;
  std::array<Conditioning, kTableIds> conditioning;
  int restart_interval = 0;
};

}  // namespace octile::codec
