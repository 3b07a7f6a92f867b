#include "codec/markers/coding_tables.h"

#include <algorithm>

#include "codec/markers/fields.h"
#include "octile/coefficients.h"

namespace octile::codec {

void read_quant_tables(std::span<const uint8_t> payload, CodingTables& tables) {
  for (Fields fields("quantisation table", payload); fields.left() > 0;) {
    const auto [wide, id] = fields.nibbles();
    fields.require(id < kTableIds, "has a number over 3");
    QuantTable table;
    for (const int position : kZigzag) table[position] = wide != 0 ? fields.word() : fields.byte();
    tables.quant[id] = table;
  }
}

void read_huffman_tables(std::span<const uint8_t> payload, CodingTables& tables) {
  for (Fields fields("Huffman table", payload); fields.left() > kMaxCodeLength;) {
    const auto [is_ac, id] = fields.nibbles();
    fields.require(is_ac <= 1 && id < kTableIds, "has an invalid class or number");
    HuffmanTable table;
    std::ranges::copy(fields.bytes(kMaxCodeLength), table.counts.begin() + 1);
    fields.require(table.size() <= 256, "has more than 256 symbols");
    std::ranges::copy(fields.bytes(table.size()), table.symbols.begin());
    (is_ac != 0 ? tables.ac : tables.dc)[id] = table;
  }
}

void read_conditioning(std::span<const uint8_t> payload, CodingTables& tables) {
  for (Fields fields("arithmetic conditioning table", payload); fields.left() > 0;) {
    const auto [is_ac, id] = fields.nibbles();
    fields.require(is_ac <= 1 && id < kTableIds, "has an invalid class or number");
    if (is_ac != 0) {
      tables.conditioning[id].ac_split = fields.byte();
    } else {
      const auto [upper, lower] = fields.nibbles();
      fields.require(lower <= upper, "has its bounds the wrong way round");
      tables.conditioning[id].dc_lower = lower;
      tables.conditioning[id].dc_upper = upper;
    }
  }
}

void read_restart_interval(std::span<const uint8_t> payload, CodingTables& tables) {
  tables.restart_interval = Fields("restart interval", payload).word();
}

}  // namespace octile::codec
