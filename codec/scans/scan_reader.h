// Takes a scan's entropy-coded data out of the file: unstuffed, and cut into its restart intervals.
#pragma once

#include <vector>

#include "codec/entropy/bytes/stuffing.h"
#include "codec/markers/parser.h"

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
  void report_loss(Findings& findings, bool at_end = true) const;
};

class ScanReader {
 public:
  ScanReader(Parser& parser, const ScanLayout& layout, Isa isa);

  /// Adds the data of about `count` more bytes of the file.
  void read(size_t count, ScanData& data);

 private:
  void pass_marker(int code, ScanData& data);
  std::optional<int> following_marker();

  Input& input_;
  const Stuffer& stuffer_;
  int intervals_;
  bool discarding_ = false;  // Between a false marker and the next true one
  int last_marker_ = 0;      // Until data follows it
};

}  // namespace octile::codec
