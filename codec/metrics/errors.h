// The metrics that compare sample with sample: PSNR, the largest error, and SSIM.
#pragma once

#include "octile/metrics.h"

namespace octile::codec {

/// The sum over all colour channels, in levels of 255, and the number of samples that it covers.
struct SquaredError {
  double sum = 0;
  double samples = 0;

  /// Infinite if there is no error.
  double psnr() const;
};

SquaredError squared_error(ImageView a, ImageView b, Isa isa);

/// All of a Distortion but its SSIMULACRA2.
Distortion compare_samples(ImageView a, ImageView b);

/// See draw_differences().
Image difference_map(ImageView a, ImageView b);

}  // namespace octile::codec
