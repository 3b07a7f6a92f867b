#include "bindings/libjpeg/palette/ditherer.h"

#include <algorithm>
#include <utility>

namespace octile::libjpeg {

Ditherer::Ditherer(const Palette& palette, Dithering dithering) : palette_(palette), dithering_(dithering) {
  if (palette_.is_cube()) return;
  nearest_by_cell_.assign(kColorCells, -1);
  if (dithering_ == Dithering::kOrdered) dithering_ = Dithering::kFloydSteinberg;
}

int Ditherer::nearest(const Color& color) {
  if (palette_.is_cube()) {
    int index = 0;
    for (int c = 0; c < palette_.channels; ++c) {
      index = index * palette_.levels[c] + (color[c] * (palette_.levels[c] - 1) + 127) / 255;
    }
    return index;
  }
  int16_t& known = nearest_by_cell_[color_cell(color)];
  if (known < 0) {
    const Color cell_centre = {(color[0] & ~7) + 4, (color[1] & ~3) + 2, (color[2] & ~7) + 4, 0};
    known = static_cast<int16_t>(search_nearest(cell_centre));
  }
  return known;
}

int Ditherer::search_nearest(const Color& color) const {
  const auto distance = [&color](const Color& other) {
    int sum = 0;
    for (int c = 0; c < 3; ++c) sum += (color[c] - other[c]) * (color[c] - other[c]);
    return sum;
  };
  const std::span<const Color> colors(palette_.colors.data(), palette_.size);
  return static_cast<int>(std::ranges::min_element(colors, {}, distance) - colors.begin());
}

void Ditherer::map_row(const uint8_t* pixels, int width, uint8_t* indexes) {
  ++y_;
  if (dithering_ == Dithering::kFloydSteinberg) return diffuse_row(pixels, width, indexes);
  for (int x = 0; x < width; ++x) {
    // Up to half the distance between two levels, either way
    const int push = dithering_ == Dithering::kOrdered ? 2 * bayer_threshold(x, y_) - 255 : 0;
    Color color{};
    for (int c = 0; c < palette_.channels; ++c) {
      color[c] = *pixels++;
      if (push != 0) color[c] = std::clamp(color[c] + push * 255 / (512 * (palette_.levels[c] - 1)), 0, 255);
    }
    indexes[x] = nearest(color);
  }
}

void Ditherer::diffuse_row(const uint8_t* pixels, int width, uint8_t* indexes) {
  // Outside a fitted palette's range the error never cancels, and would smear across the picture.
  const int most_error = palette_.is_cube() ? 255 : 32;
  std::swap(errors_, next_errors_);
  errors_.resize(width + 2);
  next_errors_.assign(width + 2, {});
  // Rows run in turn to the right and to the left, so that errors drift neither way.
  const int step = y_ % 2 == 1 ? 1 : -1;
  for (int x = step > 0 ? 0 : width - 1; x >= 0 && x < width; x += step) {
    const int at = x + 1;
    Color color{};
    for (int c = 0; c < palette_.channels; ++c) {
      const int carried = std::clamp((errors_[at][c] + 8) >> 4, -most_error, most_error);
      color[c] = std::clamp(pixels[x * palette_.channels + c] + carried, 0, 255);
    }
    indexes[x] = nearest(color);
    for (int c = 0; c < palette_.channels; ++c) {
      const int error = color[c] - palette_.colors[indexes[x]][c];
      errors_[at + step][c] += 7 * error;
      next_errors_[at - step][c] += 3 * error;
      next_errors_[at][c] += 5 * error;
      next_errors_[at + step][c] += error;
    }
  }
}

}  // namespace octile::libjpeg
