// Tables in libjpeg's structs and in the codec's.
#pragma once

#include "bindings/libjpeg/common/abi.h"
#include "codec/frame/huffman_table.h"
#include "octile/header.h"

namespace octile::libjpeg {

QuantTable to_codec(const JQUANT_TBL& table);
codec::HuffmanTable to_codec(const JHUFF_TBL& table);

/// Puts T.81's example tables into those of the first two DC and AC slots that are empty.
void add_standard_huffman_tables(Object object, JHUFF_TBL** dc_slots, JHUFF_TBL** ac_slots);

/// The table in a slot. Fails unless it is there and is valid.
const JHUFF_TBL& checked_huffman_table(Object object, JHUFF_TBL* const* slots, int slot,
                                       codec::TableClass table_class);

/// Fails unless the slot holds a table.
JQUANT_TBL& checked_quant_table(Object object, JQUANT_TBL* const* slots, int slot);

/// Sets the conditioning of arithmetic coding to its defaults (T.81 F.1.4.4).
template <class Info>
void reset_conditioning(Info* cinfo) {
  for (int slot = 0; slot < NUM_ARITH_TBLS; ++slot) {
    cinfo->arith_dc_L[slot] = 0;
    cinfo->arith_dc_U[slot] = 1;
    cinfo->arith_ac_K[slot] = 5;
  }
}

}  // namespace octile::libjpeg
