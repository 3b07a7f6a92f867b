#include "codec/search/trellis/dc_trellis.h"

#include <algorithm>
#include <array>

#include "codec/quantization/quantize.h"
#include "codec/search/trellis/rates.h"

namespace octile::codec {
namespace {

/// The Viterbi algorithm, over the level below each value and the level above.
std::vector<int> best_path(std::span<const DcValue> values, int step, std::array<float, 256> bits) {
  constexpr float kProhibitiveBits = 1000;
  const float to_steps = 1 / static_cast<float>(step);
  for (int size = 0; size < 16; ++size) bits[size] += static_cast<float>(size);
  std::vector<int> levels(values.size());
  std::vector<uint8_t> came_from_above(values.size());  // Bit 0 for the level below, bit 1 for that above
  int previous = 0;
  float above = 1e6;  // How much dearer the best path to the level above is than that to the level below
  for (size_t i = 0; i < values.size(); ++i) {
    const DcValue& dc = values[i];
    const float exact =
        dc.is_flat ? static_cast<float>(round_to_int(dc.value * to_steps)) : dc.value * to_steps;
    const float weight = dc.is_flat ? kProhibitiveBits : dc.weight * static_cast<float>(step * step);
    const int level = std::clamp(round_to_int(exact - 0.5F), -kMaxCoefficient - 1, kMaxCoefficient - 1);
    const float error = exact - static_cast<float>(level);
    const auto price = [&](int offset) { return bits[Magnitude(level - previous + offset).size]; };
    const float to_below = std::min(price(0), above + price(-1));
    const float to_above = std::min(price(1), above + price(0));
    came_from_above[i] = (to_below < price(0) ? 1 : 0) | (to_above < price(1) ? 2 : 0);
    above = to_above - to_below + weight * (1 - 2 * error);
    levels[i] = previous = level;
  }
  int is_above = above < 0 ? 1 : 0;
  for (size_t i = values.size(); i-- > 0;) {
    levels[i] += is_above;
    is_above = came_from_above[i] >> is_above & 1;
  }
  return levels;
}

template <class Level>
std::array<float, 256> difference_bits(size_t count, Level level_at) {
  std::array<uint32_t, 256> counts{};
  for (size_t i = 1; i < count; ++i) ++counts[Magnitude(level_at(i) - level_at(i - 1)).size];
  return code_bits(counts);
}

}  // namespace

std::vector<int> cheapest_dc_levels(std::span<const DcValue> values, int step) {
  const auto rounded = [&](size_t i) { return round_to_int(values[i].value / static_cast<float>(step)); };
  const std::vector<int> first = best_path(values, step, difference_bits(values.size(), rounded));
  return best_path(values, step, difference_bits(values.size(), [&](size_t i) { return first[i]; }));
}

}  // namespace octile::codec
