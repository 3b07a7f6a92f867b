// The segments that describe the frame, its scans and their tables (T.81 B.2).

#include <algorithm>
#include <numeric>

#include "bindings/libjpeg/common/layout.h"
#include "bindings/libjpeg/common/memory.h"
#include "bindings/libjpeg/common/tables.h"
#include "bindings/libjpeg/decompress/marker_reader.h"
#include "codec/frame/marker.h"

namespace octile::libjpeg {
namespace {

template <class Value>
void trace_in_eights(j_decompress_ptr cinfo, int code, const Value* values, int count) {
  if (cinfo->err->trace_level < 2) return;
  for (const Value* v = values; v < values + count; v += 8) {
    trace(cinfo, 2, code, {v[0], v[1], v[2], v[3], v[4], v[5], v[6], v[7]});
  }
}

}  // namespace

void MarkerReader::start_picture() {
  trace(cinfo_, 1, JTRC_SOI);
  if (at_.saw_start) fail(cinfo_, JERR_SOI_DUPLICATE);
  at_.saw_start = true;
  // Quantisation and Huffman tables alone carry over from one file to the next.
  reset_conditioning(cinfo_);
  cinfo_->restart_interval = 0;
  cinfo_->jpeg_color_space = JCS_UNKNOWN;
  cinfo_->CCIR601_sampling = cinfo_->saw_JFIF_marker = cinfo_->saw_Adobe_marker = FALSE;
  cinfo_->JFIF_major_version = cinfo_->JFIF_minor_version = 1;
  cinfo_->density_unit = cinfo_->Adobe_transform = 0;
  cinfo_->X_density = cinfo_->Y_density = 1;
}

bool MarkerReader::read_frame_header(int code) {
  const int process = code - codec::marker::kSof0;
  const int kind = process & 3;
  if (kind == codec::marker::kSofLossless || (process & codec::marker::kSofDifferential) != 0 ||
      code == codec::marker::kJpg) {
    fail(cinfo_, JERR_SOF_UNSUPPORTED, {code});
  }
  if (!read_length() || !gather(6)) return false;
  const int height = word_at(1);
  const int width = word_at(3);
  const int count = unit_[5];
  if (at_.saw_frame) fail(cinfo_, JERR_SOF_DUPLICATE);
  if (height == 0 || width == 0 || count == 0) fail(cinfo_, JERR_EMPTY_IMAGE);
  if (at_.left != 6 + 3 * count) fail(cinfo_, JERR_BAD_LENGTH);
  if (!gather(at_.left)) return false;

  trace(cinfo_, 1, JTRC_SOF, {code, width, height, count});
#if JPEG_LIB_VERSION >= 80
  cinfo_->is_baseline = process == 0;
#endif
  cinfo_->progressive_mode = kind == codec::marker::kSofProgressive;
  cinfo_->arith_code = (process & codec::marker::kSofArithmetic) != 0;
  cinfo_->data_precision = unit_[0];
  cinfo_->image_height = height;
  cinfo_->image_width = width;
  // Some programs look at three or four components whatever their number.
  const size_t bytes = std::max(count, MAX_COMPS_IN_SCAN) * sizeof(jpeg_component_info);
  cinfo_->comp_info = static_cast<jpeg_component_info*>(allocate_zeros(cinfo_, JPOOL_IMAGE, bytes));
  cinfo_->num_components = count;
  for (int c = 0; c < count; ++c) {
    const JOCTET* const fields = &unit_[6 + 3 * c];
    jpeg_component_info& component = cinfo_->comp_info[c];
    component.component_index = c;
    component.component_id = fields[0];
    component.h_samp_factor = fields[1] >> 4;
    component.v_samp_factor = fields[1] & 15;
    component.quant_tbl_no = fields[2];
    trace(cinfo_, 1, JTRC_SOF_COMPONENT, {fields[0], fields[1] >> 4, fields[1] & 15, fields[2]});
  }
  finish_unit();
  at_.saw_frame = true;
  return true;
}

bool MarkerReader::read_scan_header() {
  if (!at_.saw_frame) fail(cinfo_, JERR_SOS_NO_SOF);
  if (!read_length()) return false;
  if (at_.units_done == 0) {
    if (!gather(1)) return false;
    const int count = unit_[0];
    trace(cinfo_, 1, JTRC_SOS, {count});
    if (count < 1 || count > MAX_COMPS_IN_SCAN || at_.left != 4 + 2 * count) fail(cinfo_, JERR_BAD_LENGTH);
    cinfo_->comps_in_scan = count;
    std::ranges::fill(cinfo_->cur_comp_info, nullptr);
    finish_unit();
  }
  while (at_.units_done <= cinfo_->comps_in_scan) {
    if (!gather(2)) return false;
    read_scan_component(at_.units_done - 1);
    finish_unit();
  }
  if (!gather(3)) return false;
  cinfo_->Ss = unit_[0];
  cinfo_->Se = unit_[1];
  cinfo_->Ah = unit_[2] >> 4;
  cinfo_->Al = unit_[2] & 15;
  trace(cinfo_, 1, JTRC_SOS_PARAMS, {cinfo_->Ss, cinfo_->Se, cinfo_->Ah, cinfo_->Al});
  finish_unit();
  ++cinfo_->input_scan_number;
  return true;
}

void MarkerReader::read_scan_component(int place) {
  const int id = unit_[0];
  // A scan keeps the frame's order, so the search starts at `place`. That also tells repeated ids apart.
  const auto candidates = components_of(cinfo_).first(std::min(cinfo_->num_components, MAX_COMPS_IN_SCAN));
  const auto found =
      std::find_if(candidates.begin(), candidates.end(), [=](const jpeg_component_info& component) {
        return component.component_id == id && component.component_index >= place;
      });
  if (found == candidates.end() ||
      std::count(cinfo_->cur_comp_info, cinfo_->cur_comp_info + place, &*found) > 0) {
    fail(cinfo_, JERR_BAD_COMPONENT_ID, {id});
  }
  cinfo_->cur_comp_info[place] = &*found;
  found->dc_tbl_no = unit_[1] >> 4;
  found->ac_tbl_no = unit_[1] & 15;
  trace(cinfo_, 1, JTRC_SOS_COMPONENT, {id, found->dc_tbl_no, found->ac_tbl_no});
}

bool MarkerReader::read_quant_tables() {
  if (!read_length()) return false;
  while (at_.left > 0) {
    if (!gather(1)) return false;
    const int slot = unit_[0] & 15;
    const bool is_wide = unit_[0] >> 4 != 0;
    if (slot >= NUM_QUANT_TBLS) fail(cinfo_, JERR_DQT_INDEX, {slot});
    if (!gather(1 + (is_wide ? 2 : 1) * DCTSIZE2)) return false;

    trace(cinfo_, 1, JTRC_DQT, {slot, unit_[0] >> 4});
    JQUANT_TBL*& table = cinfo_->quant_tbl_ptrs[slot];
    if (table == nullptr) table = jpeg_alloc_quant_table(Object(cinfo_));
    for (int k = 0; k < DCTSIZE2; ++k)
      table->quantval[kZigzag[k]] = is_wide ? word_at(1 + 2 * k) : unit_[1 + k];
    trace_in_eights(cinfo_, JTRC_QUANTVALS, table->quantval, DCTSIZE2);
    finish_unit();
  }
  require_end_of_segment();
  return true;
}

bool MarkerReader::read_huffman_tables() {
  constexpr int kHead = 1 + codec::kMaxCodeLength;
  constexpr int kAcClass = 0x10;
  if (!read_length()) return false;
  while (at_.left >= kHead) {
    if (!gather(kHead)) return false;
    const int symbols = std::accumulate(&unit_[1], &unit_[kHead], 0);
    if (symbols > 256 || kHead + symbols > at_.left) fail(cinfo_, JERR_BAD_HUFF_TABLE);
    if (!gather(kHead + symbols)) return false;

    trace(cinfo_, 1, JTRC_DHT, {unit_[0]});
    trace_in_eights(cinfo_, JTRC_HUFFBITS, &unit_[1], codec::kMaxCodeLength);
    const int slot = unit_[0] & ~kAcClass;
    if (slot >= NUM_HUFF_TBLS) fail(cinfo_, JERR_DHT_INDEX, {slot});
    JHUFF_TBL*& table =
        ((unit_[0] & kAcClass) != 0 ? cinfo_->ac_huff_tbl_ptrs : cinfo_->dc_huff_tbl_ptrs)[slot];
    if (table == nullptr) table = jpeg_alloc_huff_table(Object(cinfo_));
    *table = {};
    std::copy_n(&unit_[1], codec::kMaxCodeLength, table->bits + 1);
    std::copy_n(&unit_[kHead], symbols, table->huffval);
    finish_unit();
  }
  require_end_of_segment();
  return true;
}

bool MarkerReader::read_conditioning() {
  if (!read_length()) return false;
  while (at_.left > 0) {
    if (!gather(2)) return false;
    const int index = unit_[0];
    const int value = unit_[1];
    trace(cinfo_, 1, JTRC_DAC, {index, value});
    if (index >= 2 * NUM_ARITH_TBLS) fail(cinfo_, JERR_DAC_INDEX, {index});
    if (index >= NUM_ARITH_TBLS) {
      cinfo_->arith_ac_K[index - NUM_ARITH_TBLS] = value;
    } else {
      if ((value & 15) > value >> 4) fail(cinfo_, JERR_DAC_VALUE, {value});
      cinfo_->arith_dc_L[index] = value & 15;
      cinfo_->arith_dc_U[index] = value >> 4;
    }
    finish_unit();
  }
  require_end_of_segment();
  return true;
}

bool MarkerReader::read_restart_interval() {
  if (!read_length()) return false;
  if (at_.left != 2) fail(cinfo_, JERR_BAD_LENGTH);
  if (!gather(2)) return false;
  cinfo_->restart_interval = word_at(0);
  trace(cinfo_, 1, JTRC_DRI, {cinfo_->restart_interval});
  finish_unit();
  return true;
}

}  // namespace octile::libjpeg
