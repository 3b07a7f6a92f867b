#pragma once

// Bjøntegaard's delta rate: by how many percent one encoder's files are larger than another's at equal score.

#include <map>
#include <optional>
#include <string>

#include "apps/lab/curves/curve.h"

namespace octile::app {

struct ScoreRange {
  double low = 0;
  double high = 0;
};

/// What "equal score" means.
struct BdMethod {
  Metric metric = Metric::kPsnr;
  std::optional<ScoreRange> range = {};
};

/// The mean gap in log bits per pixel, over the scores in range that both cover. Unset if there are none.
std::optional<double> image_bd_rate(const RatePoints& anchor, const RatePoints& test, const BdMethod& method);

struct BdRate {
  size_t shared_images = 0;                ///< Those that both curves have
  std::map<std::string, double> by_image;  ///< Those of them on which the curves overlap
  std::optional<double> mean;
};

BdRate bd_rate(const Curve& anchor, const Curve& test, const BdMethod& method);

}  // namespace octile::app
