#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "apps/lab/curves/bd_rate.h"
#include "apps/lab/curves/curve.h"

namespace octile::app {

struct ComparedCurve : Curve {
  /// For each setting that all the averaged images have, the mean of each figure.
  RatePoints mean;
  BdRate against_anchor;
};

/// All that the reports say about some curves.
struct Comparison {
  std::vector<ComparedCurve> curves;  ///< The anchor is first.
  BdMethod method;
  std::set<std::string> images;  ///< Those that any curve has
  /// Those that every curve has, over which the means are taken. Without any, each curve averages its own.
  std::set<std::string> common_images;
  /// Those that some setting reproduces exactly, such as a blank one. Their PSNR is infinite there, so the
  /// means leave them out. Empty if that would leave no image.
  std::set<std::string> exact_images;
};

/// The first of `curves` is the anchor.
Comparison compare_curves(const std::vector<Curve>& curves, const BdMethod& method = {});

}  // namespace octile::app
