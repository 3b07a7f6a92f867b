#include "bindings/libjpeg/compress/plan.h"

#include <algorithm>
#include <bitset>

#include "bindings/libjpeg/common/layout.h"
#include "bindings/libjpeg/common/tables.h"
#include "codec/frame/standard_huffman_tables.h"
#include "codec/quantization/tables.h"

namespace octile::libjpeg {
namespace {

using codec::TableClass;

/// Whether it has a code for each symbol that 8-bit samples can need (T.81 F.1.2).
bool codes_every_symbol(const codec::HuffmanTable& table, TableClass table_class) {
  std::bitset<256> coded;
  for (int i = 0; i < table.size(); ++i) coded.set(table.symbols[i]);
  // The example tables have exactly those.
  const codec::HuffmanTable& example = codec::standard_huffman_table(table_class, false);
  return std::all_of(example.symbols.begin(), example.symbols.begin() + example.size(),
                     [&](int symbol) { return coded[symbol]; });
}

/// The codec takes two pairs of tables, each of which can code any picture. Returns false for others.
bool take_huffman_tables(j_compress_ptr cinfo, codec::GivenTables& given) {
  for (const jpeg_component_info& component : components_of(cinfo)) {
    const int id = component.dc_tbl_no;
    if (id > 1 || component.ac_tbl_no != id) return false;
    given.huffman_ids[component.component_index] = id;
    for (const TableClass table_class : {TableClass::kDc, TableClass::kAc}) {
      const JHUFF_TBL& table =
          *(table_class == TableClass::kDc ? cinfo->dc_huff_tbl_ptrs : cinfo->ac_huff_tbl_ptrs)[id];
      const int slot = codec::table_slot(table_class, id);
      given.huffman[slot] = to_codec(table);
      given.huffman_sent[slot] = table.sent_table != FALSE;
      if (!codes_every_symbol(given.huffman[slot], table_class)) return false;
    }
  }
  return true;
}

/// Such a stream relies on tables that its reader has from elsewhere, so it must not bring others (T.81 B.4).
bool is_abbreviated(const codec::GivenTables& given) {
  return std::ranges::count(given.quant_sent, true) + std::ranges::count(given.huffman_sent, true) > 0;
}

ColorSpace color_space_of(j_compress_ptr cinfo) {
  if (cinfo->num_components == 1) return ColorSpace::kGray;
  if (cinfo->num_components == 4)
    return cinfo->jpeg_color_space == JCS_YCCK ? ColorSpace::kYcck : ColorSpace::kCmyk;
  return cinfo->jpeg_color_space == JCS_YCbCr ? ColorSpace::kYCbCr : ColorSpace::kRgb;
}

/// Unset unless the components are those that the codec itself would write for some subsampling.
std::optional<Subsampling> usual_subsampling(const Header& header) {
  const Subsampling nearest = codec::subsampling_of(header);
  const Header usual = codec::make_header(header.width, header.height, nearest);
  const auto is_alike = [&header](const Component& a, const Component& b) {
    const bool samples_alike =
        a.horizontal_sampling == b.horizontal_sampling && a.vertical_sampling == b.vertical_sampling;
    return samples_alike || header.components.size() == 1;
  };
  const bool is_usual = usual.color_space == header.color_space &&
                        std::ranges::equal(usual.components, header.components, is_alike);
  return is_usual ? std::optional(nearest) : std::nullopt;
}

}  // namespace

Scan to_codec(const jpeg_scan_info& scan) {
  return {
      {scan.component_index, scan.component_index + scan.comps_in_scan}, scan.Ss, scan.Se, scan.Ah, scan.Al};
}

codec::EncodePlan plan_of(j_compress_ptr cinfo, const Environment& environment) {
  codec::EncodePlan plan;
  plan.transform = environment.transform;
  plan.header = header_of(cinfo);
  plan.header.color_space = color_space_of(cinfo);
  codec::GivenTables& given = plan.layout.given.emplace();
  for (Component& component : plan.header.components) {
    const JQUANT_TBL& table = *cinfo->quant_tbl_ptrs[component.quant_table_index];
    component.quant_table = to_codec(table);
    given.quant_sent[component.quant_table_index] = table.sent_table != FALSE;
    if (cinfo->global_state != kWritingCoefficients) std::ranges::replace(component.quant_table, 0, 1);
  }

  plan.script.progressive = cinfo->progressive_mode != FALSE;
  for (int i = 0; cinfo->scan_info != nullptr && i < cinfo->num_scans; ++i)
    plan.script.scans.push_back(to_codec(cinfo->scan_info[i]));
  if (plan.script.scans.empty()) plan.script.scans = {codec::whole_scan(cinfo->num_components)};

  plan.layout.arithmetic = cinfo->arith_code != FALSE;
  plan.layout.restart_rows = std::max(cinfo->restart_in_rows, 0);
  if (plan.layout.restart_rows == 0) plan.layout.restart_interval = static_cast<int>(cinfo->restart_interval);

  const bool has_own_tables = asks_for_own_huffman_tables(cinfo) && take_huffman_tables(cinfo, given);
  const bool wants_smaller = environment.effort.value_or(environment.tune == Tune::kStandard ? 0 : 1) > 0;
  if (has_own_tables && (!wants_smaller || is_abbreviated(given)))
    plan.layout.huffman = codec::HuffmanChoice::kStandard;
  return plan;
}

std::optional<EncodeOptions> search_options_of(j_compress_ptr cinfo, const Environment& environment,
                                               const codec::EncodePlan& plan) {
  if (environment.tune == Tune::kStandard && environment.effort.value_or(0) < 2) return std::nullopt;
  const bool takes_pixels =
      cinfo->global_state == kWritingRows &&
      (cinfo->in_color_space == JCS_GRAYSCALE || rgb_layout(cinfo->in_color_space).bytes > 0);
  const auto has_wide_steps = [](const Component& component) {
    return std::ranges::max(component.quant_table) > 255;
  };
  if (!takes_pixels || is_abbreviated(*plan.layout.given) || plan.layout.restart_interval > 0)
    return std::nullopt;

  EncodeOptions options;
  options.subsampling = usual_subsampling(plan.header);
  if (!options.subsampling) return std::nullopt;
  options.tune = environment.tune;
  options.effort = environment.effort.value_or(options.effort);
  if (options.tune != Tune::kStandard) {
    options.quality = codec::estimate_quality(plan.header).quality;
  } else {
    if (std::ranges::any_of(plan.header.components, has_wide_steps)) return std::nullopt;
    options.quality = 50;  // Which leaves the tables as they are
    for (const Component& component : plan.header.components)
      options.quant_tables.push_back(component.quant_table);
  }
  options.progressive = plan.script.progressive;
  // jpeg_simple_progression() asks for a progressive file, not for particular scans.
  if (cinfo->scan_info != nullptr && cinfo->scan_info != cinfo->script_space)
    options.scans = plan.script.scans;
  options.arithmetic = plan.layout.arithmetic;
  options.restart_rows = plan.layout.restart_rows;
  options.transform = environment.transform;
  options.execution = environment.execution;
  return options;
}

void note_sent_tables(j_compress_ptr cinfo, const codec::EncodePlan& plan) {
  for (const jpeg_component_info& component : components_of(cinfo)) {
    cinfo->quant_tbl_ptrs[component.quant_tbl_no]->sent_table = TRUE;
    if (plan.layout.huffman != codec::HuffmanChoice::kStandard) continue;
    cinfo->dc_huff_tbl_ptrs[component.dc_tbl_no]->sent_table = TRUE;
    cinfo->ac_huff_tbl_ptrs[component.ac_tbl_no]->sent_table = TRUE;
  }
  if (plan.layout.huffman == codec::HuffmanChoice::kStandard || plan.layout.arithmetic) return;
  // Optimal tables have taken the place of any that the reader had.
  for (JHUFF_TBL* table : {cinfo->dc_huff_tbl_ptrs[0], cinfo->dc_huff_tbl_ptrs[1], cinfo->ac_huff_tbl_ptrs[0],
                           cinfo->ac_huff_tbl_ptrs[1]}) {
    if (table != nullptr) table->sent_table = FALSE;
  }
}

}  // namespace octile::libjpeg
