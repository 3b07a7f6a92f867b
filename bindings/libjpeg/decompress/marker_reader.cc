#include "bindings/libjpeg/decompress/marker_reader.h"

#include <algorithm>
#include <utility>

#include "codec/frame/marker.h"

namespace octile::libjpeg {

namespace marker = codec::marker;

void MarkerReader::start_file(j_decompress_ptr cinfo) {
  cinfo_ = cinfo;
  at_ = {};
  cinfo->comp_info = nullptr;
  cinfo->input_scan_number = 0;
  cinfo->unread_marker = 0;
}

int MarkerReader::read_up_to_scan() {
  while (true) {
    if (cinfo_->unread_marker == 0 && !(at_.saw_start ? find_marker() : read_start_marker()))
      return JPEG_SUSPENDED;
    const int code = cinfo_->unread_marker;
    if (!read_segment(code)) return JPEG_SUSPENDED;
    cinfo_->unread_marker = 0;
    at_.has_length = false;
    if (code == marker::kSos) return JPEG_REACHED_SOS;
    if (code == marker::kEoi) return JPEG_REACHED_EOI;
  }
}

bool MarkerReader::read_start_marker() {
  if (!gather(2)) return false;
  if (unit_[0] != 0xFF || unit_[1] != marker::kSoi) fail(cinfo_, JERR_NO_SOI, {unit_[0], unit_[1]});
  finish_unit();
  cinfo_->unread_marker = marker::kSoi;
  return true;
}

bool MarkerReader::find_marker() {
  while (fill_source(cinfo_)) {
    const int byte = *cinfo_->src->next_input_byte;
    advance_source(cinfo_, 1);
    const bool after_ff = std::exchange(at_.after_ff, byte == 0xFF);
    if (byte == 0xFF) continue;  // Any number of them may pad a marker.
    if (after_ff && byte != 0) {
      cinfo_->unread_marker = byte;
      if (at_.stray_bytes > 0) warn(cinfo_, JWRN_EXTRANEOUS_DATA, {std::exchange(at_.stray_bytes, 0), byte});
      return true;
    }
    at_.stray_bytes += after_ff ? 2 : 1;
  }
  return false;
}

bool MarkerReader::read_segment(int code) {
  constexpr int kTemporary = 0x01;  // TEM
  if (marker::is_frame(code) || code == marker::kJpg) return read_frame_header(code);
  if (handling_of(code) != nullptr) return read_application_segment(code);
  if (marker::is_restart(code) || code == kTemporary) {
    trace(cinfo_, 1, JTRC_PARMLESS_MARKER, {code});
    return true;
  }
  switch (code) {
    case marker::kSoi:
      start_picture();
      return true;
    case marker::kEoi:
      trace(cinfo_, 1, JTRC_EOI);
      return true;
    case marker::kSos:
      return read_scan_header();
    case marker::kDqt:
      return read_quant_tables();
    case marker::kDht:
      return read_huffman_tables();
    case marker::kDac:
      return read_conditioning();
    case marker::kDri:
      return read_restart_interval();
    case marker::kDnl:
      if (!read_length()) return false;
      trace(cinfo_, 1, JTRC_MISC_MARKER, {code, at_.left});
      skip_rest();
      return true;
    default:
      fail(cinfo_, JERR_UNKNOWN_MARKER, {code});
  }
}

bool MarkerReader::read_length() {
  if (at_.has_length) return true;
  if (!gather(2)) return false;
  at_.left = word_at(0);
  finish_unit();
  at_.has_length = true;
  at_.units_done = 0;
  return true;
}

bool MarkerReader::gather(int unit_bytes) { return copy_from_source(unit_.data(), unit_bytes); }

bool MarkerReader::copy_from_source(JOCTET* to, int wanted) {
  while (at_.gathered < wanted) {
    if (!fill_source(cinfo_)) return false;
    const size_t count = std::min<size_t>(wanted - at_.gathered, cinfo_->src->bytes_in_buffer);
    std::copy_n(cinfo_->src->next_input_byte, count, to + at_.gathered);
    advance_source(cinfo_, count);
    at_.gathered += static_cast<int>(count);
  }
  return true;
}

void MarkerReader::finish_unit() {
  at_.left -= std::exchange(at_.gathered, 0);
  ++at_.units_done;
}

void MarkerReader::skip_rest() {
  if (at_.left > 0) cinfo_->src->skip_input_data(cinfo_, std::exchange(at_.left, 0));
}

void MarkerReader::require_end_of_segment() const {
  if (at_.left != 0) fail(cinfo_, JERR_BAD_LENGTH);
}

}  // namespace octile::libjpeg
