#include "bindings/libjpeg/common/tables.h"

#include <algorithm>

#include "bindings/libjpeg/common/memory.h"
#include "codec/frame/standard_huffman_tables.h"

namespace octile::libjpeg {
namespace {

void add_standard_table(Object object, JHUFF_TBL*& slot, codec::TableClass table_class, bool chroma) {
  if (slot != nullptr) return;
  slot = jpeg_alloc_huff_table(object);
  const codec::HuffmanTable& table = codec::standard_huffman_table(table_class, chroma);
  std::ranges::copy(table.counts, slot->bits);
  std::ranges::copy(table.symbols, slot->huffval);
}

/// Whether the codes fit their lengths and leave the code of all ones unused, as T.81 annex C demands.
bool leaves_a_code_free(const JHUFF_TBL& table) {
  int taken = 0;
  for (int length = 1; length <= codec::kMaxCodeLength; ++length) {
    taken += table.bits[length] << (codec::kMaxCodeLength - length);
  }
  return taken < 1 << codec::kMaxCodeLength;
}

}  // namespace

QuantTable to_codec(const JQUANT_TBL& table) { return std::to_array(table.quantval); }

codec::HuffmanTable to_codec(const JHUFF_TBL& table) {
  codec::HuffmanTable converted;
  std::copy_n(table.bits + 1, codec::kMaxCodeLength, converted.counts.begin() + 1);
  std::copy_n(table.huffval, std::min(converted.size(), 256), converted.symbols.begin());
  return converted;
}

void add_standard_huffman_tables(Object object, JHUFF_TBL** dc_slots, JHUFF_TBL** ac_slots) {
  for (int slot = 0; slot < 2; ++slot) {
    add_standard_table(object, dc_slots[slot], codec::TableClass::kDc, slot == 1);
    add_standard_table(object, ac_slots[slot], codec::TableClass::kAc, slot == 1);
  }
}

const JHUFF_TBL& checked_huffman_table(Object object, JHUFF_TBL* const* slots, int slot,
                                       codec::TableClass table_class) {
  if (slot < 0 || slot >= NUM_HUFF_TBLS || slots[slot] == nullptr) fail(object, JERR_NO_HUFF_TABLE, {slot});
  const JHUFF_TBL& table = *slots[slot];
  const int size = to_codec(table).size();
  if (size > 256 || !leaves_a_code_free(table)) fail(object, JERR_BAD_HUFF_TABLE);
  const auto is_too_many_bits = [](int symbol) { return symbol > 15; };
  if (table_class == codec::TableClass::kDc &&
      std::any_of(table.huffval, table.huffval + size, is_too_many_bits)) {
    fail(object, JERR_BAD_HUFF_TABLE);
  }
  return table;
}

JQUANT_TBL& checked_quant_table(Object object, JQUANT_TBL* const* slots, int slot) {
  if (slot < 0 || slot >= NUM_QUANT_TBLS || slots[slot] == nullptr) fail(object, JERR_NO_QUANT_TABLE, {slot});
  return *slots[slot];
}

}  // namespace octile::libjpeg

using namespace octile::libjpeg;

JQUANT_TBL* jpeg_alloc_quant_table(j_common_ptr object) {
  return static_cast<JQUANT_TBL*>(allocate_zeros(object, JPOOL_PERMANENT, sizeof(JQUANT_TBL)));
}

JHUFF_TBL* jpeg_alloc_huff_table(j_common_ptr object) {
  return static_cast<JHUFF_TBL*>(allocate_zeros(object, JPOOL_PERMANENT, sizeof(JHUFF_TBL)));
}
