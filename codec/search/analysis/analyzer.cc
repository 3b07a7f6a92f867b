#include "codec/search/analysis/analyzer.h"

#include <algorithm>
#include <memory>
#include <utility>
#include <vector>

#include "codec/decoder/reconstructor.h"
#include "codec/decoder/sample_decoder.h"
#include "codec/encoder/block_transformer.h"
#include "codec/quantization/dequantize.h"

namespace octile::codec {

double upsampled_energy(const Frame& frame, int c, int i) {
  // The energy of each 1-D basis function after the triangle filter has doubled it: 5/4 + 3/4 of the
  // correlation of its neighbouring samples.
  constexpr std::array<double, 8> kDoubledEnergy = {1.906, 1.763, 1.620, 1.407, 1.156, 0.905, 0.692, 0.550};
  const bool halved_across = frame.sampling[c].across < frame.max_sampling.across;
  const bool halved_down = frame.sampling[c].down < frame.max_sampling.down;
  return (halved_across ? kDoubledEnergy[i % 8] : 1) * (halved_down ? kDoubledEnergy[i / 8] : 1);
}

bool is_drawn(ImageView image) {
  constexpr int kSampledRows = 32;
  const int pixel_bytes = bytes_per_pixel(image.format);
  int64_t balance = 0;
  for (int y = 0; y < image.height; y += 1 + image.height / kSampledRows) {
    for (int x = 1; x < image.width; ++x) {
      const uint8_t* const pixel = image.row(y) + x * pixel_bytes;
      balance += std::equal(pixel, pixel + std::min(pixel_bytes, 3), pixel - pixel_bytes) ? 1 : -1;
    }
  }
  return balance > 0;
}

/// One thread's means of making a component's plane, a row of blocks at a time. From there on the way is the
/// encoder's own.
class Analyzer::RowAnalyzer {
 public:
  RowAnalyzer(const Analyzer& owner, const Frame& frame, int c, const Recipe& recipe, const Base& base)
      : owner_(owner),
        recipe_(recipe),
        base_(base),
        across_(frame.max_sampling.across / frame.sampling[c].across),
        down_(frame.max_sampling.down / frame.sampling[c].down),
        width_(round_up(frame.blocks_across(c), kBatchBlocks) * 8),
        stride_(width_ * across_ + 2 * kMargin),
        mixed_((kMixedRows + 2) * stride_),
        samples_(8 * static_cast<size_t>(width_)),
        transformer_(owner.kernel_, owner.executor_) {}

  void load(int block_y) {
    const ResidualKernels& kernels = owner_.kernels_;
    const int reach = down_ == 2 ? kHalvingReach : 0;
    std::array<const int16_t*, kMixedRows> rows{};
    // The rows form a ring, so those that the row of blocks above has also read are still there.
    const int kept = std::exchange(next_block_y_, block_y + 1) == block_y ? 2 * reach : 0;
    const int top = 8 * down_ * block_y;
    for (int i = 0; i < 8 * down_ + 2 * reach; ++i) {
      const int slot = (top + i) % kMixedRows;
      rows[i] = i < kept ? scratch_row(slot) : mix_row(top - reach + i, slot);
    }
    for (int y = 0; y < 8; ++y) {
      const int16_t* row = rows[y];
      if (down_ == 2) {
        std::array<const int16_t*, 2 + 2 * kHalvingReach> around{};
        for (size_t i = 0; i < around.size(); ++i) around[i] = rows[2 * y + i] - kMargin;
        kernels.halve_down(around.data(), static_cast<int>(stride_), recipe_.filter,
                           scratch_row(kMixedRows) - kMargin);
        row = scratch_row(kMixedRows);
      }
      if (across_ == 2) {
        kernels.halve_across(row, width_, recipe_.filter, scratch_row(kMixedRows + 1));
        row = scratch_row(kMixedRows + 1);
      }
      kernels.make_unsigned(row, width_, &samples_[y * static_cast<size_t>(width_)]);
    }
  }

  const Batch& transform(int block_x) {
    transformer_.load(adjacent_groups(&samples_[8 * static_cast<size_t>(block_x)]), width_,
                      {.fraction_bits = kResidualFractionBits});
    Batch& transformed = transformer_.transform(owner_.kernel_.scale);
    constexpr float kLevelLeft = (1 << (15 - kResidualFractionBits)) - 128;  // Raised, then shifted by tiling
    for (float& dc : transformed[0].block) dc -= 8 * kLevelLeft;
    return transformed;
  }

 private:
  static constexpr int kMixedRows = 16 + 2 * kHalvingReach;
  static constexpr int kMargin = 32;

  int16_t* scratch_row(int index) const { return &mixed_[index * stride_ + kMargin]; }

  /// The picture's edges repeat beyond it.
  const int16_t* mix_row(int y, int index) {
    const ImageView image = owner_.image_;
    y = std::clamp(y, 0, image.height - 1);
    int16_t* const row = scratch_row(index);
    const ResidualKernels& kernels = owner_.kernels_;
    const uint8_t* const base = base_.pixels.height > 0 ? base_.pixels.row(y) : nullptr;
    if (recipe_.black_slope) {
      const auto mix = base_.picture != nullptr ? kernels.mix_by_light : kernels.mix_by_light_over_chroma;
      mix(image.row(y), base, image.width, image.format, recipe_.mixture, *recipe_.black_slope, row);
    } else {
      kernels.mix(image.row(y), base, image.width, image.format, recipe_.mixture, row);
    }
    std::fill(row - kMargin, row, row[0]);
    std::fill(row + image.width, row - kMargin + stride_, row[image.width - 1]);
    return row;
  }

  const Analyzer& owner_;
  Recipe recipe_;
  Base base_;
  int across_;  // Pixels per sample
  int down_;
  int width_;  // In samples, of whole batches
  size_t stride_;
  int next_block_y_ = -1;
  Buffer<int16_t> mixed_;
  Buffer<uint16_t> samples_;
  BlockTransformer transformer_;
};

Analyzer::Analyzer(ImageView image, const BlockTransform& transform, Executor& executor)
    : image_(image),
      transform_(transform),
      kernel_(transform.forward(executor.isa())),
      executor_(executor),
      kernels_(residual_kernels_for(executor.isa())) {}

Spectrum Analyzer::analyze(const Frame& frame, int c, const Recipe& recipe) const {
  Spectrum spectrum(frame, c);
  transform_difference(frame, c, recipe, {}, spectrum);
  return spectrum;
}

Spectrum Analyzer::analyze_luma_over_chroma(const Coefficients& picture, const Recipe& recipe) const {
  Image ycc(image_.width, image_.height, PixelFormat::kRgb);
  reconstruct(picture, ColorSpace::kRgb, ycc.mutable_view());  // Which converts nothing
  const Frame frame(picture.header);
  Spectrum spectrum(frame, 0);
  transform_difference(frame, 0, recipe, {ycc.view()}, spectrum);
  return spectrum;
}

void Analyzer::correct(const Coefficients& picture, ImageView shown, int c, const Recipe& recipe,
                       Spectrum& spectrum) const {
  transform_difference(Frame(picture.header), c, recipe, {shown, &picture}, spectrum);
}

// No coefficients at all show as mid-grey, so the first analysis is the correction of an empty picture.
void Analyzer::transform_difference(const Frame& frame, int c, const Recipe& recipe, const Base& base,
                                    Spectrum& spectrum) const {
  const Coefficients* const picture = base.picture;
  const QuantTable steps = picture != nullptr ? picture->header.components[c].quant_table : QuantTable{};
  const Dequantizer& dequantizer = dequantizer_for(executor_.isa());
  std::vector<std::unique_ptr<RowAnalyzer>> workers(executor_.threads());
  executor_.run(frame.blocks_down(c), [&](int y, int worker) {
    if (!workers[worker]) workers[worker] = std::make_unique<RowAnalyzer>(*this, frame, c, recipe, base);
    executor_.enter(Stage::kColor);
    workers[worker]->load(y);
    executor_.enter(Stage::kTransform);
    Batch quantized;
    for (int x = 0; x < spectrum.blocks_across(); x += kBatchBlocks) {
      const int count = std::min(kBatchBlocks, spectrum.blocks_across() - x);
      if (picture != nullptr) {
        const CoefficientBlock* first = grid_at(picture->planes[c], {}, x, y).first;
        BlockPointers blocks;
        for (int i = 0; i < kBatchBlocks; ++i) blocks[i] = first + std::min(i, count - 1);
        dequantizer.spread(blocks, 64, quantized);
      }
      kernels_.store_sum(workers[worker]->transform(x), picture != nullptr ? &quantized : nullptr, steps,
                         count, spectrum.at(x, y));
    }
  });
}

void Analyzer::render(const Coefficients& picture, Image& shown) const {
  if (shown.height() == 0) shown = Image(image_.width, image_.height, image_.format);
  reconstruct(picture, picture.header.color_space, shown.mutable_view());
}

void Analyzer::reconstruct(const Coefficients& picture, ColorSpace space, MutableImageView pixels) const {
  const Geometry geometry(picture.header, 8, transform_);
  PlaneSource source(geometry.frame, picture.planes);
  const auto samples = make_sample_decoder(picture.header, geometry, transform_, source, executor_);
  make_reconstructor(geometry, space, pixels.format, *samples, executor_)->read_rows(pixels);
}

}  // namespace octile::codec
