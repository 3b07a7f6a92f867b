#include "codec/search/visual/sensitivity.h"

#include <algorithm>
#include <memory>

#include "codec/encoder/plan.h"
#include "codec/metrics/kernels.h"
#include "codec/search/analysis/residual.h"
#include "codec/search/visual/color_slopes.h"
#include "codec/search/visual/kernels.h"
#include "codec/search/visual/rough_pow.h"

namespace octile::codec {
namespace {

/// A picture of floats at a reduced size.
struct ReducedPlane {
  ReducedPlane(int across, int down) : width(across), height(down), rows(across, down) {}

  float* operator[](int y) const { return rows[y]; }

  int width;
  int height;
  FloatRows rows;
};

/// What is kept of the pixels. A name's number is its scale: 4 for cells, 8 for blocks.
struct PictureSummary {
  PictureSummary(int across, int down)
      : x4(2 * across, 2 * down),
        y4(2 * across, 2 * down),
        luma_fine4(2 * across, 2 * down),
        luma_coarse4(2 * across, 2 * down),
        y8(across, down),
        b8(across, down),
        b16(ceil_div(across, 2), ceil_div(down, 2)),
        means8{{{across, down}, {across, down}, {across, down}}},
        chroma_fine8{{{across, down}, {across, down}}} {}

  ReducedPlane x4, y4, luma_fine4, luma_coarse4, y8, b8, b16;
  std::array<ReducedPlane, 3> means8;  // Of Y, Cb and Cr
  std::array<ReducedPlane, 2> chroma_fine8;
};

/// One thread's means of filling a PictureSummary.
class RowSummarizer {
 public:
  RowSummarizer(ImageView image, int components, PictureSummary& summary, Isa isa)
      : image_(image),
        components_(components),
        summary_(summary),
        isa_(isa),
        cells_(summary.y4.width),
        stride_(kCellSide * round_up(cells_, FloatRows::kGroup)),
        samples_(static_cast<size_t>(kCellSide) * stride_),
        scratch_(cells_, 2 * kScratchRows) {}

  void summarize_block_row(int y) {
    for (int half = 0; half < 2; ++half) summarize_cell_row(2 * y + half);
    const auto halve = [&](const float* upper, const float* lower, const ReducedPlane& plane) {
      metric_kernels_for(isa_).halve(upper, lower, plane.width, plane[y]);
    };
    halve(summary_.y4[2 * y], summary_.y4[2 * y + 1], summary_.y8);
    halve(row(kB, 0), row(kB, 1), summary_.b8);
    for (int c = 0; c < components_; ++c) {
      halve(row(kMeans + c, 0), row(kMeans + c, 1), summary_.means8[c]);
      if (c > 0) halve(row(kFine + c, 0), row(kFine + c, 1), summary_.chroma_fine8[c - 1]);
    }
  }

 private:
  enum ScratchRow { kMeans = 0, kFine = 3, kLight = 6, kCoarse = 9, kB, kScratchRows };

  float* row(int index, int cell_y) const { return scratch_[2 * index + cell_y % 2]; }

  void summarize_cell_row(int y) {
    for (int c = 0; c < components_; ++c) {
      std::array<const int16_t*, kCellSide> rows{};
      for (int i = 0; i < kCellSide; ++i) {
        int16_t* const samples = &samples_[static_cast<size_t>(i) * stride_];
        const uint8_t* const pixels = image_.row(std::min(kCellSide * y + i, image_.height - 1));
        residual_kernels_for(isa_).mix(pixels, nullptr, image_.width, image_.format, kYccMixtures[c],
                                       samples);
        std::fill(samples + image_.width, samples + stride_, samples[image_.width - 1]);
        rows[i] = samples;
      }
      visual_kernels_for(isa_).summarize_cells(
          rows, cells_,
          {row(kMeans + c, y), c == 0 ? summary_.luma_fine4[y] : row(kFine + c, y),
           c == 0 ? summary_.luma_coarse4[y] : row(kCoarse, y)});
    }
    const PlaneRows ycc = {row(kMeans, y), row(kMeans + 1, y), row(kMeans + 2, y)};
    const PlaneRows light = {row(kLight, y), row(kLight + 1, y), row(kLight + 2, y)};
    for (int channel = 0; channel < 3; ++channel) {
      for (int x = 0; x < cells_; ++x)
        light[channel][x] = channel_light({ycc[0][x], ycc[1][x], ycc[2][x]}, channel).light;
    }
    metric_kernels_for(isa_).light_to_xyb(light, cells_, {summary_.x4[y], summary_.y4[y], row(kB, y)});
  }

  ImageView image_;
  int components_;
  PictureSummary& summary_;
  Isa isa_;
  int cells_;
  int stride_;
  Buffer<int16_t> samples_;
  FloatRows scratch_;  // Each ScratchRow for both rows of cells
};

/// The sums that give Sensitivity::chroma_detail.
struct DetailSums {
  double plain = 0;
  double squared = 0;
};

/// One thread's means of turning a PictureSummary into factors.
class RowWeigher {
 public:
  RowWeigher(const PictureSummary& summary, const VisualModel& model, Isa isa)
      : summary_(summary), model_(model), isa_(isa), rows_(summary.y4.width, kRows) {}

  DetailSums weigh_block_row(int y, Sensitivity& sensitivity) {
    find_masks(y);
    DetailSums detail;
    for (int x = 0; x < summary_.y8.width; x += kBatchBlocks) {
      const std::array<BlockFactors, 3> factors = factors_of_batch(x, y);
      for (size_t c = 0; c < sensitivity.factors.size(); ++c) sensitivity.factors[c].at(x, y) = factors[c];
      for (int lane = 0; lane < std::min(kBatchBlocks, summary_.y8.width - x); ++lane) {
        const double loss = factors[1][kColorTerm].block[lane] * summary_.chroma_fine8[0][y][x + lane] +
                            factors[2][kColorTerm].block[lane] * summary_.chroma_fine8[1][y][x + lane];
        detail.plain += loss;
        detail.squared += loss * loss;
      }
    }
    return detail;
  }

 private:
  /// The masks are for a row of blocks. Those up to kRed are first found for each of its two rows of cells.
  enum Row {
    kTexture,
    kEdge,
    kLuma4,
    kRed,
    kLuma8,
    kBlue8,
    kBlue16,
    kCellMasks,
    kBlurred = kCellMasks + 2 * (kRed + 1),
    kVariance = kBlurred + 2,
    kActivity,
    kRows
  };

  float* cell_mask(int mask, int cell_y) const { return rows_[kCellMasks + 2 * mask + cell_y % 2]; }

  /// In squared levels. The result is valid until the next call.
  const float* variance_of(const ReducedPlane& plane, int y) const {
    std::array<const float*, kBlurSpan> around{};
    for (int i = 0; i < kBlurSpan; ++i)
      around[i] = plane[std::clamp(y - kBlurRadius + i, 0, plane.height - 1)];
    float* const variance = rows_[kVariance];
    visual_kernels_for(isa_).local_variance(around.data(), plane.width,
                                            {rows_[kBlurred], rows_[kBlurred + 1]}, variance);
    for (int x = 0; x < plane.width; ++x) variance[x] *= kLevelsPerXyb * kLevelsPerXyb;
    return variance;
  }

  static void mask(const float* variance, int width, Masking masking, float* factors) {
    const float scale = 1 / masking.knee;
    for (int x = 0; x < width; ++x) factors[x] = rough_pow(1 + variance[x] * scale, -masking.power);
  }

  // Masks are averaged, and not variances, so that a block with an edge and a patch of sky counts as
  // sensitive.
  void find_masks(int y) {
    const int cells = summary_.y4.width;
    const int blocks = summary_.y8.width;
    const float coarse_share = model_.texture_coarse_share;
    const float surround_share = model_.texture_surround_share;
    for (int cell_y = 2 * y; cell_y < 2 * y + 2; ++cell_y) {
      const float* const surround = variance_of(summary_.y4, cell_y);
      const float* const fine = summary_.luma_fine4[cell_y];
      const float* const coarse = summary_.luma_coarse4[cell_y];
      float* const activity = rows_[kActivity];
      for (int x = 0; x < cells; ++x)
        activity[x] = fine[x] + coarse_share * coarse[x] + surround_share * surround[x];
      mask(activity, cells, model_.texture_masking, cell_mask(kTexture, cell_y));
      mask(activity, cells, model_.edge_masking, cell_mask(kEdge, cell_y));
      mask(surround, cells, model_.luma4_masking, cell_mask(kLuma4, cell_y));
      mask(variance_of(summary_.x4, cell_y), cells, model_.red_masking, cell_mask(kRed, cell_y));
    }
    for (int m = 0; m <= kRed; ++m)
      metric_kernels_for(isa_).halve(cell_mask(m, 0), cell_mask(m, 1), blocks, rows_[m]);
    mask(variance_of(summary_.y8, y), blocks, model_.luma8_masking, rows_[kLuma8]);
    mask(variance_of(summary_.b8, y), blocks, model_.blue8_masking, rows_[kBlue8]);
    float* const blue16 = rows_[kBlue16];
    mask(variance_of(summary_.b16, y / 2), summary_.b16.width, model_.blue16_masking, blue16);
    for (int x = blocks - 1; x > 0; --x) blue16[x] = blue16[x / 2];
  }

  /// Lanes beyond the row get values of no meaning.
  std::array<BlockFactors, 3> factors_of_batch(int x, int y) const {
    constexpr float kLeastMask = 1e-6F;
    const auto mask_of = [&](Row mask, int lane) { return rows_[mask][x + lane]; };
    const auto mean_of = [&](int c, int lane) { return summary_.means8[c][y][x + lane]; };
    std::array<BlockFactors, 3> factors;
    for (int lane = 0; lane < kBatchBlocks; ++lane) {
      const std::array<Triple, 3> slopes =
          squared_xyb_slopes({mean_of(0, lane), mean_of(1, lane), mean_of(2, lane)});
      const float lightness = slopes[0][1];
      // The parabola through the factors for black, mid-grey and white
      const float tone = mean_of(0, lane) / 128;
      const float by_tone =
          1 + tone / 2 * (model_.edge_white * (tone + 1) + model_.edge_black * (tone - 1) - 2 * tone);
      factors[0][kTextureTerm].block[lane] = lightness * mask_of(kTexture, lane);
      factors[0][kEdgeTerm].block[lane] = lightness * std::abs(by_tone) * mask_of(kEdge, lane);
      factors[0][kLuma4Term].block[lane] = lightness * mask_of(kLuma4, lane);
      factors[0][kLuma8Term].block[lane] = lightness * mask_of(kLuma8, lane);
      const float color_mask = rough_pow(mask_of(kEdge, lane) + kLeastMask, model_.color_masking);
#pragma GCC unroll 2
      for (int c = 1; c < 3; ++c) {
        const float red = slopes[c][0];
        const float blue = slopes[c][2];
        const float any = red + model_.color_lightness_share * slopes[c][1] + model_.color_blue_share * blue;
        factors[c][kRedTerm].block[lane] = red * mask_of(kRed, lane);
        factors[c][kColorTerm].block[lane] = any * color_mask;
        factors[c][kBlue8Term].block[lane] = blue * mask_of(kBlue8, lane);
        factors[c][kBlue16Term].block[lane] = blue * mask_of(kBlue16, lane);
      }
    }
    return factors;
  }

  const PictureSummary& summary_;
  const VisualModel& model_;
  Isa isa_;
  FloatRows rows_;
};

PictureSummary summarize_picture(ImageView image, const Frame& frame, Executor& executor) {
  PictureSummary summary(frame.blocks_across(0), frame.blocks_down(0));
  std::vector<std::unique_ptr<RowSummarizer>> workers(executor.threads());
  executor.run(summary.y8.height, [&](int y, int worker) {
    if (!workers[worker])
      workers[worker] = std::make_unique<RowSummarizer>(image, frame.components, summary, executor.isa());
    workers[worker]->summarize_block_row(y);
  });
  const ReducedPlane& b8 = summary.b8;
  for (int y = 0; y < b8.height; ++y) b8[y][b8.width] = b8[y][b8.width - 1];
  for (int y = 0; y < summary.b16.height; ++y) {
    metric_kernels_for(executor.isa())
        .halve(b8[2 * y], b8[std::min(2 * y + 1, b8.height - 1)], summary.b16.width, summary.b16[y]);
  }
  return summary;
}

}  // namespace

Sensitivity measure_sensitivity(ImageView image, int components, const VisualModel& model,
                                Executor& executor) {
  executor.enter(Stage::kColor);
  const Frame frame(
      make_header(image.width, image.height, components == 1 ? Subsampling::kGray : Subsampling::k444));
  Sensitivity sensitivity;
  for (int c = 0; c < components; ++c) sensitivity.factors.emplace_back(frame, c);
  const PictureSummary summary = summarize_picture(image, frame, executor);

  std::vector<DetailSums> rows(frame.blocks_down(0));
  std::vector<std::unique_ptr<RowWeigher>> workers(executor.threads());
  executor.run(frame.blocks_down(0), [&](int y, int worker) {
    if (!workers[worker]) workers[worker] = std::make_unique<RowWeigher>(summary, model, executor.isa());
    rows[y] = workers[worker]->weigh_block_row(y, sensitivity);
  });
  DetailSums detail;
  for (const DetailSums& row : rows) detail = {detail.plain + row.plain, detail.squared + row.squared};
  if (detail.plain > 0) sensitivity.chroma_detail = detail.squared / detail.plain;
  return sensitivity;
}

}  // namespace octile::codec
