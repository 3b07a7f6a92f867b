#include "apps/lab/curves/comparison.h"

#include <algorithm>

#include "apps/lab/curves/finite_mean.h"

namespace octile::app {
namespace {

/// Unset if any point lacks the figure.
template <class Figure>
std::optional<double> mean_of(const RatePoints& points, Figure RatePoint::*figure) {
  std::vector<double> values;
  for (const RatePoint& point : points) {
    const std::optional<double> value = point.*figure;
    if (!value) return std::nullopt;
    values.push_back(*value);
  }
  return finite_mean(values);
}

std::set<std::string> find_exact_images(const std::vector<Curve>& curves,
                                        const std::set<std::string>& averaged) {
  std::set<std::string> exact;
  for (const Curve& curve : curves) {
    for (const auto& [image, points] : curve.by_image) {
      if (averaged.contains(image) && std::ranges::any_of(points, &RatePoint::is_exact)) exact.insert(image);
    }
  }
  return exact.size() < averaged.size() ? exact : std::set<std::string>();
}

RatePoints mean_points(const Curve& curve, const Comparison& comparison) {
  std::map<std::string, RatePoints> by_setting;
  size_t images = 0;
  for (const auto& [image, points] : curve.by_image) {
    if (!comparison.common_images.empty() && !comparison.common_images.contains(image)) continue;
    if (comparison.exact_images.contains(image)) continue;
    ++images;
    for (const RatePoint& point : points) by_setting[point.setting].push_back(point);
  }
  RatePoints means;
  for (const auto& [setting, points] : by_setting) {
    if (points.size() != images) continue;
    means.push_back({setting, *mean_of(points, &RatePoint::bpp), *mean_of(points, &RatePoint::psnr),
                     mean_of(points, &RatePoint::bytes), mean_of(points, &RatePoint::luma_psnr),
                     mean_of(points, &RatePoint::ssim), mean_of(points, &RatePoint::ssimulacra2)});
  }
  std::ranges::stable_sort(means, {}, &RatePoint::bpp);
  return means;
}

}  // namespace

Comparison compare_curves(const std::vector<Curve>& curves, const BdMethod& method) {
  Comparison comparison;
  comparison.method = method;
  for (const Curve& curve : curves) {
    for (const auto& [image, points] : curve.by_image) comparison.images.insert(image);
  }
  for (const std::string& image : comparison.images) {
    const auto has_image = [&](const Curve& curve) { return curve.by_image.contains(image); };
    if (std::ranges::all_of(curves, has_image)) comparison.common_images.insert(image);
  }
  comparison.exact_images = find_exact_images(curves, comparison.common_images);
  for (const Curve& curve : curves) {
    comparison.curves.push_back(
        {curve, mean_points(curve, comparison), bd_rate(curves.front(), curve, method)});
  }
  return comparison;
}

}  // namespace octile::app
