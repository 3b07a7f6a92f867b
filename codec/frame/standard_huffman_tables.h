// T.81 tables K.3 to K.6, which most encoders use for every picture.
#pragma once

#include <algorithm>
#include <initializer_list>
#include <numeric>

#include "codec/frame/huffman_table.h"

namespace octile::codec {

using CodeCounts = decltype(HuffmanTable::counts);

constexpr HuffmanTable standard_dc_table(const CodeCounts& counts) {
  HuffmanTable table{.counts = counts};
  std::iota(table.symbols.begin(), table.symbols.begin() + 12, 0);
  return table;
}

/// The standard's AC tables give 16 bits to every other symbol, in ascending order.
constexpr HuffmanTable standard_ac_table(const CodeCounts& counts, std::initializer_list<uint8_t> shorter) {
  HuffmanTable table{.counts = counts};
  auto next = std::copy(shorter.begin(), shorter.end(), table.symbols.begin());
  for (int run = 0; run < 16; ++run) {
    for (int size = 1; size <= 10; ++size) {
      if (std::find(shorter.begin(), shorter.end(), ac_symbol(run, size)) == shorter.end())
        *next++ = ac_symbol(run, size);
    }
  }
  return table;
}

inline constexpr std::array<HuffmanTable, 4> kStandardHuffmanTables = {
    standard_dc_table({0, 0, 1, 5, 1, 1, 1, 1, 1, 1}),
    standard_dc_table({0, 0, 3, 1, 1, 1, 1, 1, 1, 1, 1, 1}),
    standard_ac_table({0, 0, 2, 1, 3, 3, 2, 4, 3, 5, 5, 4, 4, 0, 0, 1, 125},
                      {0x01, 0x02, 0x03, 0x00, 0x04, 0x11, 0x05, 0x12, 0x21, 0x31, 0x41, 0x06, 0x13,
                       0x51, 0x61, 0x07, 0x22, 0x71, 0x14, 0x32, 0x81, 0x91, 0xA1, 0x08, 0x23, 0x42,
                       0xB1, 0xC1, 0x15, 0x52, 0xD1, 0xF0, 0x24, 0x33, 0x62, 0x72, 0x82}),
    standard_ac_table(
        {0, 0, 2, 1, 2, 4, 4, 3, 4, 7, 5, 4, 4, 0, 1, 2, 119},
        {0x00, 0x01, 0x02, 0x03, 0x11, 0x04, 0x05, 0x21, 0x31, 0x06, 0x12, 0x41, 0x51, 0x07, 0x61,
         0x71, 0x13, 0x22, 0x32, 0x81, 0x08, 0x14, 0x42, 0x91, 0xA1, 0xB1, 0xC1, 0x09, 0x23, 0x33,
         0x52, 0xF0, 0x15, 0x62, 0x72, 0xD1, 0x0A, 0x16, 0x24, 0x34, 0xE1, 0x25, 0xF1})};

constexpr const HuffmanTable& standard_huffman_table(TableClass table_class, bool chroma) {
  return kStandardHuffmanTables[(table_class == TableClass::kAc ? 2 : 0) + (chroma ? 1 : 0)];
}

}  // namespace octile::codec
