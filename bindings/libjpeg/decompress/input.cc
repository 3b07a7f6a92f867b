// The input side of decompression: from marker to scan to marker, as far as the source allows.

#include <algorithm>
#include <utility>

#include "bindings/libjpeg/common/layout.h"
#include "bindings/libjpeg/common/memory.h"
#include "bindings/libjpeg/common/tables.h"
#include "bindings/libjpeg/decompress/decompression.h"

namespace octile::libjpeg {
namespace {

/// libjpeg-turbo reads up to this many bytes ahead of a scan's last code, and does not count them as stray.
constexpr size_t kUnnoticedStrayBytes = 7;

void begin_scan_data(j_decompress_ptr cinfo) {
  accept_scan(cinfo);
  Decompression& picture = picture_of(cinfo);
  guarded(cinfo, [&] { picture.decoder->begin_scan(cinfo); });
  picture.feeder.begin_scan(cinfo, *picture.decoder);
  cinfo->input_iMCU_row = 0;
  reader_of(cinfo).phase = InputPhase::kScanData;
}

void accept_frame(j_decompress_ptr cinfo) {
  // Poppler's error_exit answers this error by correcting the size, and returns.
  if (std::max(cinfo->image_width, cinfo->image_height) > kMaxDimension)
    report_error(cinfo, JERR_IMAGE_TOO_BIG, {kMaxDimension});
  lay_out_frame(cinfo);
  set_least_block_size(cinfo, DCTSIZE);
  Reader& reader = reader_of(cinfo);
  reader.has_multiple_scans = cinfo->progressive_mode || cinfo->comps_in_scan < cinfo->num_components;
  reader.phase = InputPhase::kFirstScanDue;
}

int read_markers(j_decompress_ptr cinfo) {
  Reader& reader = reader_of(cinfo);
  const bool is_in_headers = reader.phase == InputPhase::kHeaders;
  const int reached = reader.markers.read_up_to_scan();
  if (reached == JPEG_REACHED_EOI) {
    reader.phase = InputPhase::kEnded;
    if (is_in_headers && reader.markers.saw_frame()) fail(cinfo, JERR_SOF_NO_SOS);
    cinfo->output_scan_number = std::min(cinfo->output_scan_number, cinfo->input_scan_number);
  } else if (reached == JPEG_REACHED_SOS && is_in_headers) {
    accept_frame(cinfo);
  } else if (reached == JPEG_REACHED_SOS) {
    if (!reader.has_multiple_scans) fail(cinfo, JERR_EOI_EXPECTED);
    begin_scan_data(cinfo);
  }
  return reached;
}

bool decode_held_scan(j_decompress_ptr cinfo) {
  Decompression& picture = picture_of(cinfo);
  while (true) {
    const bool is_done = guarded(cinfo, [&] { return picture.decoder->continue_scan(); });
    if (is_done) reader_of(cinfo).phase = InputPhase::kScanRest;
    report_scan_faults(cinfo);
    if (is_done) return true;
    if (!picture.feeder.feed()) return false;
  }
}

bool pass_rest_of_scan(j_decompress_ptr cinfo) {
  Decompression& picture = picture_of(cinfo);
  size_t& stray_bytes = picture.decoder->faults().bytes_after_scan;
  while (true) {
    stray_bytes += picture.decoder->input().skip_all();
    if (picture.feeder.has_ended()) break;
    if (!picture.feeder.feed()) return false;
  }
  reader_of(cinfo).phase = picture.decoder->holds() ? InputPhase::kScanRows : InputPhase::kBetweenScans;
  const size_t count = std::exchange(stray_bytes, 0) - ScanFeeder::kMarkerBytes;
  if (count > kUnnoticedStrayBytes)
    warn(cinfo, JWRN_EXTRANEOUS_DATA, {static_cast<int64_t>(count), cinfo->unread_marker});
  return true;
}

void start_progression(j_decompress_ptr cinfo) {
  const size_t entries = static_cast<size_t>(cinfo->num_components) * DCTSIZE2;
  auto* const lowest_bits = static_cast<int*>(allocate_zeros(cinfo, JPOOL_IMAGE, entries * sizeof(int)));
  std::fill_n(lowest_bits, entries, -1);
  cinfo->coef_bits = reinterpret_cast<int(*)[DCTSIZE2]>(lowest_bits);
}

}  // namespace

void start_input(j_decompress_ptr cinfo, bool holds) {
  Decompression& picture = picture_of(cinfo);
  if (holds) {
    uint64_t blocks = 0;
    for (const jpeg_component_info& component : components_of(cinfo)) {
      blocks += uint64_t{component.width_in_blocks} * component.height_in_blocks;
    }
    check_memory_limit(cinfo, blocks * sizeof(JBLOCK));
  }
  // Webcams leave out their Huffman tables.
  if (!cinfo->arith_code && !cinfo->progressive_mode)
    add_standard_huffman_tables(cinfo, cinfo->dc_huff_tbl_ptrs, cinfo->ac_huff_tbl_ptrs);
  if (cinfo->progressive_mode) start_progression(cinfo);
  guarded(cinfo, [&] { picture.decoder.emplace(cinfo, holds, picture.environment.execution); });
  begin_scan_data(cinfo);
}

int consume_input(j_decompress_ptr cinfo) {
  Reader& reader = reader_of(cinfo);
  if (reader.phase == InputPhase::kEnded) return JPEG_REACHED_EOI;
  if (reader.phase == InputPhase::kFirstScanDue) return JPEG_REACHED_SOS;
  if (reader.phase == InputPhase::kScanData) {
    // A streamed scan advances only as its rows are read.
    if (!picture_of(cinfo).decoder->holds() || !decode_held_scan(cinfo)) return JPEG_SUSPENDED;
  }
  if (reader.phase == InputPhase::kScanRest && !pass_rest_of_scan(cinfo)) return JPEG_SUSPENDED;
  if (reader.phase != InputPhase::kScanRows) return read_markers(cinfo);
  if (++cinfo->input_iMCU_row < cinfo->total_iMCU_rows) return JPEG_ROW_COMPLETED;
  reader.phase = InputPhase::kBetweenScans;
  return JPEG_SCAN_COMPLETED;
}

bool absorb_scans(j_decompress_ptr cinfo) {
  while (true) {
    if (cinfo->progress != nullptr) cinfo->progress->progress_monitor(Object(cinfo));
    const int reached = consume_input(cinfo);
    if (reached == JPEG_SUSPENDED || reached == JPEG_REACHED_EOI) return reached == JPEG_REACHED_EOI;
    // The number of scans was only a guess.
    if (jpeg_progress_mgr* const progress = cinfo->progress;
        progress != nullptr && reached != JPEG_SCAN_COMPLETED &&
        ++progress->pass_counter >= progress->pass_limit) {
      progress->pass_limit += cinfo->total_iMCU_rows;
    }
  }
}

bool is_input_ahead(j_decompress_ptr cinfo) {
  const InputPhase phase = reader_of(cinfo).phase;
  if (!picture_of(cinfo).decoder->holds() || phase == InputPhase::kEnded) return true;
  if (cinfo->input_scan_number != cinfo->output_scan_number)
    return cinfo->input_scan_number > cinfo->output_scan_number;
  return phase != InputPhase::kScanData;
}

bool supply_output(j_decompress_ptr cinfo) {
  Decompression& picture = picture_of(cinfo);
  if (!picture.decoder->holds()) return picture.feeder.feed();
  return reader_of(cinfo).phase == InputPhase::kScanData ? decode_held_scan(cinfo)
                                                         : consume_input(cinfo) != JPEG_SUSPENDED;
}

void report_scan_faults(j_decompress_ptr cinfo) {
  codec::ScanFaults& faults = picture_of(cinfo).decoder->faults();
  if (std::exchange(faults.has_invalid_code, false))
    warn(cinfo, cinfo->arith_code ? JWRN_ARITH_BAD_CODE : JWRN_HUFF_BAD_CODE);
  if (std::exchange(faults.has_short_interval, false)) warn(cinfo, JWRN_HIT_MARKER);
  if (const size_t count = std::exchange(faults.bytes_before_restarts, 0); count > 0) {
    warn(cinfo, JWRN_EXTRANEOUS_DATA,
         {static_cast<int64_t>(count), JPEG_RST0 + faults.last_stray_interval % 8});
  }
}

}  // namespace octile::libjpeg
