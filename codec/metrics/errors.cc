#include "codec/metrics/errors.h"

#include <algorithm>
#include <cstdlib>
#include <limits>
#include <vector>

#include "codec/base/integers.h"
#include "codec/base/logarithm.h"
#include "codec/metrics/kernels.h"
#include "codec/metrics/ssim.h"
#include "codec/metrics/wide_pixels.h"

namespace octile::codec {
namespace {

/// Calls `visit(y, row_a, row_b)` from the top down.
template <class Visit>
void for_each_wide_row(ImageView a, ImageView b, Visit visit) {
  std::vector<WidePixel> row_a(a.width);
  std::vector<WidePixel> row_b(a.width);
  for (int y = 0; y < a.height; ++y) {
    read_wide_row(a, y, row_a);
    read_wide_row(b, y, row_b);
    visit(y, row_a, row_b);
  }
}

class ChannelErrors {
 public:
  ChannelErrors(ImageView a, ImageView b) : channels_(is_gray(a.format) && is_gray(b.format) ? 1 : 3) {}

  void add_rows(std::span<const WidePixel> a, std::span<const WidePixel> b) {
    for (size_t c = 0; c < channels_.size(); ++c) {
      uint64_t sum = 0;
      for (size_t x = 0; x < a.size(); ++x) {
        const uint32_t error = std::abs(a[x][c] - b[x][c]);
        sum += error * error;
        largest_ = std::max(largest_, error);
      }
      channels_[c].sum += static_cast<double>(sum) / (kWideLevel * kWideLevel);
      channels_[c].samples += static_cast<double>(a.size());
    }
  }

  const std::vector<SquaredError>& channels() const { return channels_; }
  double largest() const { return 1.0 * largest_ / kWideLevel; }

  SquaredError together() const {
    SquaredError all;
    for (const SquaredError& channel : channels_)
      all = {all.sum + channel.sum, all.samples + channel.samples};
    return all;
  }

 private:
  std::vector<SquaredError> channels_;
  uint32_t largest_ = 0;
};

using MapColor = std::array<uint8_t, 3>;

/// For each error from 1 to 255 levels.
std::array<MapColor, 256> error_colors() {
  // One for each power of four, each lighter than the last, so that they stay in order without their hues.
  constexpr std::array<MapColor, 5> kStops = {
      {{20, 50, 170}, {150, 40, 190}, {250, 70, 40}, {255, 220, 0}, {255, 255, 255}}};
  std::array<MapColor, 256> colors{};
  for (int error = 1; error < 256; ++error) {
    const double position = std::max(portable_log2(error) / 2, 0.0);
    const auto stop = static_cast<int>(position);
    for (int c = 0; c < 3; ++c) {
      const double value = kStops[stop][c] + (position - stop) * (kStops[stop + 1][c] - kStops[stop][c]);
      colors[error][c] = static_cast<uint8_t>(std::lround(value));
    }
  }
  return colors;
}

}  // namespace

double SquaredError::psnr() const {
  constexpr double kDecibelsPerOctave = 3.0102999566398;
  if (sum == 0) return std::numeric_limits<double>::infinity();
  return kDecibelsPerOctave * portable_log2(255 * 255 * samples / sum);
}

SquaredError squared_error(ImageView a, ImageView b, Isa isa) {
  if (a.format != b.format || has_wide_samples(a.format)) {
    ChannelErrors errors(a, b);
    for_each_wide_row(a, b,
                      [&](int, const auto& row_a, const auto& row_b) { errors.add_rows(row_a, row_b); });
    return errors.together();
  }
  const int pixel_bytes = bytes_per_pixel(a.format);
  const MetricKernels& kernels = metric_kernels_for(isa);
  uint64_t sum = 0;
  for (int y = 0; y < a.height; ++y) sum += kernels.squared_error(a.row(y), b.row(y), a.width, pixel_bytes);
  return {static_cast<double>(sum), 1.0 * a.width * a.height * std::min(pixel_bytes, 3)};
}

Distortion compare_samples(ImageView a, ImageView b) {
  ChannelErrors errors(a, b);
  SquaredError luma_error = {0, 1.0 * a.width * a.height};
  Ssim ssim(a.width);
  std::vector<float> luma_a(a.width);
  std::vector<float> luma_b(a.width);
  for_each_wide_row(a, b, [&](int, const auto& row_a, const auto& row_b) {
    errors.add_rows(row_a, row_b);
    for (int x = 0; x < a.width; ++x) {
      const double original = luma_of(row_a[x]);
      const double distorted = luma_of(row_b[x]);
      luma_error.sum += (original - distorted) * (original - distorted);
      luma_a[x] = static_cast<float>(original);
      luma_b[x] = static_cast<float>(distorted);
    }
    ssim.add_rows(luma_a, luma_b);
  });

  Distortion distortion;
  distortion.psnr = errors.together().psnr();
  for (const SquaredError& channel : errors.channels()) distortion.channel_psnr.push_back(channel.psnr());
  distortion.luma_psnr = luma_error.psnr();
  distortion.ssim = ssim.mean();
  distortion.max_error = errors.largest();
  return distortion;
}

Image difference_map(ImageView a, ImageView b) {
  constexpr double kDimming = 0.25;
  const std::array<MapColor, 256> colors = error_colors();
  Image map(a.width, a.height, PixelFormat::kRgb);
  for_each_wide_row(a, b, [&](int y, const auto& row_a, const auto& row_b) {
    for (int x = 0; x < a.width; ++x) {
      int error = 0;
      for (int c = 0; c < 3; ++c) error = std::max(error, std::abs(row_a[x][c] - row_b[x][c]));
      const auto gray = static_cast<uint8_t>(kDimming * luma_of(row_a[x]));
      const MapColor color = error == 0 ? MapColor{gray, gray, gray} : colors[ceil_div(error, kWideLevel)];
      std::ranges::copy(color, map.mutable_view().row(y) + 3 * x);
    }
  });
  return map;
}

}  // namespace octile::codec
