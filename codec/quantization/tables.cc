#include "codec/quantization/tables.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace octile::codec {
namespace {

// clang-format off
constexpr std::array<QuantTable, 2> kStandardQuantTables = {{
    {16, 11, 10, 16,  24,  40,  51,  61,
     12, 12, 14, 19,  26,  58,  60,  55,
     14, 13, 16, 24,  40,  57,  69,  56,
     14, 17, 22, 29,  51,  87,  80,  62,
     18, 22, 37, 56,  68, 109, 103,  77,
     24, 35, 55, 64,  81, 104, 113,  92,
     49, 64, 78, 87, 103, 121, 120, 101,
     72, 92, 95, 98, 112, 100, 103,  99},
    {17, 18, 24, 47, 99, 99, 99, 99,
     18, 21, 26, 66, 99, 99, 99, 99,
     24, 26, 56, 99, 99, 99, 99, 99,
     47, 66, 99, 99, 99, 99, 99, 99,
     99, 99, 99, 99, 99, 99, 99, 99,
     99, 99, 99, 99, 99, 99, 99, 99,
     99, 99, 99, 99, 99, 99, 99, 99,
     99, 99, 99, 99, 99, 99, 99, 99}}};
// clang-format on

int whole_percent(int quality) { return quality < 50 ? 5000 / quality : 200 - 2 * quality; }

}  // namespace

std::span<const QuantTable> standard_quant_tables() { return kStandardQuantTables; }

double scale_percent(double quality) {
  const int whole = static_cast<int>(quality);
  return whole_percent(whole) + (quality - whole) * (whole_percent(whole + 1) - whole_percent(whole));
}

QuantTable scale_table(const QuantTable& table, double quality) {
  const double percent = scale_percent(quality);
  QuantTable scaled;
  // Limited first, the numbers can be divided in vectors of 16 bits, which small pictures feel.
  for (int i = 0; i < 64; ++i) scaled[i] = std::clamp(static_cast<int>(table[i] * percent + 50), 100, 25500);
  for (uint16_t& step : scaled) step /= 100;
  return scaled;
}

QualityEstimate estimate_quality(const Header& header) {
  const bool has_chroma = header.color_space == ColorSpace::kYCbCr || header.color_space == ColorSpace::kYcck;
  QualityEstimate best{};
  double least = std::numeric_limits<double>::infinity();
  for (int quality = 1; quality <= 100; ++quality) {
    double distance = 0;
    for (size_t c = 0; c < header.components.size(); ++c) {
      const QuantTable standard =
          scale_table(kStandardQuantTables[has_chroma && (c == 1 || c == 2) ? 1 : 0], quality);
      for (int i = 0; i < 64; ++i) {
        distance +=
            std::abs(std::log(std::clamp<double>(header.components[c].quant_table[i], 1, 255) / standard[i]));
      }
    }
    if (distance < least) {
      least = distance;
      best = {quality, distance == 0};
    }
  }
  return best;
}

}  // namespace octile::codec
