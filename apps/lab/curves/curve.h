#pragma once

#include <array>
#include <cmath>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace octile::app {

enum class Metric { kPsnr, kLumaPsnr, kSsim, kSsimulacra2 };

constexpr std::string_view metric_title(Metric metric) {
  constexpr std::array<std::string_view, 4> kTitles = {"PSNR", "Luma PSNR", "SSIM", "SSIMULACRA2"};
  return kTitles[static_cast<size_t>(metric)];
}

/// One image, coded at one setting. A stored curve may lack the optional figures.
struct RatePoint {
  std::string setting;
  double bpp = 0;
  double psnr = 0;  ///< Infinite if nothing was lost
  std::optional<double> bytes = {};
  std::optional<double> luma_psnr = {};
  std::optional<double> ssim = {};
  std::optional<double> ssimulacra2 = {};

  bool is_exact() const { return std::isinf(psnr); }

  std::optional<double> score(Metric metric) const {
    return std::array{std::optional(psnr), luma_psnr, ssim, ssimulacra2}[static_cast<size_t>(metric)];
  }
};

using RatePoints = std::vector<RatePoint>;

/// What one encoder does to each image. All names have been through printable().
struct Curve {
  std::string name;
  std::map<std::string, RatePoints> by_image = {};
};

}  // namespace octile::app
