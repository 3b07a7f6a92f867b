// Making a compression object, and taking a picture through it.

#include "bindings/libjpeg/compress/compression.h"

#include <algorithm>

#include "bindings/libjpeg/common/layout.h"
#include "bindings/libjpeg/common/objects.h"

namespace octile::libjpeg {
namespace {

void check_parameters(j_compress_ptr cinfo, GlobalState state) {
  check_frame_and_scans(cinfo);
  if (state == kWritingRows) check_input_format(cinfo);
  if (state != kWritingCoefficients) check_tables(cinfo);
}

void start_compression(j_compress_ptr cinfo, GlobalState state) {
  cinfo->err->reset_error_mgr(Object(cinfo));
  cinfo->dest->init_destination(cinfo);
  const Environment environment = read_environment(cinfo);
  cinfo->main = reinterpret_cast<jpeg_c_main_controller*>(&make_in_pool<Compression>(cinfo, JPOOL_IMAGE));
  compression_of(cinfo).environment = environment;
  check_parameters(cinfo, state);
  cinfo->mem->realize_virt_arrays(Object(cinfo));
  write_file_start(cinfo);
  if (cinfo->progress != nullptr) {
    cinfo->progress->completed_passes = 0;
    cinfo->progress->total_passes = 1;
  }
  cinfo->next_scanline = 0;
  cinfo->global_state = state;
}

/// Made as late as can be, because programs still change tables and their `sent_table` after the start.
PictureEncoder& encoder_of(j_compress_ptr cinfo) {
  Compression& compression = compression_of(cinfo);
  if (!compression.encoder) {
    check_parameters(cinfo, static_cast<GlobalState>(cinfo->global_state));
    check_tables(cinfo);
    const auto has_wide_steps = [cinfo](const jpeg_component_info& component) {
      return std::ranges::max(cinfo->quant_tbl_ptrs[component.quant_tbl_no]->quantval) > 255;
    };
    if (!cinfo->progressive_mode && !cinfo->arith_code &&
        std::ranges::any_of(components_of(cinfo), has_wide_steps)) {
      trace(cinfo, 0, JTRC_16BIT_TABLES);
    }
    guarded(cinfo, [&] { compression.encoder.emplace(cinfo, compression.environment); });
  }
  return *compression.encoder;
}

/// Returns false if the destination suspended.
bool drain_queue(j_compress_ptr cinfo, PictureEncoder& encoder) {
  if (!encoder.queued().empty()) encoder.dequeue(offer_to_destination(cinfo, encoder.queued()));
  return encoder.queued().empty();
}

/// Warns and returns true if all rows have been written; otherwise tells the progress monitor.
bool has_all_rows(j_compress_ptr cinfo) {
  if (cinfo->next_scanline >= cinfo->image_height) {
    warn(cinfo, JWRN_TOO_MUCH_DATA);
    return true;
  }
  report_progress(cinfo, cinfo->next_scanline, cinfo->image_height);
  return false;
}

void encode_coefficient_arrays(j_compress_ptr cinfo) {
  report_progress(cinfo, 0, cinfo->total_iMCU_rows);
  PictureEncoder& encoder = encoder_of(cinfo);
  if (encoder.rows_left() == 0) return;
  Compression& compression = compression_of(cinfo);
  // The memory manager keeps every array whole in memory, so rows stay where they are.
  for (int c = 0; c < cinfo->num_components; ++c) {
    std::vector<JBLOCKROW>& rows = compression.block_rows[c];
    guarded(cinfo, [&] { rows.resize(cinfo->comp_info[c].height_in_blocks); });
    for (JDIMENSION y = 0; y < rows.size(); ++y)
      rows[y] =
          cinfo->mem->access_virt_barray(Object(cinfo), compression.coefficient_arrays[c], y, 1, FALSE)[0];
  }
  guarded(cinfo, [&] { encoder.write_coefficients(compression.block_rows); });
}

}  // namespace
}  // namespace octile::libjpeg

using namespace octile::libjpeg;

// NOLINTNEXTLINE(readability-identifier-naming): libjpeg's name
void jpeg_CreateCompress(j_compress_ptr cinfo, int version, size_t struct_size) {
  create_object(cinfo, version, struct_size);
  cinfo->input_gamma = 1;
#if JPEG_LIB_VERSION >= 70
  std::ranges::fill(cinfo->q_scale_factor, 100);
#endif
#if LIBJPEG_TURBO_VERSION_NUMBER >= 3000000
  cinfo->data_precision = 8;
#endif
  cinfo->global_state = kCompressIdle;
}

void jpeg_start_compress(j_compress_ptr cinfo, boolean write_all_tables) {
  require_state(cinfo, {kCompressIdle});
  if (write_all_tables) jpeg_suppress_tables(cinfo, FALSE);
#if JPEG_LIB_VERSION >= 70
  jpeg_calc_jpeg_dimensions(cinfo);
#endif
  start_compression(cinfo, cinfo->raw_data_in ? kWritingRawData : kWritingRows);
}

// The arrays are read only when the file is finished: jpegtran fills them after this call.
void jpeg_write_coefficients(j_compress_ptr cinfo, jvirt_barray_ptr* arrays) {
  require_state(cinfo, {kCompressIdle});
  jpeg_suppress_tables(cinfo, FALSE);
#if JPEG_LIB_VERSION >= 70
  // From this version on, these are the size that transforms change.
  if (cinfo->jpeg_width > 0 && cinfo->jpeg_height > 0) {
    cinfo->image_width = cinfo->jpeg_width;
    cinfo->image_height = cinfo->jpeg_height;
  }
#endif
  start_compression(cinfo, kWritingCoefficients);
  compression_of(cinfo).coefficient_arrays = arrays;
}

// jpeg_finish_compress() may not suspend, so a row counts as written only once the queue is empty. If the
// destination suspends, the program offers the last row again, and this time it only has to wait.
JDIMENSION jpeg_write_scanlines(j_compress_ptr cinfo, JSAMPARRAY rows, JDIMENSION count) {
  require_state(cinfo, {kWritingRows});
  if (has_all_rows(cinfo)) return 0;
  PictureEncoder& encoder = encoder_of(cinfo);
  JDIMENSION& taken = compression_of(cinfo).rows_taken;
  const JDIMENSION first = cinfo->next_scanline;
  const JDIMENSION end = first + std::min(count, cinfo->image_height - first);
  while (cinfo->next_scanline < end) {
    if (taken != cinfo->next_scanline + 1) {
      if (encoder.rows_left() == 0) fail(cinfo, JERR_BAD_STATE, {cinfo->global_state});
      JSAMPARRAY next = rows + (cinfo->next_scanline - first);
      const int most = static_cast<int>(end - cinfo->next_scanline);
      taken = cinfo->next_scanline + guarded(cinfo, [&] { return encoder.write_rows(next, most); });
      cinfo->next_scanline = taken - 1;
    }
    if (!drain_queue(cinfo, encoder)) break;
    cinfo->next_scanline = taken;
  }
  return cinfo->next_scanline - first;
}

JDIMENSION jpeg_write_raw_data(j_compress_ptr cinfo, JSAMPIMAGE planes, JDIMENSION count) {
  require_state(cinfo, {kWritingRawData});
  if (has_all_rows(cinfo)) return 0;
  PictureEncoder& encoder = encoder_of(cinfo);
  const JDIMENSION rows = cinfo->max_v_samp_factor * DCTSIZE;
  if (count < rows) fail(cinfo, JERR_BUFFER_SIZE);
  JDIMENSION& taken = compression_of(cinfo).rows_taken;
  if (taken != cinfo->next_scanline + rows) {
    if (encoder.rows_left() == 0) fail(cinfo, JERR_BAD_STATE, {cinfo->global_state});
    guarded(cinfo, [&] { encoder.write_raw_data(planes); });
    taken = cinfo->next_scanline + rows;
  }
  if (!drain_queue(cinfo, encoder)) return 0;
  cinfo->next_scanline = taken;
  return rows;
}

void jpeg_finish_compress(j_compress_ptr cinfo) {
  require_state(cinfo, {kWritingRows, kWritingRawData, kWritingCoefficients});
  if (cinfo->global_state == kWritingCoefficients) encode_coefficient_arrays(cinfo);
  std::optional<PictureEncoder>& encoder = compression_of(cinfo).encoder;
  if (!encoder || encoder->rows_left() > 0) fail(cinfo, JERR_TOO_LITTLE_DATA);
  if (!drain_queue(cinfo, *encoder)) fail(cinfo, JERR_CANT_SUSPEND);
  for (const int byte : {0xFF, JPEG_EOI}) jpeg_write_m_byte(cinfo, byte);
  cinfo->dest->term_destination(cinfo);
  jpeg_abort_compress(cinfo);
}
