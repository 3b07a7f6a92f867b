// Moves a scan's data from the program's source to the decoder. Outer code.
//
// What follows a wrong restart marker is for the source's resync_to_restart to say. So markers are dealt with
// here, and the decoder sees a flawless sequence of them, with nothing between two where an interval was
// lost.
#pragma once

#include "bindings/libjpeg/decompress/scan_decoder.h"

namespace octile::libjpeg {

class ScanFeeder {
 public:
  /// For the scan that the struct describes.
  void begin_scan(j_decompress_ptr cinfo, ScanDecoder& decoder);

  /// Makes some progress, and asks the source to refill only if its buffer is empty: a refill may block, or
  /// fail at the end of a short file. Returns false if the source suspended.
  bool feed();

  /// Whether the marker after the scan has been reached. It is then in `unread_marker`.
  bool has_ended() const { return has_ended_; }

  /// The length of the marker that the decoder is given after the scan, and leaves unread.
  static constexpr size_t kMarkerBytes = 2;

 private:
  int due_restart() const { return JPEG_RST0 + static_cast<int>(restarts_passed_ % 8); }
  void gather_single_bytes();
  void take_buffered_data();
  size_t pass_plain_data(const JOCTET* bytes, size_t count);
  bool ends_stuffed_ff(int byte);
  bool pass_marker();
  void push(const JOCTET* bytes, size_t count);
  void push_after_ff(int byte);

  j_decompress_ptr cinfo_ = nullptr;
  ScanDecoder* decoder_ = nullptr;
  uint64_t restarts_ = 0;
  uint64_t restarts_passed_ = 0;
  bool after_ff_ = false;      // An FF has been taken, and its meaning depends on the next byte.
  bool is_resyncing_ = false;  // The decoder has its restart marker, and the source is not yet past its own.
  bool has_ended_ = false;
};

}  // namespace octile::libjpeg
