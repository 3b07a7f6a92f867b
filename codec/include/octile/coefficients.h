#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "octile/decode.h"

namespace octile {

/// A block's quantised coefficients, in zigzag order.
struct alignas(64) CoefficientBlock {
  std::array<int16_t, 64> zigzag;

  bool operator==(const CoefficientBlock&) const = default;
};

/// The position, row by row, of each coefficient in zigzag order (T.81 figure A.6).
inline constexpr std::array<uint8_t, 64> kZigzag = {
    0,  1,  8,  16, 9,  2,  3,  10, 17, 24, 32, 25, 18, 11, 4,  5,  12, 19, 26, 33, 40, 48,
    41, 34, 27, 20, 13, 6,  7,  14, 21, 28, 35, 42, 49, 56, 57, 50, 43, 36, 29, 22, 15, 23,
    30, 37, 44, 51, 58, 59, 52, 45, 38, 31, 39, 46, 53, 60, 61, 54, 47, 55, 62, 63};

/// One component's blocks, row by row, padded to whole MCUs.
struct CoefficientPlane {
  int blocks_across = 0;
  int blocks_down = 0;
  std::vector<CoefficientBlock> blocks;
};

struct Coefficients {
  Header header;
  std::vector<CoefficientPlane> planes;  ///< One for each of header.components
};

/// Undoes the entropy coding and nothing else. Without a `report`, missing or damaged data throws Error.
Coefficients read_coefficients(std::span<const uint8_t> jpeg, const Execution& execution = {},
                               DecodeReport* report = nullptr);

/// Codes them with optimal Huffman tables, and with the header's metadata and restart interval. Without
/// `warnings`, metadata that JPEG cannot hold throws Error.
Bytes write_coefficients(const Coefficients& coefficients, bool progressive = false,
                         const Execution& execution = {}, std::vector<std::string>* warnings = nullptr);

struct OptimizeOptions {
  std::optional<bool> progressive;  ///< Unset: whichever is smaller
  Strip strip;
  bool strict = false;  ///< Throw on missing or damaged data, rather than leaving the scans as they are.
  Execution execution;
  bool arithmetic = false;       ///< As in EncodeOptions
  std::vector<Scan> scans = {};  ///< Likewise, and they must leave nothing out.
};

struct Optimized {
  Bytes jpeg;
  bool changed = false;  ///< False if `jpeg` is the input, which could not be made smaller
  DecodeReport report;
};

/// Recompresses a JPEG without changing a pixel. The result is the input unless it is smaller or something
/// was stripped. So is that of a file with a C2PA manifest, unless something was stripped. Throws Error.
Optimized optimize(std::span<const uint8_t> jpeg, const OptimizeOptions& options = {});

}  // namespace octile
