#pragma once

#include <string>
#include <vector>

#include "octile/decode.h"

namespace octile::codec {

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

 private:
  bool strict_;
  std::vector<std::string> damage_;
};

}  // namespace octile::codec
