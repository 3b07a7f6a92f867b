// The colour space and the size of what a decompression object delivers.

#include <algorithm>

#include "bindings/libjpeg/common/layout.h"
#include "bindings/libjpeg/decompress/decompression.h"

namespace octile::libjpeg {
namespace {

/// Adobe's segment has 0 for no colour transform, 1 for YCbCr and 2 for YCCK.
J_COLOR_SPACE space_by_adobe(j_decompress_ptr cinfo, J_COLOR_SPACE plain, int transform,
                             J_COLOR_SPACE transformed) {
  if (cinfo->Adobe_transform == 0) return plain;
  if (cinfo->Adobe_transform != transform) warn(cinfo, JWRN_ADOBE_XFORM, {cinfo->Adobe_transform});
  return transformed;
}

J_COLOR_SPACE space_of_three_components(j_decompress_ptr cinfo) {
  if (cinfo->saw_JFIF_marker) return JCS_YCbCr;
  if (cinfo->saw_Adobe_marker) return space_by_adobe(cinfo, JCS_RGB, 1, JCS_YCbCr);
  const std::array ids = {cinfo->comp_info[0].component_id, cinfo->comp_info[1].component_id,
                          cinfo->comp_info[2].component_id};
  if (ids == std::array<int, 3>{'R', 'G', 'B'}) return JCS_RGB;
  if (ids != std::array{1, 2, 3}) trace(cinfo, 1, JTRC_UNKNOWN_IDS, {ids[0], ids[1], ids[2]});
  return JCS_YCbCr;
}

bool can_convert(J_COLOR_SPACE stored, J_COLOR_SPACE wanted) {
  if (wanted == JCS_GRAYSCALE || wanted == JCS_RGB565 || rgb_layout(wanted).bytes > 0) {
    return stored == JCS_GRAYSCALE || stored == JCS_YCbCr || stored == JCS_RGB;
  }
  return wanted == stored || (wanted == JCS_CMYK && stored == JCS_YCCK);
}

/// The smallest number of eighths that is at least the scale, up to 16.
int scale_in_eighths(j_decompress_ptr cinfo) {
  int eighths = 1;
  while (eighths < codec::kMaxBlockSize &&
         uint64_t{cinfo->scale_num} * DCTSIZE > uint64_t{cinfo->scale_denom} * eighths)
    ++eighths;
  return eighths;
}

void scale_picture(j_decompress_ptr cinfo) {
  const int eighths = scale_in_eighths(cinfo);
  set_least_block_size(cinfo, eighths);
  cinfo->output_width = scaled_up(cinfo->image_width, eighths, DCTSIZE);
  cinfo->output_height = scaled_up(cinfo->image_height, eighths, DCTSIZE);
  for (jpeg_component_info& component : components_of(cinfo)) set_block_size(component, eighths);
}

/// When scaling down, a subsampled component gets a larger inverse DCT, as in the codec's Geometry.
void scale_component(j_decompress_ptr cinfo, jpeg_component_info& component) {
  const int eighths = least_block_size(cinfo);
  int size = eighths;
  while (size < DCTSIZE && cinfo->max_h_samp_factor * eighths % (2 * size * component.h_samp_factor) == 0 &&
         cinfo->max_v_samp_factor * eighths % (2 * size * component.v_samp_factor) == 0) {
    size *= 2;
  }
  set_block_size(component, size);
  component.downsampled_width =
      scaled_up(cinfo->image_width, component.h_samp_factor * size, cinfo->max_h_samp_factor * DCTSIZE);
  component.downsampled_height =
      scaled_up(cinfo->image_height, component.v_samp_factor * size, cinfo->max_v_samp_factor * DCTSIZE);
}

}  // namespace

void set_default_options(j_decompress_ptr cinfo) {
  switch (cinfo->num_components) {
    case 1:
      cinfo->jpeg_color_space = cinfo->out_color_space = JCS_GRAYSCALE;
      break;
    case 3:
      cinfo->jpeg_color_space = space_of_three_components(cinfo);
      cinfo->out_color_space = JCS_RGB;
      break;
    case 4:
      cinfo->jpeg_color_space =
          cinfo->saw_Adobe_marker ? space_by_adobe(cinfo, JCS_CMYK, 2, JCS_YCCK) : JCS_CMYK;
      cinfo->out_color_space = JCS_CMYK;
      break;
    default:
      cinfo->jpeg_color_space = cinfo->out_color_space = JCS_UNKNOWN;
  }
  cinfo->scale_num = cinfo->scale_denom = 1;
  cinfo->output_gamma = 1;
  cinfo->buffered_image = cinfo->raw_data_out = cinfo->quantize_colors = FALSE;
  cinfo->dct_method = JDCT_DEFAULT;
  cinfo->do_fancy_upsampling = cinfo->do_block_smoothing = cinfo->two_pass_quantize = TRUE;
  cinfo->dither_mode = JDITHER_FS;
  cinfo->desired_number_of_colors = kMaxPaletteColors;
  cinfo->colormap = nullptr;
  cinfo->enable_1pass_quant = cinfo->enable_external_quant = cinfo->enable_2pass_quant = FALSE;
}

void check_output_format(j_decompress_ptr cinfo) {
  const J_COLOR_SPACE stored = cinfo->jpeg_color_space;
  if (stored > JCS_YCCK || channels_of(stored, cinfo->num_components) != cinfo->num_components)
    fail(cinfo, JERR_BAD_J_COLORSPACE);
  if (!can_convert(stored, cinfo->out_color_space)) fail(cinfo, JERR_CONVERSION_NOTIMPL);
  if (cinfo->CCIR601_sampling) fail(cinfo, JERR_CCIR601_NOTIMPL);
  const bool is_luma_only = stored == JCS_YCbCr && cinfo->out_color_space == JCS_GRAYSCALE;
  for (jpeg_component_info& component : components_of(cinfo)) {
    component.component_needed = component.component_index == 0 || !is_luma_only;
    if (component.component_needed && !has_whole_ratio(cinfo, component))
      fail(cinfo, JERR_FRACT_SAMPLE_NOTIMPL);
  }
}

}  // namespace octile::libjpeg

using namespace octile::libjpeg;

#if JPEG_LIB_VERSION >= 80
void jpeg_core_output_dimensions(j_decompress_ptr cinfo) { scale_picture(cinfo); }
#endif

void jpeg_calc_output_dimensions(j_decompress_ptr cinfo) {
  require_state(cinfo, {kHeaderRead});
  scale_picture(cinfo);
  for (jpeg_component_info& component : components_of(cinfo)) scale_component(cinfo, component);
  cinfo->out_color_components = channels_of(cinfo->out_color_space, cinfo->num_components);
  cinfo->output_components = cinfo->quantize_colors ? 1 : cinfo->out_color_components;
  cinfo->rec_outbuf_height = 1;
}
