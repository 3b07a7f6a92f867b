// Reads a file's segments from the program's source into the program's struct (T.81 annex B).
//
// The codec's parser cannot serve here: programs handle some segments themselves, on the same source, and
// test which fault was found. All of this is outer code (see common/errors.h).
//
// A function that returns a bool returns false if the source suspended, and is then called again. Bytes are
// always taken from the source and gathered here, so none is read twice.
#pragma once

#include <array>
#include <span>

#include "bindings/libjpeg/common/errors.h"

namespace octile::libjpeg {

/// Warns, and gives a file that is cut short an end marker, so that what there is of it can be shown.
boolean supply_end_marker(j_decompress_ptr cinfo);

/// Makes sure that the source's buffer is not empty.
inline bool fill_source(j_decompress_ptr cinfo) {
  if (cinfo->src->bytes_in_buffer > 0) return true;
  if (!cinfo->src->fill_input_buffer(cinfo)) return false;
  // Many programs that hold the whole file in memory have a refill that only claims success.
  if (cinfo->src->bytes_in_buffer == 0) supply_end_marker(cinfo);
  return true;
}

inline void advance_source(j_decompress_ptr cinfo, size_t count) {
  cinfo->src->next_input_byte += count;
  cinfo->src->bytes_in_buffer -= count;
}

class MarkerReader {
 public:
  /// Gets ready for a new file. What the program asked for stays.
  void start_file(j_decompress_ptr cinfo);

  /// Returns JPEG_REACHED_SOS, JPEG_REACHED_EOI or JPEG_SUSPENDED.
  int read_up_to_scan();

  /// Passes over stray bytes, and puts the next marker's code in `unread_marker`.
  bool find_marker();

  bool saw_frame() const { return at_.saw_frame; }

  /// What is done with one kind of application or comment segment.
  struct Handling {
    jpeg_marker_parser_method method = nullptr;  ///< The program's own
    unsigned saved_bytes = 0;
  };

  /// Null unless the code is that of an application or comment segment.
  Handling* handling_of(int code);

 private:
  // The length is read first, and then the contents in units: a table, a component, a fixed group of fields.
  bool read_length();
  bool gather(int unit_bytes);
  void finish_unit();
  int word_at(int offset) const { return unit_[offset] << 8 | unit_[offset + 1]; }
  bool copy_from_source(JOCTET* to, int wanted);
  void skip_rest();
  void require_end_of_segment() const;

  bool read_start_marker();
  bool read_segment(int code);

  // In segments.cc
  void start_picture();
  bool read_frame_header(int code);
  bool read_scan_header();
  void read_scan_component(int place);
  bool read_quant_tables();
  bool read_huffman_tables();
  bool read_conditioning();
  bool read_restart_interval();

  // In application_segments.cc
  bool read_application_segment(int code);
  void examine_application_segment(int code, std::span<const JOCTET> start, int length);

  /// Where the reader stands in the file.
  struct Position {
    bool saw_start = false;
    bool saw_frame = false;
    bool after_ff = false;  ///< While seeking a marker
    unsigned stray_bytes = 0;
    bool has_length = false;
    int left = 0;  ///< Bytes of the segment from the present unit on; negative if its length is too small
    int gathered = 0;
    int units_done = 0;
    jpeg_saved_marker_ptr saving = nullptr;
    jpeg_saved_marker_ptr last_saved = nullptr;
  };

  static constexpr int kLargestUnit = 6 + 3 * 255;  // A frame header

  j_decompress_ptr cinfo_ = nullptr;
  Position at_;
  std::array<JOCTET, kLargestUnit> unit_{};
  std::array<Handling, 17> handlings_{};  // APP0 to APP15, and COM
};

}  // namespace octile::libjpeg
