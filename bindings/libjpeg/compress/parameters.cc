// The functions that fill in a compression object's parameters.

#include <algorithm>
#include <iterator>

#include "bindings/libjpeg/common/layout.h"
#include "bindings/libjpeg/common/memory.h"
#include "bindings/libjpeg/common/tables.h"
#include "codec/quantization/tables.h"

namespace octile::libjpeg {
namespace {

/// A component's id, its sampling factor in both directions, and the slot of all its tables.
struct ComponentDefaults {
  int id;
  int sampling = 1;
  int slot = 0;
};

void set_component(jpeg_component_info& component, const ComponentDefaults& defaults) {
  component.component_id = defaults.id;
  component.h_samp_factor = component.v_samp_factor = defaults.sampling;
  component.quant_tbl_no = component.dc_tbl_no = component.ac_tbl_no = defaults.slot;
}

void set_components(j_compress_ptr cinfo, std::initializer_list<ComponentDefaults> list) {
  cinfo->num_components = 0;
  for (const ComponentDefaults& defaults : list)
    set_component(cinfo->comp_info[cinfo->num_components++], defaults);
}

void add_standard_quant_table(j_compress_ptr cinfo, int slot, int percent, boolean force_baseline) {
  unsigned steps[DCTSIZE2];
  std::ranges::copy(codec::standard_quant_tables()[slot], steps);
  jpeg_add_quant_table(cinfo, slot, steps, percent, force_baseline);
}

/// Appends scans to the object's own script.
class ScriptBuilder {
 public:
  explicit ScriptBuilder(j_compress_ptr cinfo) : cinfo_(cinfo) {
    constexpr int kMostScans = 6 * MAX_COMPONENTS;
    if (cinfo->script_space == nullptr || cinfo->script_space_size < kMostScans) {
      void* const memory = allocate_zeros(cinfo, JPOOL_PERMANENT, kMostScans * sizeof(jpeg_scan_info));
      cinfo->script_space = static_cast<jpeg_scan_info*>(memory);
      cinfo->script_space_size = kMostScans;
    }
    cinfo->scan_info = cinfo->script_space;
    cinfo->num_scans = 0;
  }

  void add(int component, int first, int last, int previous_bit, int low_bit) {
    cinfo_->script_space[cinfo_->num_scans++] = {1, {component}, first, last, previous_bit, low_bit};
  }

  void add_for_each(int first, int last, int previous_bit, int low_bit) {
    for (int c = 0; c < cinfo_->num_components; ++c) add(c, first, last, previous_bit, low_bit);
  }

  void add_dc(int previous_bit, int low_bit) {
    if (cinfo_->num_components > MAX_COMPS_IN_SCAN) return add_for_each(0, 0, previous_bit, low_bit);
    cinfo_->script_space[cinfo_->num_scans++] = {cinfo_->num_components, {0, 1, 2, 3}, 0, 0,
                                                 previous_bit,           low_bit};
  }

 private:
  j_compress_ptr cinfo_;
};

}  // namespace
}  // namespace octile::libjpeg

using namespace octile::libjpeg;

int jpeg_quality_scaling(int quality) {
  quality = std::clamp(quality, 1, 100);
  return quality < 50 ? 5000 / quality : 2 * (100 - quality);
}

void jpeg_add_quant_table(j_compress_ptr cinfo, int slot, const unsigned int* steps, int percent,
                          boolean force_baseline) {
  require_state(cinfo, {kCompressIdle});
  if (slot < 0 || slot >= NUM_QUANT_TBLS) fail(cinfo, JERR_DQT_INDEX, {slot});
  JQUANT_TBL*& table = cinfo->quant_tbl_ptrs[slot];
  if (table == nullptr) table = jpeg_alloc_quant_table(Object(cinfo));
  for (int i = 0; i < DCTSIZE2; ++i) {
    table->quantval[i] =
        std::clamp<int64_t>((int64_t{steps[i]} * percent + 50) / 100, 1, force_baseline ? 255 : 32767);
  }
  table->sent_table = FALSE;
}

void jpeg_set_linear_quality(j_compress_ptr cinfo, int percent, boolean force_baseline) {
  for (const int slot : {0, 1}) add_standard_quant_table(cinfo, slot, percent, force_baseline);
}

void jpeg_set_quality(j_compress_ptr cinfo, int quality, boolean force_baseline) {
  jpeg_set_linear_quality(cinfo, jpeg_quality_scaling(quality), force_baseline);
}

#if JPEG_LIB_VERSION >= 70
void jpeg_default_qtables(j_compress_ptr cinfo, boolean force_baseline) {
  for (const int slot : {0, 1})
    add_standard_quant_table(cinfo, slot, cinfo->q_scale_factor[slot], force_baseline);
}

void jpeg_calc_jpeg_dimensions(j_compress_ptr cinfo) {
  cinfo->jpeg_width = cinfo->image_width;
  cinfo->jpeg_height = cinfo->image_height;
  cinfo->min_DCT_h_scaled_size = cinfo->min_DCT_v_scaled_size = DCTSIZE;
}
#endif

void jpeg_set_defaults(j_compress_ptr cinfo) {
  require_state(cinfo, {kCompressIdle});
  if (cinfo->comp_info == nullptr) {
    void* const memory = allocate_zeros(cinfo, JPOOL_PERMANENT, MAX_COMPONENTS * sizeof(jpeg_component_info));
    cinfo->comp_info = static_cast<jpeg_component_info*>(memory);
  }
#if JPEG_LIB_VERSION >= 70
  cinfo->scale_num = cinfo->scale_denom = 1;
  cinfo->do_fancy_downsampling = TRUE;
#endif
  cinfo->data_precision = 8;
  jpeg_set_quality(cinfo, 75, TRUE);
  add_standard_huffman_tables(cinfo, cinfo->dc_huff_tbl_ptrs, cinfo->ac_huff_tbl_ptrs);
  reset_conditioning(cinfo);
  cinfo->scan_info = nullptr;
  cinfo->num_scans = cinfo->smoothing_factor = cinfo->restart_in_rows = 0;
  cinfo->restart_interval = 0;
  cinfo->raw_data_in = cinfo->arith_code = cinfo->optimize_coding = cinfo->CCIR601_sampling = FALSE;
  cinfo->dct_method = JDCT_DEFAULT;
  cinfo->JFIF_major_version = cinfo->JFIF_minor_version = 1;
  cinfo->density_unit = 0;
  cinfo->X_density = cinfo->Y_density = 1;
  jpeg_default_colorspace(cinfo);
}

void jpeg_default_colorspace(j_compress_ptr cinfo) {
  const J_COLOR_SPACE given = cinfo->in_color_space;
  const bool is_rgb = rgb_layout(given).bytes > 0;
  if (!is_rgb && given > JCS_YCCK) fail(cinfo, JERR_BAD_IN_COLORSPACE);
  jpeg_set_colorspace(cinfo, is_rgb ? JCS_YCbCr : given);
}

void jpeg_set_colorspace(j_compress_ptr cinfo, J_COLOR_SPACE space) {
  require_state(cinfo, {kCompressIdle});
  cinfo->jpeg_color_space = space;
  cinfo->write_JFIF_header = space == JCS_GRAYSCALE || space == JCS_YCbCr;
  cinfo->write_Adobe_marker = space == JCS_RGB || space == JCS_CMYK || space == JCS_YCCK;
  switch (space) {
    case JCS_GRAYSCALE:
      return set_components(cinfo, {{1}});
    case JCS_RGB:
      return set_components(cinfo, {{'R'}, {'G'}, {'B'}});
    case JCS_YCbCr:
      return set_components(cinfo, {{1, 2, 0}, {2, 1, 1}, {3, 1, 1}});
    case JCS_CMYK:
      return set_components(cinfo, {{'C'}, {'M'}, {'Y'}, {'K'}});
    case JCS_YCCK:
      return set_components(cinfo, {{1, 2, 0}, {2, 1, 1}, {3, 1, 1}, {4, 2, 0}});
    case JCS_UNKNOWN:
      if (cinfo->input_components < 1 || cinfo->input_components > MAX_COMPONENTS) {
        fail(cinfo, JERR_COMPONENT_COUNT, {cinfo->input_components, MAX_COMPONENTS});
      }
      cinfo->num_components = cinfo->input_components;
      for (int c = 0; c < cinfo->num_components; ++c) set_component(cinfo->comp_info[c], {c});
      return;
    default:
      fail(cinfo, JERR_BAD_J_COLORSPACE);
  }
}

// Programs read and edit this script, and tools recognise it, so it has libjpeg's scans.
void jpeg_simple_progression(j_compress_ptr cinfo) {
  require_state(cinfo, {kCompressIdle});
  if (cinfo->num_components > MAX_COMPONENTS)
    fail(cinfo, JERR_COMPONENT_COUNT, {cinfo->num_components, MAX_COMPONENTS});
  ScriptBuilder script(cinfo);
  script.add_dc(0, 1);
  if (cinfo->num_components == 3 && cinfo->jpeg_color_space == JCS_YCbCr) {
    // Chroma has too little data to be worth as many scans as luma.
    script.add(0, 1, 5, 0, 2);
    for (const int chroma : {2, 1}) script.add(chroma, 1, 63, 0, 1);
    script.add(0, 6, 63, 0, 2);
    script.add(0, 1, 63, 2, 1);
    script.add_dc(1, 0);
    for (const int c : {2, 1, 0}) script.add(c, 1, 63, 1, 0);
  } else {
    script.add_for_each(1, 5, 0, 2);
    script.add_for_each(6, 63, 0, 2);
    script.add_for_each(1, 63, 2, 1);
    script.add_dc(1, 0);
    script.add_for_each(1, 63, 1, 0);
  }
}

void jpeg_suppress_tables(j_compress_ptr cinfo, boolean suppress) {
  const auto mark = [suppress](auto& slots) {
    for (auto* table : slots) {
      if (table != nullptr) table->sent_table = suppress;
    }
  };
  mark(cinfo->quant_tbl_ptrs);
  mark(cinfo->dc_huff_tbl_ptrs);
  mark(cinfo->ac_huff_tbl_ptrs);
}

void jpeg_copy_critical_parameters(j_decompress_ptr from, j_compress_ptr to) {
  require_state(to, {kCompressIdle});
  to->image_width = from->image_width;
  to->image_height = from->image_height;
  to->input_components = from->num_components;
  to->in_color_space = from->jpeg_color_space;
#if JPEG_LIB_VERSION >= 70
  to->jpeg_width = from->output_width;
  to->jpeg_height = from->output_height;
  to->min_DCT_h_scaled_size = from->min_DCT_h_scaled_size;
  to->min_DCT_v_scaled_size = from->min_DCT_v_scaled_size;
#endif
  jpeg_set_defaults(to);
  jpeg_set_colorspace(to, from->jpeg_color_space);
  to->data_precision = from->data_precision;
  to->CCIR601_sampling = from->CCIR601_sampling;

  for (int slot = 0; slot < NUM_QUANT_TBLS; ++slot) {
    if (from->quant_tbl_ptrs[slot] == nullptr) continue;
    JQUANT_TBL*& table = to->quant_tbl_ptrs[slot];
    if (table == nullptr) table = jpeg_alloc_quant_table(Object(to));
    *table = *from->quant_tbl_ptrs[slot];
    table->sent_table = FALSE;
  }

  if (from->num_components < 1 || from->num_components > MAX_COMPONENTS) {
    fail(to, JERR_COMPONENT_COUNT, {from->num_components, MAX_COMPONENTS});
  }
  to->num_components = from->num_components;
  for (int c = 0; c < from->num_components; ++c) {
    const jpeg_component_info& source = from->comp_info[c];
    jpeg_component_info& copy = to->comp_info[c];
    copy.component_id = source.component_id;
    copy.h_samp_factor = source.h_samp_factor;
    copy.v_samp_factor = source.v_samp_factor;
    copy.quant_tbl_no = source.quant_tbl_no;
    // A file may give a slot a new table after a component has used it, which one frame header cannot repeat.
    const JQUANT_TBL& in_slot = checked_quant_table(to, from->quant_tbl_ptrs, source.quant_tbl_no);
    if (source.quant_table != nullptr && to_codec(*source.quant_table) != to_codec(in_slot)) {
      fail(to, JERR_MISMATCHED_QUANT_TABLE, {source.quant_tbl_no});
    }
  }

  if (!from->saw_JFIF_marker) return;
  if (from->JFIF_major_version == 1) to->JFIF_minor_version = from->JFIF_minor_version;
  to->density_unit = from->density_unit;
  to->X_density = from->X_density;
  to->Y_density = from->Y_density;
}
