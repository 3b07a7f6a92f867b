#include "bindings/libjpeg/palette/palette.h"

#include <algorithm>
#include <iterator>

namespace octile::libjpeg {
namespace {

using Cell = ColorHistogram::Cell;

double mean_of(const Cell& cell, int channel) {
  return static_cast<double>(cell.sums[channel]) / static_cast<double>(cell.count);
}

/// Some cells that will share a colour.
struct ColorBox {
  explicit ColorBox(std::span<Cell> members) : cells(members) {
    for (const Cell& cell : cells) {
      total.count += cell.count;
      for (int c = 0; c < 3; ++c) total.sums[c] += cell.sums[c];
    }
    std::array<double, 3> errors{};
    for (const Cell& cell : cells) {
      for (int c = 0; c < 3; ++c) {
        const double distance = mean_of(cell, c) - mean_of(total, c);
        errors[c] += static_cast<double>(cell.count) * distance * distance;
      }
    }
    widest_channel = static_cast<int>(std::ranges::max_element(errors) - errors.begin());
    error = errors[0] + errors[1] + errors[2];
  }

  std::span<Cell> cells;
  Cell total;
  int widest_channel = 0;
  double error = 0;
};

int cube_size(const Color& levels, int channels) {
  int size = 1;
  for (int c = 0; c < channels; ++c) size *= levels[c];
  return size;
}

}  // namespace

Palette color_cube(int channels, int most_colors, const Color& priority) {
  Palette palette{.channels = channels, .levels = {1, 1, 1, 1}};
  // Each round gives a level to one channel after another, until one does not fit.
  for (int grown = channels; grown > 0;) {
    for (grown = 0; grown < channels; ++grown) {
      Color more = palette.levels;
      ++more[priority[grown]];
      if (cube_size(more, channels) > most_colors) break;
      palette.levels = more;
    }
  }
  palette.size = cube_size(palette.levels, channels);
  for (int index = 0; index < palette.size; ++index) {
    int rest = index;
    for (int c = channels - 1; c >= 0; --c) {
      const int steps = palette.levels[c] - 1;
      palette.colors[index][c] = (rest % palette.levels[c] * 255 + steps / 2) / steps;
      rest /= palette.levels[c];
    }
  }
  return palette;
}

void ColorHistogram::add(std::span<const uint8_t> pixels) {
  for (size_t i = 0; i < pixels.size(); i += 3) {
    Cell& cell = cells_[color_cell({pixels[i], pixels[i + 1], pixels[i + 2], 0})];
    ++cell.count;
    for (int c = 0; c < 3; ++c) cell.sums[c] += pixels[i + c];
  }
}

Palette ColorHistogram::fit(int most_colors) const {
  std::vector<Cell> used;
  std::copy_if(cells_.begin(), cells_.end(), std::back_inserter(used),
               [](const Cell& cell) { return cell.count > 0; });
  std::vector<ColorBox> boxes = {ColorBox(used)};
  while (static_cast<int>(boxes.size()) < most_colors) {
    ColorBox& worst = *std::ranges::max_element(boxes, {}, &ColorBox::error);
    const std::span<Cell> cells = worst.cells;
    const auto is_lower = [&worst](const Cell& cell) {
      return mean_of(cell, worst.widest_channel) < mean_of(worst.total, worst.widest_channel);
    };
    const size_t lower = std::stable_partition(cells.begin(), cells.end(), is_lower) - cells.begin();
    if (lower == 0 || lower == cells.size()) break;  // Every cell has a colour of its own.
    worst = ColorBox(cells.first(lower));
    boxes.emplace_back(cells.subspan(lower));
  }
  Palette palette;
  for (const ColorBox& box : boxes) {
    Color& color = palette.colors[palette.size++];
    for (int c = 0; c < 3; ++c)
      color[c] = static_cast<int>((box.total.sums[c] + box.total.count / 2) / box.total.count);
  }
  return palette;
}

}  // namespace octile::libjpeg
