#pragma once

#include <cmath>
#include <span>

namespace octile::app {

/// The mean of the finite values, or infinity if there are none. A picture that came back exact has an
/// infinite PSNR, which would otherwise hide those of all the others.
inline double finite_mean(std::span<const double> values) {
  double total = 0;
  int count = 0;
  for (const double value : values) {
    if (!std::isfinite(value)) continue;
    total += value;
    ++count;
  }
  return count > 0 ? total / count : INFINITY;
}

}  // namespace octile::app
