#include "codec/metrics/ssim.h"

#include <algorithm>
#include <numeric>

#include "codec/base/logarithm.h"

namespace octile::codec {
namespace {

constexpr int kSsimRadius = Ssim::kWindow / 2;
constexpr double kSsimSigma = 1.5;
constexpr float kC1 = (0.01F * 255) * (0.01F * 255);
constexpr float kC2 = (0.03F * 255) * (0.03F * 255);
/// This is subtracted from the sum of the planes, because smaller squares lose less to rounding.
constexpr float kMidSum = 255;

using SsimTaps = std::array<const float*, Ssim::kWindow>;

/// By distance from the centre.
std::array<float, kSsimRadius + 1> gaussian_weights() {
  const auto bell = [](int distance) {
    return portable_exp2(-distance * distance / (2 * kSsimSigma * kSsimSigma) * std::numbers::log2e);
  };
  double total = 0;
  for (int distance = -kSsimRadius; distance <= kSsimRadius; ++distance) total += bell(distance);
  std::array<float, kSsimRadius + 1> weights{};
  for (int distance = 0; distance <= kSsimRadius; ++distance) weights[distance] = bell(distance) / total;
  return weights;
}

void average_window(SsimTaps taps, int count, float* __restrict out) {
  static const auto shared_weights = gaussian_weights();
  const auto weights = shared_weights;
  for (int x = 0; x < count; ++x) {
    float sum = weights[0] * taps[kSsimRadius][x];
    for (int i = 1; i <= kSsimRadius; ++i)
      sum += weights[i] * (taps[kSsimRadius - i][x] + taps[kSsimRadius + i][x]);
    out[x] = sum;
  }
}

}  // namespace

Ssim::Ssim(int width)
    : width_(width), windows_across_(std::max(0, width - kWindow + 1)), column_totals_(windows_across_) {
  row_.fill(std::vector<float>(width));
  window_means_.fill(std::vector<float>(windows_across_));
  smoothed_rows_.fill(window_means_);
}

void Ssim::add_rows(std::span<const float> a, std::span<const float> b) {
  if (windows_across_ == 0) return;
  for (int x = 0; x < width_; ++x) row_[0][x] = a[x] + b[x] - kMidSum;
  for (int x = 0; x < width_; ++x) row_[1][x] = a[x] - b[x];
  for (int x = 0; x < width_; ++x) row_[2][x] = row_[0][x] * row_[0][x];
  for (int x = 0; x < width_; ++x) row_[3][x] = row_[1][x] * row_[1][x];

  for (size_t moment = 0; moment < row_.size(); ++moment) {
    SsimTaps taps;
    for (int i = 0; i < kWindow; ++i) taps[i] = row_[moment].data() + i;
    average_window(taps, windows_across_, smoothed_rows_[rows_ % kWindow][moment].data());
  }
  if (++rows_ >= kWindow) add_window_row();
}

void Ssim::add_window_row() {
  for (size_t moment = 0; moment < row_.size(); ++moment) {
    SsimTaps taps;
    for (int i = 0; i < kWindow; ++i) taps[i] = smoothed_rows_[(rows_ + i) % kWindow][moment].data();
    average_window(taps, windows_across_, window_means_[moment].data());
  }
  // The paper's equation 13, with 4ab = s² − d² and 2(a² + b²) = s² + d² for means and variances alike.
  const auto& [s, d, ss, dd] = window_means_;
  for (int x = 0; x < windows_across_; ++x) {
    const float means = (s[x] + kMidSum) * (s[x] + kMidSum) + 2 * kC1;
    const float mean_gap = d[x] * d[x];
    const float variances = ss[x] - s[x] * s[x] + 2 * kC2;
    const float variance_gap = dd[x] - mean_gap;
    column_totals_[x] +=
        (means - mean_gap) * (variances - variance_gap) / ((means + mean_gap) * (variances + variance_gap));
  }
}

std::optional<double> Ssim::mean() const {
  if (rows_ < kWindow) return std::nullopt;
  const double windows = static_cast<double>(windows_across_) * (rows_ - kWindow + 1);
  return std::accumulate(column_totals_.begin(), column_totals_.end(), 0.0) / windows;
}

}  // namespace octile::codec
