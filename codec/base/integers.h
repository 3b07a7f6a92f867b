#pragma once

#include <bit>
#include <cstdint>
#include <cstring>

namespace octile::codec {

static_assert(std::endian::native == std::endian::little, "the kernels pack lanes in little-endian order");

template <class T>
constexpr T ceil_div(T value, T divisor) {
  return (value + divisor - 1) / divisor;
}

template <class T>
constexpr T round_up(T value, T multiple) {
  return ceil_div(value, multiple) * multiple;
}

/// Bits `first` to `last`, where 0 ≤ first and last ≤ 63; none if first is last + 1.
constexpr uint64_t bit_range(int first, int last) {
  return first > last ? 0 : (~uint64_t{0} << first) & (~uint64_t{0} >> (63 - last));
}

inline uint64_t reverse_bits(uint64_t bits) {
  bits = (bits >> 1 & 0x5555555555555555) | (bits & 0x5555555555555555) << 1;
  bits = (bits >> 2 & 0x3333333333333333) | (bits & 0x3333333333333333) << 2;
  bits = (bits >> 4 & 0x0F0F0F0F0F0F0F0F) | (bits & 0x0F0F0F0F0F0F0F0F) << 4;
  return __builtin_bswap64(bits);
}

inline uint64_t load_big_endian(const uint8_t* bytes) {
  uint64_t word = 0;
  std::memcpy(&word, bytes, sizeof word);
  return __builtin_bswap64(word);
}

inline void store_big_endian(uint64_t word, uint8_t* bytes) {
  word = __builtin_bswap64(word);
  std::memcpy(bytes, &word, sizeof word);
}

/// Adding this to a float of magnitude under 2^22 rounds it to the nearest integer, which the low bits then
/// hold.
inline constexpr float kRoundingShift = 0x1.8p23F;

inline int round_to_int(float value) {
  return std::bit_cast<int32_t>(value + kRoundingShift) - std::bit_cast<int32_t>(kRoundingShift);
}

}  // namespace octile::codec
