// Application and comment segments: skipped, saved, or handed to the program.

#include <algorithm>
#include <cstring>
#include <string_view>
#include <utility>

#include "bindings/libjpeg/decompress/decompression.h"

namespace octile::libjpeg {
namespace {

constexpr int kApp14 = JPEG_APP0 + 14;

/// How much of a segment's start the library itself needs: the fields of JFIF, and those of Adobe.
int examined_bytes(int code) { return code == JPEG_APP0 ? 14 : code == kApp14 ? 12 : 0; }

bool has_signature(std::span<const JOCTET> bytes, std::string_view signature) {
  return std::memcmp(bytes.data(), signature.data(), signature.size()) == 0;
}

MarkerReader::Handling& checked_handling(j_decompress_ptr cinfo, int code) {
  MarkerReader::Handling* const handling = reader_of(cinfo).markers.handling_of(code);
  if (handling == nullptr) fail(cinfo, JERR_UNKNOWN_MARKER, {code});
  return *handling;
}

}  // namespace

MarkerReader::Handling* MarkerReader::handling_of(int code) {
  if (code == JPEG_COM) return &handlings_.back();
  return code >= JPEG_APP0 && code < JPEG_APP0 + 16 ? &handlings_[code - JPEG_APP0] : nullptr;
}

bool MarkerReader::read_application_segment(int code) {
  const Handling handling = *handling_of(code);
  if (handling.method != nullptr) return handling.method(cinfo_) != FALSE;
  if (!read_length()) return false;
  const int length = at_.left;
  if (length < 0) return true;

  if (handling.saved_bytes > 0 && at_.saving == nullptr && at_.gathered == 0) {
    const unsigned kept = std::min<unsigned>(length, handling.saved_bytes);
    void* const memory =
        cinfo_->mem->alloc_large(Object(cinfo_), JPOOL_IMAGE, sizeof(jpeg_marker_struct) + kept);
    at_.saving = static_cast<jpeg_saved_marker_ptr>(memory);
    *at_.saving = {nullptr, static_cast<UINT8>(code), static_cast<unsigned>(length), kept,
                   reinterpret_cast<JOCTET*>(at_.saving + 1)};
  }
  const std::span<JOCTET> start =
      at_.saving != nullptr ? std::span<JOCTET>(at_.saving->data, at_.saving->data_length)
                            : std::span<JOCTET>(unit_.data(), std::min(length, examined_bytes(code)));
  if (!copy_from_source(start.data(), static_cast<int>(start.size()))) return false;
  finish_unit();

  if (at_.saving != nullptr) {
    // The program may have changed the list, so our note of its end is only a hint.
    jpeg_saved_marker_ptr* end = cinfo_->marker_list != nullptr && at_.last_saved != nullptr
                                     ? &at_.last_saved->next
                                     : &cinfo_->marker_list;
    while (*end != nullptr) end = &(*end)->next;
    *end = at_.last_saved = std::exchange(at_.saving, nullptr);
  }
  examine_application_segment(code, start, length);
  skip_rest();
  return true;
}

void MarkerReader::examine_application_segment(int code, std::span<const JOCTET> start, int length) {
  const auto word = [start](int offset) { return start[offset] << 8 | start[offset + 1]; };
  const bool is_whole = std::cmp_greater_equal(start.size(), examined_bytes(code));
  if (code == JPEG_APP0 && is_whole && has_signature(start, {"JFIF\0", 5})) {
    cinfo_->saw_JFIF_marker = TRUE;
    cinfo_->JFIF_major_version = start[5];
    cinfo_->JFIF_minor_version = start[6];
    cinfo_->density_unit = start[7];
    cinfo_->X_density = word(8);
    cinfo_->Y_density = word(10);
    if (start[5] != 1) warn(cinfo_, JWRN_JFIF_MAJOR, {start[5], start[6]});
    trace(cinfo_, 1, JTRC_JFIF, {start[5], start[6], word(8), word(10), start[7]});
  } else if (code == kApp14 && is_whole && has_signature(start, "Adobe")) {
    cinfo_->saw_Adobe_marker = TRUE;
    cinfo_->Adobe_transform = start[11];
    trace(cinfo_, 1, JTRC_ADOBE, {word(5), word(7), word(9), start[11]});
  } else if (code == JPEG_APP0 || code == kApp14) {
    trace(cinfo_, 1, code == JPEG_APP0 ? JTRC_APP0 : JTRC_APP14, {length});
  } else {
    trace(cinfo_, 1, JTRC_MISC_MARKER, {code, length});
  }
}

}  // namespace octile::libjpeg

using namespace octile::libjpeg;

void jpeg_save_markers(j_decompress_ptr cinfo, int code, unsigned int length_limit) {
  const unsigned saved_bytes = length_limit == 0 ? 0 : std::max<unsigned>(length_limit, examined_bytes(code));
  checked_handling(cinfo, code) = {nullptr, saved_bytes};
}

void jpeg_set_marker_processor(j_decompress_ptr cinfo, int code, jpeg_marker_parser_method method) {
  checked_handling(cinfo, code) = {method, 0};
}
