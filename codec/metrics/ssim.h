#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

namespace octile::codec {

/// The structural similarity of two planes with values from 0 to 255 (Wang, Bovik, Sheikh and Simoncelli
/// 2004): the mean over every 11×11 Gaussian window of σ 1.5 that lies wholly inside. It holds 11 rows at a
/// time.
class Ssim {
 public:
  static constexpr int kWindow = 11;

  explicit Ssim(int width);

  /// The next row of each plane.
  void add_rows(std::span<const float> a, std::span<const float> b);

  /// Unset until a whole window has been seen.
  std::optional<double> mean() const;

 private:
  /// Rows of s, d, s² and d², where s is the sum of the planes and d their difference. These four say as much
  /// as the paper's five moments, and equal planes come out at exactly 1.
  using Moments = std::array<std::vector<float>, 4>;

  void add_window_row();

  int width_;
  int windows_across_;
  int rows_ = 0;
  Moments row_;
  std::array<Moments, kWindow> smoothed_rows_;  ///< A ring, smoothed along the row
  Moments window_means_;
  std::vector<double> column_totals_;
};

}  // namespace octile::codec
