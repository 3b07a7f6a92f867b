#pragma once

#include <string>
#include <vector>

#include "octile/decode.h"

namespace octile::codec {

/// What the entropy decoders have met, by kind, for a caller that words its own warnings.
struct ScanFaults {
  bool has_invalid_code = false;
  bool has_short_interval = false;  ///< A marker, or the end of the file, came before its last block.
  // Whole bytes after an interval's last block. They do the picture no harm.
  size_t bytes_before_restarts = 0;
  int last_stray_interval = 0;  ///< The last one that added to those
  size_t bytes_after_scan = 0;  ///< As far as the decoder has read

  void add_stray_bytes(size_t count, int interval, bool ends_scan) {
    (ends_scan ? bytes_after_scan : bytes_before_restarts) += count;
    if (count > 0 && !ends_scan) last_stray_interval = interval;
  }
};

/// What was wrong with a file that is decoded all the same.
class Diagnostics {
 public:
  explicit Diagnostics(bool strict) : strict_(strict) {}

  /// Throws Error if strict. Only the first damage is described, since the rest tends to follow from it.
  void add_damage(ErrorKind kind, const std::string& cause) {
    if (strict_) throw Error(kind, cause);
    if (report.damaged) return;
    damage_ = {cause};
    report.warnings.push_back(cause);
    report.damaged = true;
  }

  /// The warning about damage alone, if there is one.
  const std::vector<std::string>& damage() const { return damage_; }

  DecodeReport report;
  ScanFaults faults;

 private:
  bool strict_;
  std::vector<std::string> damage_;
};

}  // namespace octile::codec
