#pragma once

#include <bit>
#include <cstdint>

namespace octile::codec {

/// Within about 1 % for exponents of usual size, in half the time of quick_pow(). `base` is positive, and the
/// result a normal float.
///
/// Read as an integer, a float is a straight line from the logarithm of one power of two to the next. A
/// parabola bends that line towards the true curve, on the way there and on the way back.
inline float rough_pow(float base, float exponent) {
  constexpr int32_t kOctave = 1 << 23;
  constexpr int32_t kOne = 127 * kOctave;
  constexpr float kBend = 0.343F;
  const auto bend = [](int32_t bits) {
    const auto fraction = static_cast<float>(bits & (kOctave - 1));
    return fraction * (kBend - fraction * (kBend / kOctave));
  };
  const int32_t bits = std::bit_cast<int32_t>(base) - kOne;
  const auto power = static_cast<int32_t>(exponent * (static_cast<float>(bits) + bend(bits)));
  return std::bit_cast<float>(kOne + power - static_cast<int32_t>(bend(power)));
}

}  // namespace octile::codec
