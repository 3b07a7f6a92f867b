// Making a decompression object, reading a header, and finishing a picture.

#include "bindings/libjpeg/common/objects.h"
#include "bindings/libjpeg/decompress/decompression.h"

using namespace octile::libjpeg;

namespace {

void require_live_decompressor(j_decompress_ptr cinfo, int first_state) {
  if (cinfo->global_state < first_state || cinfo->global_state > kSeekingEnd)
    fail(cinfo, JERR_BAD_STATE, {cinfo->global_state});
}

void start_reading_file(j_decompress_ptr cinfo) {
  Reader& reader = reader_of(cinfo);
  reader.markers.start_file(cinfo);
  reader.phase = InputPhase::kHeaders;
  reader.has_multiple_scans = false;
  reader.picture = nullptr;
  cinfo->coef_bits = nullptr;
  cinfo->err->reset_error_mgr(Object(cinfo));
  cinfo->src->init_source(cinfo);
  cinfo->global_state = kReadingHeader;
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libjpeg's name
void jpeg_CreateDecompress(j_decompress_ptr cinfo, int version, size_t struct_size) {
  create_object(cinfo, version, struct_size);
  cinfo->is_decompressor = TRUE;
  cinfo->main = reinterpret_cast<jpeg_d_main_controller*>(&make_in_pool<Reader>(cinfo, JPOOL_PERMANENT));
  cinfo->global_state = kDecompressIdle;
}

int jpeg_consume_input(j_decompress_ptr cinfo) {
  require_live_decompressor(cinfo, kDecompressIdle);
  if (cinfo->global_state == kHeaderRead) return JPEG_REACHED_SOS;
  if (cinfo->global_state == kDecompressIdle) start_reading_file(cinfo);
  const int reached = consume_input(cinfo);
  if (cinfo->global_state == kReadingHeader && reached == JPEG_REACHED_SOS) {
    set_default_options(cinfo);
    cinfo->global_state = kHeaderRead;
  }
  return reached;
}

int jpeg_read_header(j_decompress_ptr cinfo, boolean require_image) {
  require_state(cinfo, {kDecompressIdle, kReadingHeader});
  const int reached = jpeg_consume_input(cinfo);
  if (reached != JPEG_REACHED_EOI) return reached == JPEG_REACHED_SOS ? JPEG_HEADER_OK : JPEG_SUSPENDED;
  if (require_image) fail(cinfo, JERR_NO_IMAGE);
  jpeg_abort_decompress(cinfo);
  return JPEG_HEADER_TABLES_ONLY;
}

boolean jpeg_input_complete(j_decompress_ptr cinfo) {
  require_live_decompressor(cinfo, kDecompressIdle);
  return reader_of(cinfo).phase == InputPhase::kEnded;
}

boolean jpeg_has_multiple_scans(j_decompress_ptr cinfo) {
  require_live_decompressor(cinfo, kHeaderRead);
  return reader_of(cinfo).has_multiple_scans;
}

boolean jpeg_finish_decompress(j_decompress_ptr cinfo) {
  const bool is_in_output = cinfo->global_state == kReadingRows || cinfo->global_state == kReadingRawData;
  if (is_in_output && !cinfo->buffered_image) {
    if (cinfo->output_scanline < cinfo->output_height) fail(cinfo, JERR_TOO_LITTLE_DATA);
    // Some programs stop early by setting output_scanline themselves.
    if (reader_of(cinfo).phase == InputPhase::kScanData) reader_of(cinfo).phase = InputPhase::kEnded;
  } else {
    require_state(cinfo, {kBetweenOutputs, kSeekingEnd});
  }
  cinfo->global_state = kSeekingEnd;
  while (reader_of(cinfo).phase != InputPhase::kEnded) {
    if (consume_input(cinfo) == JPEG_SUSPENDED) return FALSE;
  }
  cinfo->src->term_source(cinfo);
  jpeg_abort_decompress(cinfo);
  return TRUE;
}
