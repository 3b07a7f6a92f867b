// The output side of decompression: starting a pass over the picture, and delivering its rows.

#include <algorithm>

#include "bindings/libjpeg/common/layout.h"
#include "bindings/libjpeg/common/memory.h"
#include "bindings/libjpeg/decompress/decompression.h"

namespace octile::libjpeg {
namespace {

/// Repeats an inner `attempt`, which returns a number of rows, with more input until it gives some. Returns 0
/// if the source suspended.
template <class Attempt>
int rows_from(j_decompress_ptr cinfo, const Attempt& attempt) {
  while (true) {
    const int rows = is_input_ahead(cinfo) ? guarded(cinfo, attempt) : 0;
    if (rows > 0) return rows;
    report_scan_faults(cinfo);
    if (!supply_output(cinfo)) return 0;
  }
}

void count_rows(j_decompress_ptr cinfo, int rows) {
  cinfo->output_scanline += rows;
  const bool is_last = cinfo->output_scanline >= cinfo->output_height;
  cinfo->output_iMCU_row =
      is_last ? cinfo->total_iMCU_rows
              : cinfo->output_scanline / (cinfo->max_v_samp_factor * least_block_size(cinfo));
  if (!picture_of(cinfo).decoder->holds() && reader_of(cinfo).phase == InputPhase::kScanData) {
    cinfo->input_iMCU_row = cinfo->output_iMCU_row;
    if (is_last) reader_of(cinfo).phase = InputPhase::kScanRest;
  }
  report_scan_faults(cinfo);
}

void announce_pass(j_decompress_ptr cinfo, int passes_to_come) {
  const int done = picture_of(cinfo).passes_done++;
  if (cinfo->progress == nullptr) return;
  const bool may_repeat = cinfo->buffered_image && reader_of(cinfo).phase != InputPhase::kEnded;
  cinfo->progress->completed_passes = done;
  cinfo->progress->total_passes = done + passes_to_come + (may_repeat ? 1 : 0);
}

/// Reads the whole picture ahead, and fits the palette to it. Returns false if the source suspended.
bool fit_colormap(j_decompress_ptr cinfo) {
  OutputPass& output = *picture_of(cinfo).output;
  while (cinfo->output_scanline < cinfo->output_height) {
    report_progress(cinfo, cinfo->output_scanline, cinfo->output_height);
    const int rows = rows_from(cinfo, [&] { return output.read_ahead(); });
    if (rows == 0) return false;
    count_rows(cinfo, rows);
  }
  set_colormap(cinfo, guarded(cinfo, [&] { return output.fit_palette(cinfo->desired_number_of_colors); }));
  cinfo->output_scanline = 0;
  announce_pass(cinfo, 1);
  return true;
}

/// Returns false if the source suspended.
bool begin_output_pass(j_decompress_ptr cinfo) {
  Decompression& picture = picture_of(cinfo);
  if (cinfo->global_state != kChoosingColors) {
    // In buffered-image mode the program can change its options between passes.
    if (!cinfo->raw_data_out) check_output_format(cinfo);
    if (channels_of(cinfo->out_color_space, cinfo->num_components) != cinfo->out_color_components)
      fail(cinfo, JERR_MODE_CHANGE);
    const bool fits_palette = cinfo->quantize_colors && choose_colormap(cinfo);
    guarded(cinfo, [&] { picture.output.emplace(cinfo, *picture.decoder, *picture.environment.transform); });
    picture.output->keep_columns(picture.first_column, static_cast<int>(cinfo->output_width));
    cinfo->output_scanline = cinfo->output_iMCU_row = 0;
    announce_pass(cinfo, fits_palette ? 2 : 1);
    if (fits_palette) cinfo->global_state = kChoosingColors;
  }
  if (cinfo->global_state == kChoosingColors && !fit_colormap(cinfo)) return false;
  if (cinfo->quantize_colors) apply_colormap(cinfo);
  cinfo->global_state = cinfo->raw_data_out ? kReadingRawData : kReadingRows;
  return true;
}

/// Warns and returns true if there are no rows left; otherwise tells the progress monitor.
bool is_past_last_row(j_decompress_ptr cinfo) {
  if (cinfo->output_scanline >= cinfo->output_height) {
    warn(cinfo, JWRN_TOO_MUCH_DATA);
    return true;
  }
  report_progress(cinfo, cinfo->output_scanline, cinfo->output_height);
  return false;
}

}  // namespace

void start_picture(j_decompress_ptr cinfo) {
  lay_out_frame(cinfo);  // The program may have changed the size since the header was read.
  const Environment environment = read_environment(cinfo);
  check_codec_limits(cinfo, environment.execution);
  reader_of(cinfo).picture = &make_in_pool<Decompression>(cinfo, JPOOL_IMAGE);
  picture_of(cinfo).environment = environment;
}

void announce_absorbing(j_decompress_ptr cinfo, int passes) {
  announce_pass(cinfo, passes);
  if (cinfo->progress == nullptr) return;
  const int usual_scans = cinfo->progressive_mode               ? 2 + 3 * cinfo->num_components
                          : reader_of(cinfo).has_multiple_scans ? cinfo->num_components
                                                                : 1;
  cinfo->progress->total_passes = passes;
  cinfo->progress->pass_counter = 0;
  cinfo->progress->pass_limit = static_cast<long>(cinfo->total_iMCU_rows) * usual_scans;
}

}  // namespace octile::libjpeg

using namespace octile::libjpeg;

boolean jpeg_start_decompress(j_decompress_ptr cinfo) {
  require_state(cinfo, {kHeaderRead, kAbsorbingScans, kChoosingColors});
  const bool has_multiple_scans = reader_of(cinfo).has_multiple_scans;
  if (cinfo->global_state == kHeaderRead) {
    start_picture(cinfo);
    jpeg_calc_output_dimensions(cinfo);
    if (!cinfo->raw_data_out) check_output_format(cinfo);
    start_quantization(cinfo);
    cinfo->mem->realize_virt_arrays(Object(cinfo));
    start_input(cinfo, has_multiple_scans || cinfo->buffered_image || cinfo->arith_code);
    cinfo->global_state = cinfo->buffered_image ? kBetweenOutputs : kAbsorbingScans;
    if (cinfo->buffered_image) return TRUE;
    if (has_multiple_scans) announce_absorbing(cinfo, cinfo->enable_2pass_quant ? 3 : 2);
  }
  if (cinfo->global_state == kAbsorbingScans) {
    if (has_multiple_scans && !absorb_scans(cinfo)) return FALSE;
    cinfo->output_scan_number = cinfo->input_scan_number;
  }
  return begin_output_pass(cinfo);
}

boolean jpeg_start_output(j_decompress_ptr cinfo, int scan_number) {
  require_state(cinfo, {kBetweenOutputs, kChoosingColors});
  const bool has_ended = reader_of(cinfo).phase == InputPhase::kEnded;
  cinfo->output_scan_number = std::clamp(scan_number, 1, has_ended ? cinfo->input_scan_number : INT32_MAX);
  take_back_coefficients(cinfo);
  return begin_output_pass(cinfo);
}

boolean jpeg_finish_output(j_decompress_ptr cinfo) {
  const bool is_in_output = cinfo->global_state == kReadingRows || cinfo->global_state == kReadingRawData;
  if (!is_in_output || !cinfo->buffered_image || !picture_of(cinfo).decoder->holds())
    require_state(cinfo, {kEndingOutput});
  cinfo->global_state = kEndingOutput;
  while (cinfo->input_scan_number <= cinfo->output_scan_number &&
         reader_of(cinfo).phase != InputPhase::kEnded) {
    if (consume_input(cinfo) == JPEG_SUSPENDED) return FALSE;
  }
  cinfo->global_state = kBetweenOutputs;
  return TRUE;
}

JDIMENSION jpeg_read_scanlines(j_decompress_ptr cinfo, JSAMPARRAY rows, JDIMENSION most) {
  require_state(cinfo, {kReadingRows});
  if (is_past_last_row(cinfo) || most == 0) return 0;
  OutputPass& output = *picture_of(cinfo).output;
  const int wanted = static_cast<int>(std::min(most, cinfo->output_height - cinfo->output_scanline));
  if (output.rows_left() == 0) fail(cinfo, JERR_BAD_STATE, {cinfo->global_state});
  const int count = rows_from(cinfo, [&] { return output.read_rows(rows, wanted); });
  count_rows(cinfo, count);
  return count;
}

JDIMENSION jpeg_read_raw_data(j_decompress_ptr cinfo, JSAMPIMAGE planes, JDIMENSION most) {
  require_state(cinfo, {kReadingRawData});
  if (is_past_last_row(cinfo)) return 0;
  const int rows = cinfo->max_v_samp_factor * least_block_size(cinfo);
  if (most < static_cast<JDIMENSION>(rows)) fail(cinfo, JERR_BUFFER_SIZE);
  OutputPass& output = *picture_of(cinfo).output;
  const int count = rows_from(cinfo, [&] { return output.read_raw_data(planes) ? rows : 0; });
  count_rows(cinfo, count);
  return count;
}

JDIMENSION jpeg_skip_scanlines(j_decompress_ptr cinfo, JDIMENSION count) {
  require_state(cinfo, {kReadingRows});
  const JDIMENSION left = cinfo->output_height - std::min(cinfo->output_scanline, cinfo->output_height);
  count = std::min(count, left);
  // Skipping to the end gives up the rest of the file, damaged or not.
  if (count > 0 && count == left && !cinfo->buffered_image) reader_of(cinfo).phase = InputPhase::kEnded;
  picture_of(cinfo).output->skip_rows(static_cast<int>(count));
  count_rows(cinfo, static_cast<int>(count));
  return count;
}

void jpeg_crop_scanline(j_decompress_ptr cinfo, JDIMENSION* first, JDIMENSION* width) {
  require_state(cinfo, {kReadingRows, kBetweenOutputs});
  const bool is_in_output = cinfo->global_state == kReadingRows;
  if (is_in_output && cinfo->output_scanline != 0) fail(cinfo, JERR_BAD_STATE, {cinfo->global_state});
  if (first == nullptr || width == nullptr) fail(cinfo, JERR_BAD_CROP_SPEC);
  if (*width == 0 || uint64_t{*first} + *width > cinfo->output_width) fail(cinfo, JERR_WIDTH_OVERFLOW);
  if (*width == cinfo->output_width) return;

  // The codec could start anywhere, but programs expect the region to be widened to an MCU's left edge.
  const JDIMENSION mcu_width =
      least_block_size(cinfo) * (cinfo->num_components == 1 ? 1 : cinfo->max_h_samp_factor);
  *width += *first % mcu_width;
  *first -= *first % mcu_width;
  cinfo->output_width = *width;
  for (jpeg_component_info& component : components_of(cinfo)) {
    component.downsampled_width = scaled_up(*width, component.h_samp_factor, cinfo->max_h_samp_factor);
  }
  picture_of(cinfo).first_column = static_cast<int>(*first);
  if (is_in_output)
    picture_of(cinfo).output->keep_columns(static_cast<int>(*first), static_cast<int>(*width));
}
