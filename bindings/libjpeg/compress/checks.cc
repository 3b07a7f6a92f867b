// What must hold of a compression object's parameters before the codec is given them.

#include "bindings/libjpeg/common/layout.h"
#include "bindings/libjpeg/common/tables.h"
#include "bindings/libjpeg/compress/compression.h"
#include "bindings/libjpeg/compress/plan.h"
#include "codec/scans/script_check.h"

namespace octile::libjpeg {
namespace {

void check_scan_components(j_compress_ptr cinfo, const jpeg_scan_info& scan, int number) {
  if (scan.comps_in_scan < 1 || scan.comps_in_scan > MAX_COMPS_IN_SCAN) {
    fail(cinfo, JERR_COMPONENT_COUNT, {scan.comps_in_scan, MAX_COMPS_IN_SCAN});
  }
  int previous = -1;
  for (int place = 0; place < scan.comps_in_scan; ++place) {
    const int c = scan.component_index[place];
    if (c <= previous || c >= cinfo->num_components) fail(cinfo, JERR_BAD_SCAN_SCRIPT, {number});
    previous = c;
  }
}

void select_scan(j_compress_ptr cinfo, const jpeg_scan_info& scan) {
  cinfo->comps_in_scan = scan.comps_in_scan;
  for (int place = 0; place < scan.comps_in_scan; ++place)
    cinfo->cur_comp_info[place] = &cinfo->comp_info[scan.component_index[place]];
  cinfo->Ss = scan.Ss;
  cinfo->Se = scan.Se;
  cinfo->Ah = scan.Ah;
  cinfo->Al = scan.Al;
  lay_out_scan(cinfo);
}

void check_script(j_compress_ptr cinfo) {
  if (cinfo->num_scans < 1) fail(cinfo, JERR_BAD_SCAN_SCRIPT, {0});
  codec::ScriptChecker checker(cinfo->num_components);
  static_assert(std::is_trivially_destructible_v<codec::ScriptChecker>);
  for (int i = 0; i < cinfo->num_scans; ++i) {
    const jpeg_scan_info& scan = cinfo->scan_info[i];
    check_scan_components(cinfo, scan, i + 1);
    if (!guarded(cinfo, [&] { return checker.add(to_codec(scan)).empty(); })) {
      const bool is_whole = scan.Ss == 0 && scan.Se == DCTSIZE2 - 1 && scan.Ah == 0 && scan.Al == 0;
      fail(cinfo, is_whole && !checker.is_progressive() ? JERR_BAD_SCAN_SCRIPT : JERR_BAD_PROG_SCRIPT,
           {i + 1});
    }
    select_scan(cinfo, scan);
  }
  if (!guarded(cinfo, [&] { return checker.missing().empty(); })) fail(cinfo, JERR_MISSING_DATA);
  cinfo->progressive_mode = checker.is_progressive();
}

bool can_convert_input(J_COLOR_SPACE given, J_COLOR_SPACE stored) {
  if (rgb_layout(given).bytes > 0) return stored == JCS_GRAYSCALE || stored == JCS_RGB || stored == JCS_YCbCr;
  if (given == JCS_RGB565) return false;
  return given == stored || (given == JCS_YCbCr && stored == JCS_GRAYSCALE) ||
         (given == JCS_CMYK && stored == JCS_YCCK);
}

}  // namespace

void check_frame_and_scans(j_compress_ptr cinfo) {
  lay_out_frame(cinfo);
  check_codec_limits(cinfo, compression_of(cinfo).environment.execution);
  cinfo->progressive_mode = FALSE;
  if (cinfo->scan_info != nullptr) {
    check_script(cinfo);
    select_scan(cinfo, cinfo->scan_info[0]);
  } else {
    cinfo->num_scans = 1;
    select_scan(cinfo, {cinfo->num_components, {0, 1, 2, 3}, 0, DCTSIZE2 - 1, 0, 0});
  }
  if (cinfo->restart_in_rows > 0) {
    cinfo->restart_interval =
        std::min<uint64_t>(uint64_t{cinfo->MCUs_per_row} * cinfo->restart_in_rows, 0xFFFF);
  }
  if (cinfo->restart_interval > 0xFFFF) fail(cinfo, JERR_BAD_LENGTH);
}

void check_input_format(j_compress_ptr cinfo) {
  const J_COLOR_SPACE given = cinfo->in_color_space;
  const J_COLOR_SPACE stored = cinfo->jpeg_color_space;
  if (cinfo->input_components < 1 || channels_of(given, cinfo->input_components) != cinfo->input_components) {
    fail(cinfo, JERR_BAD_IN_COLORSPACE);
  }
  if (channels_of(stored, cinfo->num_components) != cinfo->num_components) fail(cinfo, JERR_BAD_J_COLORSPACE);
  if (!can_convert_input(given, stored) ||
      (stored == JCS_UNKNOWN && cinfo->input_components != cinfo->num_components)) {
    fail(cinfo, JERR_CONVERSION_NOTIMPL);
  }
  if (cinfo->CCIR601_sampling) fail(cinfo, JERR_CCIR601_NOTIMPL);
  for (const jpeg_component_info& component : components_of(cinfo)) {
    if (!has_whole_ratio(cinfo, component)) fail(cinfo, JERR_FRACT_SAMPLE_NOTIMPL);
  }
}

void check_tables(j_compress_ptr cinfo) {
  for (const jpeg_component_info& component : components_of(cinfo)) {
    checked_quant_table(cinfo, cinfo->quant_tbl_ptrs, component.quant_tbl_no);
    if (!asks_for_own_huffman_tables(cinfo)) continue;
    checked_huffman_table(cinfo, cinfo->dc_huff_tbl_ptrs, component.dc_tbl_no, codec::TableClass::kDc);
    checked_huffman_table(cinfo, cinfo->ac_huff_tbl_ptrs, component.ac_tbl_no, codec::TableClass::kAc);
  }
}

}  // namespace octile::libjpeg
