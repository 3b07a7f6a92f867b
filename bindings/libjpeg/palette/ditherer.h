// Rows of pixels to rows of palette indexes. Inner code.
#pragma once

#include "bindings/libjpeg/palette/palette.h"

namespace octile::libjpeg {

enum class Dithering { kNone, kOrdered, kFloydSteinberg };

/// Bayer's 16 × 16 matrix: each of 0 to 255 once, with near values far apart.
constexpr int bayer_threshold(unsigned x, unsigned y) {
  unsigned threshold = 0;
  for (int bit = 0; bit < 4; ++bit) threshold = threshold << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);
  return static_cast<int>(threshold);
}

class Ditherer {
 public:
  /// Ordered dithering needs evenly spaced colours, so any other palette gets Floyd and Steinberg's.
  Ditherer(const Palette& palette, Dithering dithering);

  /// Takes the rows from the top down.
  void map_row(const uint8_t* pixels, int width, uint8_t* indexes);

 private:
  int nearest(const Color& color);
  int search_nearest(const Color& color) const;
  template <int kChannels>
  void diffuse_row(const uint8_t* pixels, int width, uint8_t* indexes);

  Palette palette_;
  Dithering dithering_;
  std::array<std::array<int16_t, kMaxPaletteColors>, 3> by_channel_{};  // The palette again, for searching
  std::vector<int16_t> nearest_by_cell_;  // Filled as colours turn up; -1 until then
  std::vector<Color> errors_;             // What the row below is owed, in sixteenths, with a pixel's margin
  int y_ = 0;
};

}  // namespace octile::libjpeg
