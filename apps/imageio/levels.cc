#include "apps/imageio/levels.h"

#include <cmath>

namespace octile::app {

std::vector<uint16_t> make_levels(const SampleLayout& layout, int top, const ToneCurve& curve) {
  const int64_t most = layout.max_value;
  std::vector<uint16_t> levels(size_t{1} << (8 * layout.sample_bytes()), top);
  for (int64_t value = 0; value <= most; ++value) {
    levels[value] = curve ? std::lround(top * srgb_sample(curve(static_cast<double>(value) / most)))
                          : (value * top + most / 2) / most;
  }
  return levels;
}

bool rounding_makes_bands(const SampleLayout& layout, const ToneCurve& curve,
                          std::span<const uint8_t> samples) {
  constexpr double kVisibleStep = 3.0 / 255;  // On sRGB's curve
  if (layout.sample_bytes() == 1) return false;
  std::vector<bool> occurs(1 << 16, samples.empty());
  for (size_t i = 0; i < samples.size() / 2; ++i) {
    if (static_cast<int>(i % layout.channels) < layout.colors()) occurs[layout.sample(samples, i)] = true;
  }
  const auto shown = [&](int value) { return srgb_sample(curve(1.0 * value / layout.max_value)); };
  const std::vector<uint16_t> rounded = make_levels(layout, 255);
  for (int first = 0, end = 0; first <= layout.max_value; first = end) {
    while (end <= layout.max_value && rounded[end] == rounded[first]) ++end;
    int last = end - 1;
    while (first < last && !occurs[first]) ++first;
    while (first < last && !occurs[last]) --last;
    if (std::abs(shown(last) - shown(first)) > kVisibleStep) return true;
  }
  return false;
}

}  // namespace octile::app
