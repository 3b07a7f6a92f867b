#include "apps/lab/curves/bd_rate.h"

#include <algorithm>
#include <cmath>

#include "apps/lab/curves/monotone_cubic.h"

namespace octile::app {
namespace {

/// Of two files with one score, the smaller counts. An exact file does not, since no larger one could do
/// better.
std::map<double, double> log_rate_by_score(const RatePoints& points, Metric metric) {
  std::map<double, double> curve;
  for (const RatePoint& point : points) {
    const std::optional<double> score = point.score(metric);
    if (!score || point.is_exact()) continue;
    double& rate = curve.try_emplace(*score, std::log(point.bpp)).first->second;
    rate = std::min(rate, std::log(point.bpp));
  }
  return curve;
}

}  // namespace

std::optional<double> image_bd_rate(const RatePoints& anchor, const RatePoints& test,
                                    const BdMethod& method) {
  const auto anchor_rates = log_rate_by_score(anchor, method.metric);
  const auto test_rates = log_rate_by_score(test, method.metric);
  if (anchor_rates.size() < 2 || test_rates.size() < 2) return std::nullopt;

  double low = std::max(anchor_rates.begin()->first, test_rates.begin()->first);
  double high = std::min(anchor_rates.rbegin()->first, test_rates.rbegin()->first);
  if (method.range) {
    low = std::max(low, method.range->low);
    high = std::min(high, method.range->high);
  }
  if (low >= high) return std::nullopt;

  const double area =
      MonotoneCubic(test_rates).integral(low, high) - MonotoneCubic(anchor_rates).integral(low, high);
  return 100 * std::expm1(area / (high - low));
}

BdRate bd_rate(const Curve& anchor, const Curve& test, const BdMethod& method) {
  BdRate result;
  double total = 0;
  for (const auto& [image, points] : test.by_image) {
    const auto anchor_points = anchor.by_image.find(image);
    if (anchor_points == anchor.by_image.end()) continue;
    ++result.shared_images;
    if (const auto percent = image_bd_rate(anchor_points->second, points, method)) {
      result.by_image[image] = *percent;
      total += *percent;
    }
  }
  if (!result.by_image.empty()) result.mean = total / result.by_image.size();
  return result;
}

}  // namespace octile::app
