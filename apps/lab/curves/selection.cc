#include "apps/lab/curves/selection.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <filesystem>

#include "apps/base/failure.h"
#include "apps/base/text.h"
#include "apps/files/input_file.h"
#include "apps/lab/curves/stored_curves.h"
#include "apps/terminal/messages.h"

namespace octile::app {
namespace {

std::vector<Curve> read_curves(const std::string& path, const std::string& stem) {
  const Bytes file = read_file(path);
  try {
    return parse_curves(file, stem);
  } catch (const std::runtime_error& failure) {
    throw FileError(input_name(path), failure.what());
  }
}

}  // namespace

std::vector<Curve> import_curves(const std::vector<std::string>& paths,
                                 const std::vector<std::string>& wanted, std::set<std::string> taken) {
  std::vector<Curve> curves;
  std::vector<std::string> names;
  for (const std::string& path : paths) {
    const std::string stem = printable(std::filesystem::path(input_name(path)).stem().native());
    for (Curve& curve : read_curves(path, stem)) {
      while (!taken.insert(curve.name).second) curve.name += '@' + stem;
      names.push_back(curve.name);
      curves.push_back(std::move(curve));
    }
  }
  if (wanted.empty()) return curves;

  std::vector<Curve> chosen;
  for (const std::string& name : wanted) {
    require_curve("--curves", name, names);
    chosen.push_back(*std::ranges::find(curves, name, &Curve::name));
  }
  return chosen;
}

void keep_images(std::vector<Curve>& curves, const std::set<std::string>& images) {
  for (Curve& curve : curves) {
    const std::string example = curve.by_image.begin()->first;
    std::erase_if(curve.by_image, [&](const auto& entry) { return !images.contains(entry.first); });
    if (!curve.by_image.empty()) continue;
    print_warning(fmt::format("{} is left out: none of its images, such as {}, is among the inputs",
                              curve.name, example));
  }
  std::erase_if(curves, [](const Curve& curve) { return curve.by_image.empty(); });
}

void warn_of_missing_scores(const std::vector<Curve>& curves, Metric metric) {
  const auto has_score = [metric](const auto& image) {
    return std::ranges::any_of(image.second,
                               [metric](const RatePoint& point) { return point.score(metric).has_value(); });
  };
  for (const Curve& curve : curves) {
    if (std::ranges::any_of(curve.by_image, has_score)) continue;
    print_warning(fmt::format("{} has no figures for {}", curve.name, metric_title(metric)));
  }
}

void require_curve(std::string_view option, const std::string& name, const std::vector<std::string>& names) {
  if (std::ranges::find(names, name) != names.end()) return;
  throw UsageError(
      fmt::format("{}: there is no curve '{}'; the curves are {}", option, name, fmt::join(names, ", ")));
}

}  // namespace octile::app
