// Colour quantisation, for programs that want a picture as indexes into a palette. Inner code.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

namespace octile::libjpeg {

inline constexpr int kMaxPaletteColors = 256;
inline constexpr int kMaxPaletteChannels = 4;

/// A value for each channel.
using Color = std::array<int, kMaxPaletteChannels>;

/// Owns no memory, so outer code may hold one.
struct Palette {
  int channels = 3;
  int size = 0;
  std::array<Color, kMaxPaletteColors> colors{};
  /// If the colours are all combinations of evenly spaced levels, their number in each channel; else zeros.
  Color levels{};

  bool is_cube() const { return levels[0] > 0; }
};

/// The largest such cube of at most `most_colors`, which must allow two levels a channel. The first channel
/// varies slowest. Spare levels go first to the channels that come first in `priority`.
Palette color_cube(int channels, int most_colors, const Color& priority);

/// Colours of three channels are counted, and looked up, in cells of 8 × 4 × 8 levels.
inline constexpr int kColorCells = 1 << 16;
constexpr int color_cell(const Color& color) {
  return color[0] >> 3 << 11 | color[1] >> 2 << 5 | color[2] >> 3;
}

/// The colours of a picture, and the palette that suits them.
class ColorHistogram {
 public:
  void add(std::span<const uint8_t> pixels);

  /// Heckbert's method of cutting boxes in two, always cutting the box with the largest squared error, at its
  /// mean. Needs at least one pixel.
  Palette fit(int most_colors) const;

  struct Cell {
    uint64_t count = 0;
    std::array<uint64_t, 3> sums{};
  };

 private:
  std::vector<Cell> cells_ = std::vector<Cell>(kColorCells);
};

}  // namespace octile::libjpeg
