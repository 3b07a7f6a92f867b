#include "bindings/libjpeg/decompress/scan_decoder.h"

#include "bindings/libjpeg/common/layout.h"
#include "bindings/libjpeg/common/tables.h"

namespace octile::libjpeg {
namespace {

/// libjpeg has 16 slots for arithmetic tables and the codec 4. So a table's id becomes the place in the scan
/// of the first component that uses it.
int first_user(j_decompress_ptr cinfo, const jpeg_component_info& component, int jpeg_component_info::*slot) {
  int place = 0;
  while (cinfo->cur_comp_info[place]->*slot != component.*slot) ++place;
  return place;
}

codec::ScanHeader scan_header_of(j_decompress_ptr cinfo) {
  codec::ScanHeader header;
  if (cinfo->progressive_mode) header.scan = {{}, cinfo->Ss, cinfo->Se, cinfo->Ah, cinfo->Al};
  const bool uses_dc = header.scan.first == 0 && header.scan.previous_bit == 0;
  const bool uses_ac = header.scan.last > 0;
  codec::CodingTables& tables = header.tables;
  tables.restart_interval = static_cast<int>(cinfo->restart_interval);
  for (const jpeg_component_info* component : scan_components_of(cinfo)) {
    const int c = component->component_index;
    header.scan.components.push_back(c);
    const int dc = header.dc_ids[c] = first_user(cinfo, *component, &jpeg_component_info::dc_tbl_no);
    const int ac = header.ac_ids[c] = first_user(cinfo, *component, &jpeg_component_info::ac_tbl_no);
    if (cinfo->arith_code) {
      tables.conditioning[dc].dc_lower = cinfo->arith_dc_L[component->dc_tbl_no];
      tables.conditioning[dc].dc_upper = cinfo->arith_dc_U[component->dc_tbl_no];
      tables.conditioning[ac].ac_split = cinfo->arith_ac_K[component->ac_tbl_no];
    } else {
      if (uses_dc) tables.dc[dc] = to_codec(*cinfo->dc_huff_tbl_ptrs[component->dc_tbl_no]);
      if (uses_ac) tables.ac[ac] = to_codec(*cinfo->ac_huff_tbl_ptrs[component->ac_tbl_no]);
    }
  }
  return header;
}

}  // namespace

ScanDecoder::ScanDecoder(j_decompress_ptr cinfo, bool holds, const Execution& execution)
    : header_(header_of(cinfo)), executor_(execution) {
  if (!holds) return;
  held_.emplace(header_, diagnostics_, executor_);
  held_source_.emplace(codec::Frame(header_), held_->planes);
}

void ScanDecoder::begin_scan(j_decompress_ptr cinfo) {
  const codec::ScanHeader header = scan_header_of(cinfo);
  input_ = codec::Input();
  if (held_) return held_->begin_scan(header, input_);
  streamed_.emplace(header, codec::ScanLayout(codec::Frame(header_), header.scan.components), input_,
                    diagnostics_, executor_);
  streamed_->pad_cut_mcu();
}

codec::McuSource& ScanDecoder::coefficients() {
  if (held_source_) return *held_source_;
  return *streamed_;
}

}  // namespace octile::libjpeg
