// libjpeg's `smoothing_factor`, which blurs dithered input a little before it is compressed. Inner code.
#pragma once

#include <algorithm>
#include <array>

#include "octile/image.h"

namespace octile::libjpeg {

/// Mixes `factor` / 1024 of each of a pixel's eight neighbours into it. Beyond the edges, pixels repeat.
class Smoother {
 public:
  Smoother(int factor, int width, int channels)
      : factor_(std::clamp(factor, 0, 100)),
        channels_(channels),
        smoothed_(static_cast<size_t>(width) * channels) {}

  /// Returns the row above this one, smoothed; or null, if this is the first.
  const uint8_t* add(const uint8_t* row) {
    const bool is_first = rows_[2].empty();
    std::rotate(rows_.begin(), rows_.begin() + 1, rows_.end());
    rows_[2].assign(row, row + smoothed_.size());
    if (is_first) rows_[1] = rows_[2];
    return is_first ? nullptr : smooth(rows_[0], rows_[1], rows_[2]);
  }

  const uint8_t* last_row() { return smooth(rows_[1], rows_[2], rows_[2]); }

 private:
  const uint8_t* smooth(const Bytes& above, const Bytes& middle, const Bytes& below) {
    const auto column = [&](size_t i) { return above[i] + middle[i] + below[i]; };
    for (size_t i = 0; i < smoothed_.size(); ++i) {
      const size_t left = i >= channels_ ? i - channels_ : i;
      const size_t right = i + channels_ < smoothed_.size() ? i + channels_ : i;
      const int neighbours = column(left) + column(i) + column(right) - middle[i];
      smoothed_[i] = (middle[i] * (1024 - 8 * factor_) + neighbours * factor_ + 512) >> 10;
    }
    return smoothed_.data();
  }

  int factor_;
  size_t channels_;
  std::array<Bytes, 3> rows_;  // The newest is last.
  Bytes smoothed_;
};

}  // namespace octile::libjpeg
