// Which palette an output pass uses: a colour cube, one fitted to the picture, or the program's own.

#include "bindings/libjpeg/decompress/decompression.h"

namespace octile::libjpeg {
namespace {

void check_color_count(j_decompress_ptr cinfo, int count, int least) {
  if (count < least) fail(cinfo, JERR_QUANT_FEW_COLORS, {least});
  if (count > kMaxPaletteColors) fail(cinfo, JERR_QUANT_MANY_COLORS, {kMaxPaletteColors});
}

void set_cube_colormap(j_decompress_ptr cinfo) {
  const int channels = cinfo->out_color_components;
  check_color_count(cinfo, cinfo->desired_number_of_colors, 1 << channels);
  // The eye tells greens apart best, and blues worst.
  const RgbLayout layout = rgb_layout(cinfo->out_color_space);
  const Color priority = layout.bytes != 3   ? Color{0, 1, 2, 3}
                         : layout.blue_first ? Color{1, 2, 0}
                                             : Color{1, 0, 2};
  set_colormap(cinfo, color_cube(channels, cinfo->desired_number_of_colors, priority));
}

Dithering dithering_of(J_DITHER_MODE mode) {
  return mode == JDITHER_NONE      ? Dithering::kNone
         : mode == JDITHER_ORDERED ? Dithering::kOrdered
                                   : Dithering::kFloydSteinberg;
}

}  // namespace

void start_quantization(j_decompress_ptr cinfo) {
  if (!cinfo->quantize_colors || !cinfo->buffered_image) {
    cinfo->enable_1pass_quant = cinfo->enable_external_quant = cinfo->enable_2pass_quant = FALSE;
  }
  if (!cinfo->quantize_colors) return;
  if (cinfo->raw_data_out || cinfo->out_color_space == JCS_RGB565) fail(cinfo, JERR_NOTIMPL);
  if (cinfo->out_color_components != 3) {
    cinfo->enable_external_quant = cinfo->enable_2pass_quant = FALSE;
    cinfo->colormap = nullptr;
  }
  if (cinfo->colormap != nullptr) {
    cinfo->enable_external_quant = TRUE;
  } else if (cinfo->two_pass_quantize && cinfo->out_color_components == 3) {
    cinfo->enable_2pass_quant = TRUE;
  } else {
    cinfo->enable_1pass_quant = TRUE;
    set_cube_colormap(cinfo);
  }
}

bool choose_colormap(j_decompress_ptr cinfo) {
  if (cinfo->colormap != nullptr) return false;
  if (cinfo->two_pass_quantize && cinfo->enable_2pass_quant && cinfo->out_color_components == 3) {
    check_color_count(cinfo, cinfo->desired_number_of_colors, 8);
    return true;
  }
  if (!cinfo->enable_1pass_quant) fail(cinfo, JERR_MODE_CHANGE);
  set_cube_colormap(cinfo);
  return false;
}

void set_colormap(j_decompress_ptr cinfo, const Palette& palette) {
  JSAMPARRAY colormap =
      cinfo->mem->alloc_sarray(Object(cinfo), JPOOL_IMAGE, kMaxPaletteColors, palette.channels);
  for (int c = 0; c < palette.channels; ++c) {
    for (int i = 0; i < kMaxPaletteColors; ++i) colormap[c][i] = palette.colors[i][c];
  }
  cinfo->colormap = picture_of(cinfo).own_colormap = colormap;
  cinfo->actual_number_of_colors = palette.size;
  picture_of(cinfo).own_levels = palette.levels;
  trace(cinfo, 1, JTRC_QUANT_NCOLORS, {palette.size});
}

void apply_colormap(j_decompress_ptr cinfo) {
  Decompression& picture = picture_of(cinfo);
  check_color_count(cinfo, cinfo->actual_number_of_colors, 1);
  Palette palette{.channels = cinfo->out_color_components, .size = cinfo->actual_number_of_colors};
  if (cinfo->colormap == picture.own_colormap) palette.levels = picture.own_levels;
  if (!palette.is_cube() && palette.channels != 3) fail(cinfo, JERR_MODE_CHANGE);
  for (int c = 0; c < palette.channels; ++c) {
    for (int i = 0; i < palette.size; ++i) palette.colors[i][c] = cinfo->colormap[c][i];
  }
  guarded(cinfo, [&] { picture.output->use_palette(palette, dithering_of(cinfo->dither_mode)); });
}

}  // namespace octile::libjpeg

using namespace octile::libjpeg;

// Each pass reads the palette afresh, so it is enough to forget that it might be our own cube.
void jpeg_new_colormap(j_decompress_ptr cinfo) {
  require_state(cinfo, {kBetweenOutputs});
  if (!cinfo->quantize_colors || !cinfo->enable_external_quant || cinfo->colormap == nullptr)
    fail(cinfo, JERR_MODE_CHANGE);
  picture_of(cinfo).own_colormap = nullptr;
}
