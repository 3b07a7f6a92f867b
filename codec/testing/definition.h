// Coefficients made up for a test, and the samples that T.81 defines for them, worked out in double
// precision.
#pragma once

#include <vector>

#include "codec/frame/frame.h"

namespace octile::testing {

struct Recipe {
  int width = 43;
  int height = 37;
  ColorSpace space = ColorSpace::kYCbCr;
  std::vector<codec::Sampling> sampling = {};  ///< Components beyond the list get 1×1.
  int precision = 8;
};

/// Random blocks whose samples mostly stay in range. Blocks that only fill an MCU are zero.
Coefficients random_coefficients(const Recipe& recipe);

/// Blocks that strain the entropy coders: empty, full of the largest values, and with runs of every length.
Coefficients extreme_coefficients(const Recipe& recipe);

/// The blocks of one component through the size × size inverse DCT (A.3.3), level-shifted and clamped but not
/// rounded.
class ExactSamples {
 public:
  ExactSamples(const Coefficients& picture, int component, int size = 8);

  double at(int x, int y) const { return samples_.at(static_cast<size_t>(y) * stride_ + x); }

 private:
  int stride_;
  std::vector<double> samples_;
};

/// The largest distance of a channel from the exact samples, which are multiplied by `gain`.
double largest_error(ImageView image, int channel, const ExactSamples& exact, double gain = 1);

}  // namespace octile::testing
