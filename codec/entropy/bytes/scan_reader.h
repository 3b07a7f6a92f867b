// Takes a scan's entropy-coded data out of the file: unstuffed, and cut into its restart intervals.
#pragma once

#include <optional>
#include <vector>

#include "codec/base/diagnostics.h"
#include "codec/base/input.h"
#include "codec/entropy/bytes/stuffing.h"
#include "codec/frame/scan_header.h"

namespace octile::codec {

/// Decoders test for the end of their data only now and then, so this many zeros follow it.
inline constexpr size_t kScanPadding = 1024;

struct ScanData {
  struct Interval {
    int index;     ///< Rises, and skips those that were lost
    size_t begin;  ///< In `bytes`
    size_t end;
  };

  Buffer<uint8_t> bytes;
  std::vector<Interval> intervals = {{0, 0, 0}};
  bool ended = false;        ///< Until then, the last interval may grow.
  bool cut_short = false;    ///< By the end of the file, rather than by a marker
  bool interrupted = false;  ///< A false marker cost some bytes.

  /// Says that some of the scan's blocks could not be decoded. Only a loss `at_end` can be due to a cut.
  void report_loss(Diagnostics& diagnostics, bool at_end = true) const;
};

class ScanReader {
 public:
  /// `input` is at the scan's data, and is left at the marker after it.
  ScanReader(Input& input, const ScanHeader& header, const ScanLayout& layout, Isa isa);

  /// Adds the data of about `count` more bytes of the file. Returns false if it stopped short to wait for
  /// them.
  bool read(size_t count, ScanData& data);

 private:
  struct NextMarker {
    bool is_known = true;  ///< False if more bytes must arrive first
    std::optional<int> code;
  };

  bool pass_marker(int code, ScanData& data);
  NextMarker following_marker();

  Input& input_;
  const Stuffer& stuffer_;
  int intervals_;
  bool discarding_ = false;  // Between a false marker and the next true one
  size_t searched_to_ = 0;   // The position up to which following_marker() has found none
  int last_marker_ = 0;      // Until data follows it
};

}  // namespace octile::codec
