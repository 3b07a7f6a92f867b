#include "codec/search/targets.h"

#include <algorithm>
#include <optional>

namespace octile::codec {
namespace {

struct Probe {
  double at;
  double value;
};

/// The probes nearest to the window, on either side of it.
struct Bracket {
  std::optional<Probe> below;
  std::optional<Probe> above;
};

/// Searches from 0 to 1 by false position. Returns nothing once a probe is within the window.
std::optional<Bracket> narrow(const TargetWindow& window, Bracket bracket, double at,
                              const std::function<double(double)>& measure) {
  constexpr int kMaxProbes = 16;
  constexpr double kResolution = 1e-3;
  const double middle = (window.low + window.high) / 2;
  double stride = 1 / window.typical_range;
  auto& [below, above] = bracket;
  for (int probes = 0; probes < kMaxProbes; ++probes) {
    const double value = measure(at);
    if (value >= window.low && value <= window.high) return std::nullopt;
    (value < window.low ? below : above) = Probe{at, value};
    if (below && above) {
      if (above->at - below->at < kResolution) break;
      // Where the measure is a staircase interpolation crawls, so later probes keep away from the ends.
      const double margin = probes < 4 ? 0.02 : 0.3;
      const double share = (middle - below->value) / (above->value - below->value);
      at = below->at + (above->at - below->at) * std::clamp(share, margin, 1 - margin);
    } else {
      if (at == (below ? 1 : 0)) break;
      at = std::clamp(at + (middle - value) * stride, 0.0, 1.0);
      stride *= probes == 0 ? 1.2 : 3;
    }
  }
  return bracket;
}

/// From 1 to 100, such that PSNR and the logarithm of size grow about evenly.
double quality_at(double position) {
  constexpr double kCoarsestRoot = 2.9;  // The eighth root of a little over 5001 %
  double scale = kCoarsestRoot + (1 - kCoarsestRoot) * position;
  for (int i = 0; i < 3; ++i) scale *= scale;
  const double percent = scale - 1;
  return std::clamp(percent > 100 ? 5000 / percent : 100 - percent / 2, 1.0, 100.0);
}

/// From 50 at position 0 to 1 at position 1.
double lambda_scale_at(double position) {
  constexpr double kLeastWeight = 0.02;
  return 1 / (kLeastWeight + (1 - kLeastWeight) * position);
}

}  // namespace

void search_settings(const TargetWindow& window, const std::function<double(Setting)>& measure) {
  constexpr double kUsualPosition = 0.65;  // About quality 75
  const std::optional<Bracket> gap =
      narrow(window, {}, kUsualPosition, [&](double at) { return measure({quality_at(at)}); });
  if (!gap || !gap->below || !gap->above) return;
  const double quality = quality_at(gap->above->at);
  narrow(window, {.below = {}, .above = Probe{1, gap->above->value}}, 0.7, [&](double at) {
    return measure({quality, lambda_scale_at(at)});
  });
}

}  // namespace octile::codec
