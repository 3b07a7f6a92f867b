// The rules that a caller's scans must follow (T.81 B.2.3 and G.1.1.1).
#pragma once

#include <optional>
#include <span>
#include <string>

#include "codec/scans/script.h"

namespace octile::codec {

/// Follows a script scan by scan, and keeps track of what has been sent.
class ScriptChecker {
 public:
  explicit ScriptChecker(int components);

  /// What is wrong with the scan at this point of the script, or "". The first scan decides whether the
  /// script is progressive.
  std::string add(const Scan& scan);

  /// What the script lacks if it ends here, or "".
  std::string missing() const;

  bool is_progressive() const { return progressive_.value_or(false); }
  bool has_sent_every_bit() const;

 private:
  static constexpr int kUnsent = -1;

  std::string fault_of_form(const Scan& scan) const;
  std::string fault_of_order(const Scan& scan, int component) const;

  int components_;
  size_t scans_ = 0;
  std::optional<bool> progressive_;
  PerComponent<std::array<int, 64>> lowest_bit_;  // That has been sent of each coefficient
};

/// Throws Error, with the scan's number and the cause, unless the scans can code the frame, in the process
/// that `progressive` asks for if it is set.
Script script_of(std::span<const Scan> scans, const Frame& frame, std::optional<bool> progressive = {});

/// A progressive script may leave out low bits and whole bands.
bool sends_every_bit(const Script& script, const Frame& frame);

}  // namespace octile::codec
