#include "apps/lab/report/curve_report.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "apps/base/text.h"
#include "apps/lab/plots/text_plot.h"

namespace octile::app {
namespace {

RatePoints points_of(const ComparedCurve& curve, const ImageChoice& image) {
  if (!image) return curve.mean;
  const auto found = curve.by_image.find(*image);
  return found != curve.by_image.end() ? found->second : RatePoints();
}

std::string point_tip(const RatePoint& point) {
  std::string tip = fmt::format("Quality {}\n{:.3f} bits per pixel", point.setting, point.bpp);
  if (point.bytes) tip += ", " + readable_size(std::llround(*point.bytes));
  tip += fmt::format("\nPSNR {:.2f} dB", point.psnr);
  if (point.luma_psnr) tip += fmt::format(", luma {:.2f} dB", *point.luma_psnr);
  if (point.ssim) tip += fmt::format("\nSSIM {:.4f}", *point.ssim);
  if (point.ssimulacra2) tip += fmt::format("\nSSIMULACRA2 {:.1f}", *point.ssimulacra2);
  return tip;
}

std::string bd_rates_text(const Comparison& comparison, const ImageChoice& image) {
  if (comparison.curves.size() < 2) return "";
  Table table{{{"Curve", Column::kText}, {"BD-rate"}, {"Images"}}};
  for (size_t i = 1; i < comparison.curves.size(); ++i) {
    const ComparedCurve& curve = comparison.curves[i];
    const BdRate& rate = curve.against_anchor;
    table.rows.push_back({curve.name, bd_rate_text(curve, image),
                          image ? "" : fmt::format("{} of {}", rate.by_image.size(), rate.shared_images)});
  }
  return fmt::format("\n{}\n{}", bd_rate_title(comparison), table_text(table));
}

}  // namespace

Plot curve_plot(const Comparison& comparison, Metric metric, const ImageChoice& image) {
  const bool in_decibels = metric == Metric::kPsnr || metric == Metric::kLumaPsnr;
  Plot plot{"Bits per pixel", fmt::format("{}{}", metric_title(metric), in_decibels ? " (dB)" : ""), {}};
  for (const ComparedCurve& curve : comparison.curves) {
    Series& series = plot.series.emplace_back(Series{curve.name, {}});
    for (const RatePoint& point : points_of(curve, image)) {
      const std::optional<double> value = point.score(metric);
      if (value && std::isfinite(*value)) series.points.push_back({point.bpp, *value, point_tip(point)});
    }
    std::ranges::stable_sort(series.points, {}, &PlotPoint::x);
  }
  return plot;
}

Table points_table(const Comparison& comparison, const ImageChoice& image) {
  Table table{{{"Curve", Column::kText},
               {"Quality"},
               {"Bytes"},
               {"Bits/pixel"},
               {"PSNR"},
               {"Luma PSNR"},
               {"SSIM"},
               {"SSIMULACRA2"}}};
  for (const ComparedCurve& curve : comparison.curves) {
    std::string name = curve.name;
    for (const RatePoint& point : points_of(curve, image)) {
      table.rows.push_back({std::exchange(name, ""), point.setting, fixed(point.bytes, 0),
                            fixed(point.bpp, 4), fixed(point.psnr, 2), fixed(point.luma_psnr, 2),
                            fixed(point.ssim, 4), fixed(point.ssimulacra2, 2)});
    }
  }
  return table;
}

std::string mean_title(const Comparison& comparison) {
  const size_t common = comparison.common_images.size();
  if (comparison.images.size() == 1) return *comparison.images.begin();
  if (common == 0) return "Mean of each curve's own images, since no image is in all of them";
  const size_t exact = comparison.exact_images.size();
  const std::string title = common == comparison.images.size()
                                ? "Mean of " + counted(common - exact, "image")
                                : fmt::format("Mean of the {} that every curve has, out of {}",
                                              counted(common - exact, "image"), comparison.images.size());
  return exact == 0 ? title : fmt::format("{}, without {} that came back exact", title, exact);
}

std::string bd_rate_text(const ComparedCurve& curve, const ImageChoice& image) {
  const BdRate& rate = curve.against_anchor;
  if (rate.shared_images == 0) return "no image in common";
  if (image && !curve.by_image.contains(*image)) return "not measured";
  if (image ? !rate.by_image.contains(*image) : !rate.mean) return "curves do not overlap";
  const double percent = image ? rate.by_image.at(*image) : *rate.mean;
  const char* sign = std::abs(percent) < 0.05 ? "" : percent < 0 ? "−" : "+";
  return fmt::format("{}{:.1f} %", sign, std::abs(percent));
}

std::string bd_rate_title(const Comparison& comparison) {
  const auto& [metric, range] = comparison.method;
  return fmt::format("Size at equal {} against {}, {}", metric_title(metric), comparison.curves.front().name,
                     range ? fmt::format("within {:g} to {:g}{}", range->low, range->high,
                                         metric == Metric::kPsnr ? " dB" : "")
                           : fmt::format("over all the {} that both cover", metric_title(metric)));
}

std::string curves_text(const Comparison& comparison, bool per_image) {
  std::string text;
  if (per_image && comparison.images.size() > 1) {
    for (const std::string& image : comparison.images) {
      text += fmt::format("{}\n{}{}\n", image, table_text(points_table(comparison, image)),
                          bd_rates_text(comparison, image));
    }
  }
  text += mean_title(comparison) + '\n' + table_text(points_table(comparison));
  for (const ComparedCurve& curve : comparison.curves) {
    if (curve.mean.empty())
      text += curve.name + " has no mean, since its images have no setting in common.\n";
  }
  const std::string plot = text_plot(curve_plot(comparison, comparison.method.metric));
  return text + (plot.empty() ? "" : '\n' + plot) + bd_rates_text(comparison, std::nullopt);
}

}  // namespace octile::app
