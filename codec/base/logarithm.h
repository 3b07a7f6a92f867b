#pragma once

#include <cmath>
#include <numbers>

namespace octile::codec {

/// Of a positive number, to about ten digits. The C library's last digit depends on the CPU, and a search
/// that it steered could end in another file.
inline double portable_log2(double value) {
  int exponent = 0;
  const double fraction = std::frexp(value, &exponent);
  const double z = (fraction - 1) / (fraction + 1);
  double series = 0;  // Of atanh(z) / z
  for (int power = 19; power > 0; power -= 2) series = series * z * z + 1.0 / power;
  return exponent + 2 * std::numbers::log2e * z * series;
}

}  // namespace octile::codec
