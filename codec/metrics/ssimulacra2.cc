#include "codec/metrics/ssimulacra2.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

#include "codec/metrics/kernels.h"
#include "codec/metrics/wide_pixels.h"
#include "codec/metrics/xyb.h"

namespace octile::codec {
namespace {

constexpr int kMetricScales = 6;

/// One figure for each entry of MapSums.
using MapFigures = std::array<double, 6>;

/// For each plane, from full size down to 1:32. A picture with fewer scales takes the rows in order without
/// skipping any, as the author's program does.
constexpr std::array<MapFigures, 3 * kMetricScales> kMapWeights = {{
    // X
    {0, 0.000737660671, 0, 0, 0.000779348168, 0},
    {0, 0.000437115573, 0, 1.10417264, 0.000662848341, 0.000152316328},
    {0, 0.00164064375, 0, 1.84224555, 11.4411726, 0},
    {0.000798910944, 0.000176816438, 0, 1.8787595, 10.9490699, 0},
    {0.000728934699, 0.967793708, 0, 0.000140034243, 0.998176698, 0.000319497559},
    {0.000455099211, 0, 0, 0.00136487662, 0, 0},
    // Y
    {0, 0, 0, 7.46689033, 0, 17.445834},
    {0.000623560163, 0, 0, 6.68367815, 0.00037724408, 1.02788994},
    {225.205153, 0, 0, 19.2132382, 0.00114015246, 0.00123775564},
    {176.393176, 0, 0, 24.43301, 0.285208026, 0.000448543692},
    {0, 0, 0, 34.7790634, 44.8356253, 0},
    {0, 0, 0, 0, 0, 0},
    // B
    {0, 0.000868055657, 0, 0, 0, 0},
    {0, 0.000531319187, 0, 0.000165338142, 0, 0},
    {0, 0, 0, 0.00041791718, 0.00172908282, 0},
    {0.00208270058, 0, 0, 8.82698276, 23.1924334, 0},
    {95.1080499, 0.986397803, 0.983438279, 0.0012286405, 171.266726, 0.980785887},
    {0, 0, 0, 0.000513006459, 0, 0.000108540579},
}};

/// In seven of the rows every weight is below this. Leaving those planes out halves the work, and moves a
/// score by a few hundredths at most.
constexpr double kNegligibleWeight = 0.005;

double score_of(double weighted_error) {
  const double e = 0.956238262 * weighted_error;
  const double curved = 2.32676564 * e - 0.0208845212 * e * e + 6.24849663e-05 * e * e * e;
  return curved > 0 ? 100 - 10 * portable_pow(curved, 0.627633647) : 100;
}

/// Turns a picture's rows into linear light.
class LightReader {
 public:
  explicit LightReader(ImageView image)
      : image_(image), light_(has_wide_samples(image.format) ? 65536 : 256) {
    const auto top = static_cast<double>(light_.size() - 1);
    for (size_t i = 0; i < light_.size(); ++i) {
      light_[i] = static_cast<float>(srgb_to_light(static_cast<double>(i) / top));
    }
  }

  void read(int y, const PlaneRows& rows) const {
    const auto store = [rows, light = light_.data()](int x, int red, int green, int blue) {
      rows[0][x] = light[red];
      rows[1][x] = light[green];
      rows[2][x] = light[blue];
    };
    has_wide_samples(image_.format) ? for_each_pixel<uint16_t>(image_, y, store)
                                    : for_each_pixel<uint8_t>(image_, y, store);
  }

 private:
  ImageView image_;
  std::vector<float> light_;  // For each value of a sample
};

/// The last kBlurSpan rows of one plane of both pictures.
class BlurWindow {
 public:
  BlurWindow(int width, const MetricKernels& kernels)
      : width_(width), kernels_(kernels), plain_(width, 4 * kBlurSpan), blurred_(width, 4 * kBlurSpan) {}

  void put_row(int y, const float* a, const float* b) {
    kernels_.blur_moments(a, b, width_, moments(plain_, y), moments(blurred_, y));
  }

  /// For the rows below the picture. Those above it are zero from the start.
  void put_zeros(int y) {
    for (float* row : moments(blurred_, y)) std::fill_n(row, width_, 0);
  }

  /// Adds row `y`, once the kBlurRadius rows below it have been put.
  void add_maps(int y, MapFigures& totals) const {
    std::array<MomentRows, kBlurSpan> around;
    for (int i = 0; i < kBlurSpan; ++i) around[i] = moments(blurred_, y - kBlurRadius + i);
    MapSums sums{};
    kernels_.add_maps(moments(plain_, y), around.data(), width_, sums);
    for (size_t i = 0; i < sums.size(); ++i)
      totals[i] += std::accumulate(sums[i].begin(), sums[i].end(), 0.0);
  }

 private:
  static MomentRows moments(const FloatRows& ring, int y) {
    const int first = 4 * ((y + kBlurSpan) % kBlurSpan);
    return {ring[first], ring[first + 1], ring[first + 2], ring[first + 3]};
  }

  int width_;
  const MetricKernels& kernels_;
  FloatRows plain_;
  FloatRows blurred_;  // Along the row
};

/// The sums of the maps, in the order of kMapWeights.
using MapTotals = std::array<MapFigures, 3 * kMetricScales>;

struct ScaleSize {
  int width;
  int height;
};

/// Measures the rows from `first` to `end` of one scale, which are given to it one by one.
class ScaleMeter {
 public:
  ScaleMeter(std::span<const ScaleSize> sizes, int scale, int first, int end, const MetricKernels& kernels)
      : size_(sizes[scale]),
        first_(first),
        end_(std::min(end, size_.height)),
        kernels_(kernels),
        light_(size_.width, 2 * 2 * 3),
        xyb_(size_.width, 2 * 3) {
    for (int plane = 0; plane < 3; ++plane) {
      const int entry = plane * static_cast<int>(sizes.size()) + scale;
      if (std::ranges::max(kMapWeights[entry]) < kNegligibleWeight) continue;
      planes_.push_back({plane, entry, BlurWindow(size_.width, kernels)});
    }
  }

  /// Where row `y` of picture 0 or 1 goes. The row before it is kept, for halving.
  PlaneRows light(int picture, int y) const { return three_rows(light_, 2 * (y % 2) + picture); }

  void measure(int y, MapTotals& totals) {
    if (y < first_ - kBlurRadius || y >= end_ + kBlurRadius) return;
    for (int picture = 0; picture < 2; ++picture) {
      kernels_.light_to_xyb(light(picture, y), size_.width, three_rows(xyb_, picture));
    }
    const int last = y == size_.height - 1 ? y + kBlurRadius : y;
    for (Plane& plane : planes_) {
      for (int row = y; row <= last; ++row) {
        row == y ? plane.window.put_row(y, xyb_[plane.index], xyb_[3 + plane.index])
                 : plane.window.put_zeros(row);
        const int complete = row - kBlurRadius;
        if (complete >= first_ && complete < end_) plane.window.add_maps(complete, totals[plane.entry]);
      }
    }
  }

  /// Makes row y / 2 of the `next` scale, if row `y` completes it. An odd side repeats its last sample.
  bool halve_into(const ScaleMeter& next, int y) const {
    if (y % 2 == 0 && y != size_.height - 1) return false;
    for (int picture = 0; picture < 2; ++picture) {
      for (int c = 0; c < 3; ++c) {
        float* const upper = light(picture, y - y % 2)[c];
        float* const lower = light(picture, y)[c];
        for (float* row : {upper, lower}) row[size_.width] = row[size_.width - 1];
        kernels_.halve(upper, lower, next.size_.width, next.light(picture, y / 2)[c]);
      }
    }
    return true;
  }

 private:
  struct Plane {
    int index;
    int entry;  // In kMapWeights
    BlurWindow window;
  };

  static PlaneRows three_rows(const FloatRows& rows, int group) {
    return {rows[3 * group], rows[3 * group + 1], rows[3 * group + 2]};
  }

  ScaleSize size_;
  int first_;
  int end_;
  const MetricKernels& kernels_;
  FloatRows light_;
  FloatRows xyb_;
  std::vector<Plane> planes_;
};

/// Threads share the picture in bands of this many rows, however many threads there are, so that sums round
/// alike.
constexpr int kMetricBandRows = 512;

MapTotals measure_band(const std::array<LightReader, 2>& pictures, std::span<const ScaleSize> sizes, int band,
                       const MetricKernels& kernels) {
  const int first = band * kMetricBandRows;
  const int end = first + kMetricBandRows;
  std::vector<ScaleMeter> scales;
  scales.reserve(sizes.size());
  for (int scale = 0; scale < std::ssize(sizes); ++scale) {
    scales.emplace_back(sizes, scale, first >> scale, end >> scale, kernels);
  }
  MapTotals totals{};
  constexpr int kReach = kBlurRadius << (kMetricScales - 1);  // Of the blur at the smallest scale, in pixels
  for (int y = std::max(first - kReach, 0); y < std::min(end + kReach, sizes[0].height); ++y) {
    for (int picture = 0; picture < 2; ++picture) pictures[picture].read(y, scales[0].light(picture, y));
    for (size_t scale = 0;; ++scale) {
      scales[scale].measure(y >> scale, totals);
      if (scale + 1 == scales.size() || !scales[scale].halve_into(scales[scale + 1], y >> scale)) break;
    }
  }
  return totals;
}

}  // namespace

std::optional<double> ssimulacra2_score(ImageView original, ImageView distorted, Executor& executor) {
  const auto is_large = [](ScaleSize size) {
    return std::min(size.width, size.height) >= kSsimulacra2LeastSide;
  };
  std::vector<ScaleSize> sizes = {{original.width, original.height}};
  if (!is_large(sizes[0])) return std::nullopt;
  while (sizes.size() < kMetricScales && is_large(sizes.back())) {
    sizes.push_back({ceil_div(sizes.back().width, 2), ceil_div(sizes.back().height, 2)});
  }

  const std::array<LightReader, 2> pictures = {LightReader(original), LightReader(distorted)};
  std::vector<MapTotals> bands(ceil_div(original.height, kMetricBandRows));
  executor.run(static_cast<int>(bands.size()), [&](int band, int /*worker*/) {
    bands[band] = measure_band(pictures, sizes, band, metric_kernels_for(executor.isa()));
  });

  double error = 0;
  for (size_t entry = 0; entry < 3 * sizes.size(); ++entry) {
    const ScaleSize size = sizes[entry % sizes.size()];
    for (size_t map = 0; map < kMapWeights[entry].size(); ++map) {
      double sum = 0;
      for (const MapTotals& band : bands) sum += band[entry][map];
      const double mean = sum / size.width / size.height;
      error += kMapWeights[entry][map] * (map < 3 ? mean : std::sqrt(std::sqrt(mean)));
    }
  }
  return score_of(error);
}

}  // namespace octile::codec
