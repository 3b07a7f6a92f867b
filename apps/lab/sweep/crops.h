#pragma once

#include <string>
#include <vector>

#include "apps/lab/curves/curve.h"
#include "apps/lab/sweep/pixels.h"

namespace octile::app {

struct DecodedCrop {
  RatePoint point;
  Bytes png;
};

struct CurveCrops {
  std::string curve;
  std::vector<DecodedCrop> crops;  ///< The best first
};

/// One small part of an image, as it was and as each curve leaves it at a few rates.
struct ImageCrops {
  std::string image;
  Region region;
  Bytes original_png;
  std::vector<CurveCrops> curves;
};

/// The square of 64 pixels with the most edges, where a codec's faults show best.
Region busiest_region(ImageView image);

}  // namespace octile::app
