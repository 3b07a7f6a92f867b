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

/// To about twelve digits, and likewise the same on every CPU.
inline double portable_exp2(double exponent) {
  const double whole = std::floor(exponent);
  const double x = (exponent - whole) * std::numbers::ln2;
  double series = 1;  // Of e^x
  for (int power = 13; power > 0; --power) series = 1 + series * x / power;
  return std::ldexp(series, static_cast<int>(whole));
}

/// `base` is positive.
inline double portable_pow(double base, double exponent) {
  return portable_exp2(exponent * portable_log2(base));
}

}  // namespace octile::codec
