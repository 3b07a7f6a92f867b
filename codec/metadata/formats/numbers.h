// Numbers at offsets that a file gives. Nothing here reaches outside `bytes`, whatever the offset is.
#pragma once

#include <cstdint>
#include <span>

#include "octile/image.h"

namespace octile::codec {

enum class ByteOrder { kBig, kLittle };

inline bool lies_within(std::span<const uint8_t> bytes, uint64_t at, uint64_t count) {
  return at <= bytes.size() && count <= bytes.size() - at;
}

/// Empty unless all of it lies within `bytes`.
template <class Byte>
std::span<Byte> part_of(std::span<Byte> bytes, uint64_t at, uint64_t count) {
  return lies_within(bytes, at, count) ? bytes.subspan(at, count) : std::span<Byte>();
}

/// Of one to four bytes; 0 if it lies outside.
inline uint32_t read_number(std::span<const uint8_t> bytes, uint64_t at, size_t width,
                            ByteOrder order = ByteOrder::kBig) {
  if (!lies_within(bytes, at, width)) return 0;
  uint32_t value = 0;
  for (size_t i = 0; i < width; ++i)
    value = value << 8 | bytes[at + (order == ByteOrder::kBig ? i : width - 1 - i)];
  return value;
}

inline void write_number(std::span<uint8_t> bytes, uint64_t at, size_t width, uint32_t value,
                         ByteOrder order = ByteOrder::kBig) {
  if (!lies_within(bytes, at, width)) return;
  for (size_t i = 0; i < width; ++i)
    bytes[at + (order == ByteOrder::kBig ? width - 1 - i : i)] = value >> 8 * i;
}

inline void append_number(Bytes& bytes, size_t width, uint32_t value, ByteOrder order = ByteOrder::kBig) {
  bytes.resize(bytes.size() + width);
  write_number(bytes, bytes.size() - width, width, value, order);
}

inline void append_bytes(Bytes& bytes, std::span<const uint8_t> more) {
  bytes.insert(bytes.end(), more.begin(), more.end());
}

inline Bytes copy_of(std::span<const uint8_t> bytes) { return {bytes.begin(), bytes.end()}; }

}  // namespace octile::codec
