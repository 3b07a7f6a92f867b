#include "codec/search/dc_step.h"

#include <algorithm>
#include <vector>

#include "codec/base/logarithm.h"

namespace octile::codec {
namespace {

std::vector<float> sample_dc(const Spectrum& spectrum) {
  constexpr int kPerSide = 32;
  const int across = std::min(kPerSide, spectrum.blocks_across());
  const int down = std::min(kPerSide, spectrum.blocks_down());
  std::vector<float> values;
  for (int y = 0; y < down; ++y) {
    for (int x = 0; x < across; ++x) {
      values.push_back(spectrum.dc(x * spectrum.blocks_across() / across, y * spectrum.blocks_down() / down));
    }
  }
  return values;
}

double mean_squared_error(const std::vector<float>& values, float step) {
  const float to_steps = 1 / step;
  constexpr float kUnits = 1 << 16;  // An integer sum vectorises.
  int sum = 0;
  for (const float value : values) {
    const float error = value * to_steps - static_cast<float>(round_to_int(value * to_steps));
    sum += round_to_int(error * error * kUnits);
  }
  return 1.0 * step * step * sum / kUnits / static_cast<double>(values.size());
}

}  // namespace

int fit_dc_step(const Spectrum& spectrum, int usual) {
  const std::vector<float> values = sample_dc(spectrum);
  // In bits per block, with error at the price that makes `usual` best for evenly spread values
  const auto cost = [&](int step) {
    constexpr double kBitsPerSquaredStep = 8.66;
    return kBitsPerSquaredStep * mean_squared_error(values, static_cast<float>(step)) / (usual * usual) -
           portable_log2(step);
  };
  constexpr double kClearGain = 0.15;
  int best = usual;
  double least = cost(usual) - kClearGain;
  for (int step = std::max(1, usual * 2 / 3); step <= std::min(usual * 5 / 4, 255); ++step) {
    if (const double bits = cost(step); bits < least) {
      least = bits;
      best = step;
    }
  }
  return best;
}

}  // namespace octile::codec
