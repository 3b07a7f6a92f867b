// How far one picture is from another.
//
// The two have one size, and any formats but CMYK: grey beside colour counts as three equal channels, 8 bits
// beside 16 as their multiples of 257, and alpha is ignored. Other pictures throw Error. Every figure is the
// same on every CPU.
#pragma once

#include <optional>
#include <vector>

#include "octile/error.h"
#include "octile/execution.h"
#include "octile/image.h"

namespace octile {

struct Distortion {
  double psnr = 0;                   ///< As psnr() gives it
  std::vector<double> channel_psnr;  ///< Of grey, or of red, green and blue
  double luma_psnr = 0;              ///< Of 0.299 R + 0.587 G + 0.114 B, unrounded
  /// Of that luma (Wang, Bovik, Sheikh and Simoncelli 2004). Unset if a side is under 11 pixels.
  std::optional<double> ssim;
  double max_error = 0;               ///< The largest difference of one sample, where 255 is full scale
  std::optional<double> ssimulacra2;  ///< As ssimulacra2() gives it
};

/// Every figure. The two functions below are quicker where one is enough.
Distortion compare(ImageView original, ImageView distorted, const Execution& execution = {});

/// In decibels, over all channels together. Infinite for equal pictures.
double psnr(ImageView original, ImageView distorted, const Execution& execution = {});

/// SSIMULACRA 2.1 (Jon Sneyers, Cloudinary), which predicts how people rate the loss in an sRGB picture: 100
/// is equal, 90 visually lossless, 70 high quality and 50 medium. It has no lower limit. Unset if a side is
/// under 8 pixels.
std::optional<double> ssimulacra2(ImageView original, ImageView distorted, const Execution& execution = {});

/// An RGB picture of where the two differ. Equal pixels show the original in dim grey. The others show their
/// largest error: blue up to 1 level of 255, purple at 4, red at 16, yellow at 64 and white at 255.
Image draw_differences(ImageView original, ImageView distorted);

}  // namespace octile
