// Pictures for tests, and how far two of them differ.
#pragma once

#include <cstdint>
#include <span>

#include "octile/coefficients.h"

namespace octile::testing {

/// RGB with the statistics of a photograph.
Image photo(int width, int height);
Image gray_photo(int width, int height);

/// Every byte at random.
Image noise(int width, int height, PixelFormat format, uint32_t seed = 1);

/// A channel of a pixel, in any format.
int sample_of(ImageView image, int x, int y, int channel = 0);

inline ImageView part_of(ImageView image, const Region& region) {
  return {image.row(region.y) + region.x * bytes_per_pixel(image.format), region.width, region.height,
          image.format, image.row(1) - image.row(0)};
}

struct Difference {
  int largest = 0;
  double mean = 0;  ///< Of the magnitudes
  double psnr = 0;  ///< For 8 bits
};

/// Throws std::logic_error unless the sizes and formats are the same.
Difference difference(ImageView a, ImageView b);

/// Whether sizes, formats and pixels are the same.
bool same_pixels(ImageView a, ImageView b);
inline bool same_pixels(const Image& a, const Image& b) { return same_pixels(a.view(), b.view()); }

/// Padding blocks included.
bool same_planes(std::span<const CoefficientPlane> a, std::span<const CoefficientPlane> b);

}  // namespace octile::testing
