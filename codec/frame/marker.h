// The second byte of each marker (T.81 table B.1).
#pragma once

#include <cstdint>
#include <cstring>
#include <optional>
#include <span>

namespace octile::codec {

namespace marker {

inline constexpr int kSof0 = 0xC0;  ///< Start of frame; the low bits of the others name the process.
inline constexpr int kSofExtended = 1;
inline constexpr int kSofProgressive = 2;
inline constexpr int kSofLossless = 3;
inline constexpr int kSofDifferential = 4;
inline constexpr int kSofArithmetic = 8;

inline constexpr int kDht = 0xC4;
inline constexpr int kJpg = 0xC8;
inline constexpr int kDac = 0xCC;
inline constexpr int kRst0 = 0xD0;
inline constexpr int kSoi = 0xD8;
inline constexpr int kEoi = 0xD9;
inline constexpr int kSos = 0xDA;
inline constexpr int kDqt = 0xDB;
inline constexpr int kDnl = 0xDC;
inline constexpr int kDri = 0xDD;
inline constexpr int kDhp = 0xDE;
inline constexpr int kApp0 = 0xE0;
inline constexpr int kSofJpegLs = 0xF7;
inline constexpr int kCom = 0xFE;

constexpr bool is_frame(int code) { return code >> 4 == 0xC && code != kDht && code != kJpg && code != kDac; }
constexpr bool is_restart(int code) { return code >= kRst0 && code < kRst0 + 8; }
constexpr bool is_application(int code) { return code >> 4 == 0xE; }
constexpr bool has_payload(int code) { return code >= kSof0 && (code < kRst0 || code > kEoi); }

}  // namespace marker

/// The index of the first FF that a marker's code follows.
inline std::optional<size_t> find_marker(std::span<const uint8_t> bytes) {
  for (size_t at = 0; at + 1 < bytes.size(); ++at) {
    const auto* found = static_cast<const uint8_t*>(std::memchr(&bytes[at], 0xFF, bytes.size() - 1 - at));
    if (found == nullptr) break;
    at = found - bytes.data();
    if (found[1] != 0 && found[1] != 0xFF) return at;
  }
  return std::nullopt;
}

}  // namespace octile::codec
