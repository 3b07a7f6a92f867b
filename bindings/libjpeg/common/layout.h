// The fields that describe a frame and a scan, which both kinds of object have under the same names.
#pragma once

#include <algorithm>
#include <span>

#include "bindings/libjpeg/common/errors.h"
#include "codec/frame/frame.h"

namespace octile::libjpeg {

template <class Info>
std::span<jpeg_component_info> components_of(Info* cinfo) {
  return {cinfo->comp_info, static_cast<size_t>(cinfo->num_components)};
}

template <class Info>
std::span<jpeg_component_info* const> scan_components_of(Info* cinfo) {
  return {cinfo->cur_comp_info, static_cast<size_t>(cinfo->comps_in_scan)};
}

/// `length` × `numerator` / `denominator`, rounded up.
inline JDIMENSION scaled_up(JDIMENSION length, int numerator, int denominator) {
  return codec::ceil_div<uint64_t>(uint64_t{length} * numerator, denominator);
}

/// Checks the frame, and works out the sizes of its components (T.81 A.1.1).
template <class Info>
void lay_out_frame(Info* cinfo) {
  if (cinfo->image_width == 0 || cinfo->image_height == 0 || cinfo->num_components <= 0)
    fail(cinfo, JERR_EMPTY_IMAGE);
  if (std::max(cinfo->image_width, cinfo->image_height) > kMaxDimension)
    fail(cinfo, JERR_IMAGE_TOO_BIG, {kMaxDimension});
  if (cinfo->data_precision != 8) fail(cinfo, JERR_BAD_PRECISION, {cinfo->data_precision});
  if (cinfo->num_components > MAX_COMPONENTS)
    fail(cinfo, JERR_COMPONENT_COUNT, {cinfo->num_components, MAX_COMPONENTS});

  int across = 1;
  int down = 1;
  for (const jpeg_component_info& component : components_of(cinfo)) {
    for (const int factor : {component.h_samp_factor, component.v_samp_factor}) {
      if (factor < 1 || factor > MAX_SAMP_FACTOR) fail(cinfo, JERR_BAD_SAMPLING);
    }
    across = std::max(across, component.h_samp_factor);
    down = std::max(down, component.v_samp_factor);
  }
  cinfo->max_h_samp_factor = across;
  cinfo->max_v_samp_factor = down;
  cinfo->total_iMCU_rows = scaled_up(cinfo->image_height, 1, down * DCTSIZE);
  for (jpeg_component_info& component : components_of(cinfo)) {
    component.component_index = static_cast<int>(&component - cinfo->comp_info);
    component.downsampled_width = scaled_up(cinfo->image_width, component.h_samp_factor, across);
    component.downsampled_height = scaled_up(cinfo->image_height, component.v_samp_factor, down);
    component.width_in_blocks = scaled_up(component.downsampled_width, 1, DCTSIZE);
    component.height_in_blocks = scaled_up(component.downsampled_height, 1, DCTSIZE);
    component.component_needed = TRUE;
    set_block_size(component, DCTSIZE);
  }
#if JPEG_LIB_VERSION >= 80
  cinfo->block_size = DCTSIZE;
  cinfo->lim_Se = DCTSIZE2 - 1;
#endif
}

/// Works out the MCUs of the scan that `cur_comp_info` describes (T.81 A.2).
template <class Info>
void lay_out_scan(Info* cinfo) {
  const bool interleaved = cinfo->comps_in_scan > 1;
  const jpeg_component_info& first = *cinfo->cur_comp_info[0];
  cinfo->MCUs_per_row = interleaved ? scaled_up(cinfo->image_width, 1, cinfo->max_h_samp_factor * DCTSIZE)
                                    : first.width_in_blocks;
  cinfo->MCU_rows_in_scan = interleaved ? cinfo->total_iMCU_rows : first.height_in_blocks;
  cinfo->blocks_in_MCU = 0;
  for (int place = 0; place < cinfo->comps_in_scan; ++place) {
    jpeg_component_info& component = *cinfo->cur_comp_info[place];
    component.MCU_width = interleaved ? component.h_samp_factor : 1;
    component.MCU_height = interleaved ? component.v_samp_factor : 1;
    component.MCU_blocks = component.MCU_width * component.MCU_height;
    component.MCU_sample_width = component.MCU_width * block_size(component);
    component.last_col_width = (component.width_in_blocks - 1) % component.MCU_width + 1;
    component.last_row_height = (component.height_in_blocks - 1) % component.v_samp_factor + 1;
    if (cinfo->blocks_in_MCU + component.MCU_blocks > C_MAX_BLOCKS_IN_MCU) fail(cinfo, JERR_BAD_MCU_SIZE);
    std::fill_n(cinfo->MCU_membership + cinfo->blocks_in_MCU, component.MCU_blocks, place);
    cinfo->blocks_in_MCU += component.MCU_blocks;
  }
}

/// Whether each of the component's samples covers a whole number of pixels.
template <class Info>
bool has_whole_ratio(Info* cinfo, const jpeg_component_info& component) {
  return cinfo->max_h_samp_factor % component.h_samp_factor == 0 &&
         cinfo->max_v_samp_factor % component.v_samp_factor == 0;
}

/// Fails for a frame that the codec cannot or may not take.
template <class Info>
void check_codec_limits(Info* cinfo, const Execution& execution) {
  if (cinfo->num_components > codec::kMaxComponents) {
    fail(cinfo, JERR_COMPONENT_COUNT, {cinfo->num_components, codec::kMaxComponents});
  }
  if (uint64_t{cinfo->image_width} * cinfo->image_height > execution.max_pixels) {
    fail(cinfo, kTooManyPixels, {cinfo->image_width, cinfo->image_height});
  }
}

/// The frame as the codec describes it, without colour space and quantisation tables. Inner code.
template <class Info>
Header header_of(Info* cinfo) {
  Header header;
  header.width = static_cast<int>(cinfo->image_width);
  header.height = static_cast<int>(cinfo->image_height);
  header.process = cinfo->progressive_mode ? Process::kProgressive : Process::kBaseline;
  header.arithmetic = cinfo->arith_code != FALSE;
  for (const jpeg_component_info& component : components_of(cinfo)) {
    header.components.push_back({.id = component.component_id,
                                 .horizontal_sampling = component.h_samp_factor,
                                 .vertical_sampling = component.v_samp_factor,
                                 .quant_table_index = component.quant_tbl_no});
  }
  return header;
}

}  // namespace octile::libjpeg
