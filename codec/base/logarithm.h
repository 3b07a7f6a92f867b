#pragma once

#include <bit>
#include <cmath>
#include <cstdint>
#include <numbers>

#include "codec/base/integers.h"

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

/// To about four digits, and without a branch, so that loops of it vectorise. `base` is positive, and the
/// result a normal float.
inline float quick_pow(float base, float exponent) {
  constexpr int kFractionBits = 23;
  constexpr int32_t kOne = 127 << kFractionBits;
  constexpr int32_t kFractionMask = (1 << kFractionBits) - 1;
  const auto bits = std::bit_cast<int32_t>(base);
  const auto fraction = std::bit_cast<float>((bits & kFractionMask) | kOne);
  const float z = (fraction - 1) / (fraction + 1);
  const float series = 1 + z * z * (1.0F / 3 + z * z * (1.0F / 5 + z * z * (1.0F / 7)));
  const float power = exponent * (static_cast<float>((bits - kOne) >> kFractionBits) +
                                  2 * std::numbers::log2e_v<float> * z * series);
  const int whole = round_to_int(power);
  const float x = (power - static_cast<float>(whole)) * std::numbers::ln2_v<float>;
  const float rest = 1 + x * (1 + x * (1.0F / 2 + x * (1.0F / 6 + x * (1.0F / 24))));
  return rest * std::bit_cast<float>(kOne + whole * (1 << kFractionBits));
}

}  // namespace octile::codec
