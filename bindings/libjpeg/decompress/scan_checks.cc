// What must hold of a scan before the codec is given it.

#include <algorithm>

#include "bindings/libjpeg/common/layout.h"
#include "bindings/libjpeg/common/memory.h"
#include "bindings/libjpeg/common/tables.h"
#include "bindings/libjpeg/decompress/decompression.h"

namespace octile::libjpeg {
namespace {

/// A component keeps the table that its slot held at its first scan.
void latch_quant_table(j_decompress_ptr cinfo, jpeg_component_info& component) {
  if (component.quant_table != nullptr) return;
  const JQUANT_TBL& table = checked_quant_table(cinfo, cinfo->quant_tbl_ptrs, component.quant_tbl_no);
  component.quant_table = new (allocate_zeros(cinfo, JPOOL_IMAGE, sizeof table)) JQUANT_TBL(table);
}

/// T.81 G.1.1.1
bool is_legal_progressive_scan(j_decompress_ptr cinfo) {
  constexpr int kHighestBit = 13;
  const bool is_band = cinfo->Ss == 0
                           ? cinfo->Se == 0
                           : cinfo->Ss <= cinfo->Se && cinfo->Se < DCTSIZE2 && cinfo->comps_in_scan == 1;
  return is_band && (cinfo->Ah == 0 || cinfo->Al == cinfo->Ah - 1) && cinfo->Al <= kHighestBit;
}

/// Scans in a wrong order are decoded all the same.
void note_progression(j_decompress_ptr cinfo, int c) {
  int* const lowest_bits = cinfo->coef_bits[c];
  if (cinfo->Ss > 0 && lowest_bits[0] < 0) warn(cinfo, JWRN_BOGUS_PROGRESSION, {c, 0});
  for (int k = cinfo->Ss; k <= cinfo->Se; ++k) {
    if (cinfo->Ah != std::max(lowest_bits[k], 0)) warn(cinfo, JWRN_BOGUS_PROGRESSION, {c, k});
    lowest_bits[k] = cinfo->Al;
  }
}

void check_scan_tables(j_decompress_ptr cinfo, const jpeg_component_info& component) {
  if (!cinfo->progressive_mode || (cinfo->Ss == 0 && cinfo->Ah == 0)) {
    checked_huffman_table(cinfo, cinfo->dc_huff_tbl_ptrs, component.dc_tbl_no, codec::TableClass::kDc);
  }
  if (!cinfo->progressive_mode || cinfo->Ss > 0) {
    checked_huffman_table(cinfo, cinfo->ac_huff_tbl_ptrs, component.ac_tbl_no, codec::TableClass::kAc);
  }
}

}  // namespace

void accept_scan(j_decompress_ptr cinfo) {
  if (cinfo->input_scan_number > static_cast<int>(codec::kMaxScans))
    fail(cinfo, kTooManyScans, {codec::kMaxScans});
  lay_out_scan(cinfo);
  for (jpeg_component_info* component : scan_components_of(cinfo)) latch_quant_table(cinfo, *component);

  if (cinfo->progressive_mode) {
    if (!is_legal_progressive_scan(cinfo))
      fail(cinfo, JERR_BAD_PROGRESSION, {cinfo->Ss, cinfo->Se, cinfo->Ah, cinfo->Al});
    for (const jpeg_component_info* component : scan_components_of(cinfo))
      note_progression(cinfo, component->component_index);
  } else if (cinfo->Ss != 0 || cinfo->Se != DCTSIZE2 - 1 || cinfo->Ah != 0 || cinfo->Al != 0) {
    warn(cinfo, JWRN_NOT_SEQUENTIAL);
  }
  if (cinfo->arith_code) return;
  for (const jpeg_component_info* component : scan_components_of(cinfo)) check_scan_tables(cinfo, *component);
}

}  // namespace octile::libjpeg
