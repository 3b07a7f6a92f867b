#include "apps/lab/page/curve_sections.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "apps/lab/page/page.h"
#include "apps/lab/plots/markup.h"
#include "apps/lab/plots/svg_plot.h"
#include "apps/lab/report/curve_report.h"

namespace octile::app {
namespace {

std::string base64(const Bytes& bytes) {
  constexpr std::string_view kDigits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string text;
  for (size_t at = 0; at < bytes.size(); at += 3) {
    const size_t count = std::min<size_t>(3, bytes.size() - at);
    uint32_t group = 0;
    for (size_t i = 0; i < count; ++i) group |= bytes[at + i] << (16 - 8 * i);
    for (size_t i = 0; i < 4; ++i) text += i <= count ? kDigits[group >> (18 - 6 * i) & 63] : '=';
  }
  return text;
}

/// Panels of which the script shows one at a time.
class Tabs {
 public:
  void add(std::string_view title, std::string_view body) {
    const bool first = count_++ == 0;
    buttons_ += fmt::format(R"(<button aria-pressed="{}">{}</button>)", first, escaped(title));
    panels_ += fmt::format("<div class=\"panel\"{}>{}</div>\n", first ? "" : " hidden", body);
  }

  std::string html() const {
    return fmt::format("<div class=\"tabs\"><nav{}>{}</nav>\n{}</div>\n", count_ > 1 ? "" : " hidden",
                       buttons_, panels_);
  }

 private:
  size_t count_ = 0;
  std::string buttons_;
  std::string panels_;
};

std::string plot_html(const Plot& plot, int steps) {
  return fmt::format(R"(<div class="plot">{}</div>)", svg_plot_area(plot, steps));
}

std::string legend_html(const Comparison& comparison) {
  std::string legend;
  for (size_t i = 0; i < comparison.curves.size(); ++i) {
    legend += fmt::format(R"(<button data-toggles="{}" aria-pressed="true">{}{}</button>)", i,
                          series_swatch(i), escaped(comparison.curves[i].name));
  }
  return "<div class=\"legend\">" + legend + "</div>\n";
}

/// Bars that grow to the left for smaller files and to the right for larger ones.
std::string bd_rate_bars(const Comparison& comparison) {
  double smallest = -1;
  double largest = 1;
  for (const ComparedCurve& curve : comparison.curves) {
    smallest = std::min(smallest, curve.against_anchor.mean.value_or(0));
    largest = std::max(largest, curve.against_anchor.mean.value_or(0));
  }
  const double scale = 100 / (largest - smallest);
  std::string rows;
  for (size_t i = 1; i < comparison.curves.size(); ++i) {
    const BdRate& rate = comparison.curves[i].against_anchor;
    const double percent = rate.mean.value_or(0);
    const bool partial = rate.mean && rate.by_image.size() < rate.shared_images;
    rows += fmt::format(
        R"(<div class="name">{}{}</div><div class="track"><i class="{}" )"
        R"(style="margin-left:{:.1f}%;width:{:.1f}%"></i></div><div class="value">{}{}</div>)",
        series_swatch(i), escaped(comparison.curves[i].name), percent <= 0 ? "smaller" : "larger",
        (std::min(percent, 0.0) - smallest) * scale, std::abs(percent) * scale,
        bd_rate_text(comparison.curves[i]),
        partial ? fmt::format(" <small>on {} of {}</small>", rate.by_image.size(), rate.shared_images) : "");
  }
  return "<div class=\"bars\">" + rows + "</div>\n";
}

bool curves_coincide(const Comparison& comparison) {
  constexpr double kVisiblePercent = 0.1;
  return comparison.curves.size() > 1 &&
         std::all_of(comparison.curves.begin() + 1, comparison.curves.end(), [](const ComparedCurve& curve) {
           return curve.against_anchor.mean && std::abs(*curve.against_anchor.mean) < kVisiblePercent;
         });
}

std::string mean_section(const Comparison& comparison) {
  Tabs tabs;
  const Metric chosen = comparison.method.metric;
  tabs.add(metric_title(chosen), plot_html(curve_plot(comparison, chosen), 10));
  for (const Metric metric : {Metric::kPsnr, Metric::kLumaPsnr, Metric::kSsim, Metric::kSsimulacra2}) {
    const Plot plot = curve_plot(comparison, metric);
    if (metric != chosen && !plot.empty()) tabs.add(metric_title(metric), plot_html(plot, 10));
  }
  return section_html("Quality against bitrate",
                      mean_title(comparison) +
                          ". Up and to the left is better. Point at a dot for its figures." +
                          (curves_coincide(comparison) ? " The curves lie on top of each other." : ""),
                      tabs.html() + legend_html(comparison) + "<details><summary>The figures</summary>" +
                          table_html(points_table(comparison)) + "</details>\n");
}

std::string image_card(const Comparison& comparison, const std::string& image) {
  std::string rates;
  for (size_t i = 1; i < comparison.curves.size(); ++i) {
    const ComparedCurve& curve = comparison.curves[i];
    if (!curve.by_image.contains(image)) continue;
    rates += fmt::format(R"(<span data-series="{}" title="{}">{}{}</span>)", i, escaped(curve.name),
                         series_swatch(i), bd_rate_text(curve, image));
  }
  return fmt::format("<figure><h3>{}</h3>{}<figcaption>{}</figcaption></figure>\n", escaped(image),
                     plot_html(curve_plot(comparison, comparison.method.metric, image), 6), rates);
}

std::string images_section(const Comparison& comparison) {
  std::string cards;
  for (const std::string& image : comparison.images) cards += image_card(comparison, image);
  return section_html("Image by image",
                      comparison.curves.size() > 1 ? "Below each plot are the BD-rates on that image." : "",
                      legend_html(comparison) + "<div class=\"cards\">\n" + cards + "</div>\n");
}

std::string crop_figure(const Bytes& png, std::string_view title, std::string_view figures) {
  return fmt::format(R"(<figure><img alt="{0}" src="data:image/png;base64,{1}">)"
                     R"(<figcaption><b>{0}</b> {2}</figcaption></figure>)",
                     escaped(title), base64(png), figures);
}

std::string crop_rows(const ImageCrops& image) {
  const Region& region = image.region;
  const std::string place = fmt::format("{}×{} at {}, {}", region.width, region.height, region.x, region.y);
  Tabs curves;
  for (const CurveCrops& curve : image.curves) {
    std::string figures = crop_figure(image.original_png, "Original", place);
    for (const auto& [point, png] : curve.crops) {
      std::string caption = fmt::format("{:.2f} bits/pixel, {:.1f} dB", point.bpp, point.psnr);
      if (point.ssimulacra2) caption += fmt::format(", SSIMULACRA2 {:.1f}", *point.ssimulacra2);
      figures += crop_figure(png, "Quality " + point.setting, caption);
    }
    curves.add(curve.curve, "<div class=\"crops\">" + figures + "</div>");
  }
  return curves.html();
}

}  // namespace

std::string curve_sections(const Comparison& comparison) {
  std::string sections = mean_section(comparison);
  if (comparison.curves.size() > 1) {
    sections +=
        section_html("BD-rate", bd_rate_title(comparison) + ". Less is better.", bd_rate_bars(comparison));
  }
  if (comparison.images.size() > 1) sections += images_section(comparison);
  return sections;
}

std::string crop_section(const std::vector<ImageCrops>& images) {
  if (images.empty()) return "";
  Tabs tabs;
  for (const ImageCrops& image : images) tabs.add(image.image, crop_rows(image));
  return section_html("Up close",
                      "The busiest part of the image, enlarged. The figures are for the whole image.",
                      tabs.html());
}

}  // namespace octile::app
