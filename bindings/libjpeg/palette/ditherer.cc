#include "bindings/libjpeg/palette/ditherer.h"

#include <algorithm>
#include <climits>
#include <utility>

namespace octile::libjpeg {

Ditherer::Ditherer(const Palette& palette, Dithering dithering) : palette_(palette), dithering_(dithering) {
  if (palette_.is_cube()) return;
  nearest_by_cell_.assign(kColorCells, -1);
  for (int index = 0; index < palette_.size; ++index) {
    for (int c = 0; c < 3; ++c) by_channel_[c][index] = static_cast<int16_t>(palette_.colors[index][c]);
  }
  if (dithering_ == Dithering::kOrdered) dithering_ = Dithering::kFloydSteinberg;
}

inline int Ditherer::nearest(const Color& color) {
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
  // With the index in the low bits, one minimum finds both, and the compiler can take it in vectors.
  int least = INT_MAX;
  for (int index = 0; index < palette_.size; ++index) {
    int distance = 0;
    for (int c = 0; c < 3; ++c) {
      const auto difference = static_cast<int16_t>(color[c] - by_channel_[c][index]);
      distance += difference * difference;
    }
    least = std::min(least, distance * kMaxPaletteColors + index);
  }
  return least % kMaxPaletteColors;
}

void Ditherer::map_row(const uint8_t* pixels, int width, uint8_t* indexes) {
  ++y_;
  if (dithering_ == Dithering::kFloydSteinberg) {
    static constexpr std::array kByChannels = {&Ditherer::diffuse_row<1>, &Ditherer::diffuse_row<2>,
                                               &Ditherer::diffuse_row<3>, &Ditherer::diffuse_row<4>};
    return (this->*kByChannels[palette_.channels - 1])(pixels, width, indexes);
  }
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

template <int kChannels>
void Ditherer::diffuse_row(const uint8_t* pixels, int width, uint8_t* indexes) {
  // Outside a fitted palette's range the error never cancels, and would smear across the picture.
  const int most_error = palette_.is_cube() ? 255 : 32;
  errors_.resize(width + 2);
  Color* const below = errors_.data() + 1;
  // Rows run in turn to the right and to the left, so that errors drift neither way.
  const int step = y_ % 2 == 1 ? 1 : -1;
  Color last_error{};
  Color error_before{};
  int x = step > 0 ? 0 : width - 1;
  for (; x >= 0 && x < width; x += step) {
    Color color{};
    for (int c = 0; c < kChannels; ++c) {
      const int carried = std::clamp((below[x][c] + 7 * last_error[c] + 8) >> 4, -most_error, most_error);
      color[c] = std::clamp(pixels[x * kChannels + c] + carried, 0, 255);
    }
    const int index = nearest(color);
    indexes[x] = index;
    // The pixel below the last one now has all three of its shares.
    for (int c = 0; c < kChannels; ++c) {
      const int error = color[c] - palette_.colors[index][c];
      below[x - step][c] = error_before[c] + 5 * last_error[c] + 3 * error;
      error_before[c] = std::exchange(last_error[c], error);
    }
  }
  for (int c = 0; c < kChannels; ++c) below[x - step][c] = error_before[c] + 5 * last_error[c];
}

}  // namespace octile::libjpeg
