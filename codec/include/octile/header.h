#pragma once

#include <array>
#include <span>
#include <string>
#include <vector>

#include "octile/metadata.h"

namespace octile {

/// Quantisation steps, row by row (not in zigzag order).
using QuantTable = std::array<uint16_t, 64>;

enum class Process { kBaseline, kExtended, kProgressive };

/// How the components are stored in the file.
enum class ColorSpace { kGray, kYCbCr, kRgb, kCmyk, kYcck };

/// kGray, kRgb or kCmyk, by an ICC profile's header; nothing if it is damaged or for another colour space.
std::optional<ColorSpace> profile_color_space(std::span<const uint8_t> profile);

struct Component {
  int id = 0;
  int horizontal_sampling = 1;
  int vertical_sampling = 1;
  int quant_table_index = 0;
  QuantTable quant_table{};
};

/// One pass over the picture (T.81 B.2.3).
struct Scan {
  std::vector<int> components;  ///< Indexes into Header::components
  int first = 0;                ///< Ss, the first coefficient in zigzag order
  int last = 63;                ///< Se, the last
  int previous_bit = 0;         ///< Ah, the `low_bit` of the scan that this one refines, or 0
  int low_bit = 0;              ///< Al, the number of low bits left for later scans

  bool operator==(const Scan&) const = default;
};

struct Header {
  int width = 0;  ///< As stored, before scaling and orientation
  int height = 0;
  int precision = 8;  ///< Bits per sample: 8 or 12
  Process process = Process::kBaseline;
  bool arithmetic = false;
  ColorSpace color_space = ColorSpace::kYCbCr;
  std::vector<Component> components;
  int restart_interval = 0;  ///< In MCUs, for the first scan; 0 for none
  Metadata metadata;
};

/// Reads as far as the first scan, or to the end of it if the height comes late. Throws Error.
Header read_header(std::span<const uint8_t> jpeg);

/// "420" and the like, by the ratio of luma to chroma; "gray"; or "other" for a ratio that has no such name.
std::string subsampling_name(const Header& header);

/// A whole file's structure, found without decoding any pixels.
struct Inspection {
  Header header;
  std::vector<Scan> scans;
  std::vector<size_t> scan_bytes;  ///< Entropy-coded bytes of each scan
  size_t trailing_bytes = 0;       ///< After the end marker: a gain map, a motion clip, a second picture
  int quality = 0;  ///< The quality, from 1 to 100, whose standard tables are nearest to the file's
  bool standard_tables = false;  ///< Whether they are exactly those
  std::vector<std::string> warnings;
  std::vector<MetadataPart> parts = {};  ///< All that the file carries, broken metadata included
};

Inspection inspect(std::span<const uint8_t> jpeg);

}  // namespace octile
