#include "codec/search/visual/visual_tuning.h"

#include <algorithm>
#include <cmath>

#include "codec/base/logarithm.h"
#include "codec/quantization/tables.h"
#include "codec/search/visual/block_weights.h"
#include "codec/search/visual/sensitivity.h"

namespace octile::codec {
namespace {

/// The shares of red, green and blue in the Y of XYB, which is the mean of two cones.
constexpr Mixture kLightnessMixture = {8684, 21528, 2556};

/// The size of the steps, beside those of quality 75. It follows the standard tables' scale in such a way
/// that SSIMULACRA2 is about the same as theirs.
double coarseness_at(double quality) {
  constexpr double kPower = 0.7;
  constexpr double kPercentAtBest = 0.02;  // Where the scale is zero; it makes every step 1.
  return portable_pow((scale_percent(quality) + kPercentAtBest) / (scale_percent(75) + kPercentAtBest),
                      kPower);
}

/// The share of its energy that basis function `u` keeps when so many samples are averaged into one.
double energy_after_averaging(int samples, int u) {
  constexpr std::array<double, 8> kInPairs = {1, 0.962, 0.854, 0.691, 0, 0.309, 0.146, 0.038};
  constexpr std::array<double, 8> kInFours = {1, 0.821, 0, 0.101, 0, 0.045, 0, 0.033};
  if (samples >= 8) return u == 0 ? 8.0 / samples : 0;
  return samples == 4 ? kInFours[u] : samples == 2 ? kInPairs[u] : 1;
}

/// A frequency of a component, as it appears among the pixels.
class PixelFrequency {
 public:
  PixelFrequency(const Frame& frame, int c, int i)
      : u_(i % 8),
        v_(i / 8),
        across_(frame.max_sampling.across / frame.sampling[c].across),
        down_(frame.max_sampling.down / frame.sampling[c].down) {}

  double radius() const {
    return std::sqrt(1.0 * u_ * u_ / (across_ * across_) + 1.0 * v_ * v_ / (down_ * down_));
  }

  /// From 0 along an axis to 1 on the diagonal.
  double obliqueness() const { return u_ + v_ == 0 ? 0 : 2.0 * u_ * v_ / (u_ * u_ + v_ * v_); }

  /// The share of its energy that is left when the picture is reduced to 1:`scale`.
  double left_at(int scale) const {
    return energy_after_averaging(scale / across_, u_) * energy_after_averaging(scale / down_, v_);
  }

 private:
  int u_;
  int v_;
  int across_;  // Pixels for each sample
  int down_;
};

using TermWeights = std::array<double, kWeightTerms>;

/// The factors that depend on the frequency and the quality.
class FrequencyWeights {
 public:
  FrequencyWeights(const VisualModel& model, double coarseness)
      : model_(model), octaves_(std::clamp(portable_log2(coarseness), -kFittedOctaves, kFittedOctaves)) {}

  TermWeights of_luma(const PixelFrequency& frequency) const {
    constexpr double kEdgeRadius = 3;
    const double radius = frequency.radius();
    TermWeights weights{};
    weights[kTextureTerm] = texture_gain(radius) *
                            power_of(model_.texture_diagonal, frequency.obliqueness()) *
                            tilted(model_.texture_tilt);
    weights[kEdgeTerm] =
        model_.edge_gain * power_of(2, model_.edge_decay * (kEdgeRadius - radius)) * tilted(model_.edge_tilt);
    weights[kLuma4Term] = model_.luma4_gain * frequency.left_at(4) * tilted(model_.luma4_tilt);
    weights[kLuma8Term] = model_.luma8_gain * frequency.left_at(8) * tilted(model_.luma4_tilt);
    return weights;
  }

  TermWeights of_chroma(const PixelFrequency& frequency) const {
    // The model is fitted mostly on 4:2:0, which has little beyond this radius, so the decay stops there.
    constexpr double kLargestRadius = 4;
    const double radius = std::min(frequency.radius(), kLargestRadius);
    TermWeights weights{};
    weights[kRedTerm] = (model_.red2_gain * frequency.left_at(2) + model_.red4_gain * frequency.left_at(4)) *
                        tilted(model_.red_tilt);
    weights[kColorTerm] =
        model_.color_gain * power_of(2, model_.color_decay * (1 - radius)) * tilted(model_.color_tilt);
    weights[kBlue8Term] = model_.blue8_gain * frequency.left_at(8) * tilted(model_.blue_tilt);
    weights[kBlue16Term] = model_.blue16_gain * frequency.left_at(16) * tilted(model_.blue_tilt);
    return weights;
  }

 private:
  /// The tilts are not carried beyond the qualities that they were fitted on.
  static constexpr double kFittedOctaves = 1.5;

  static double power_of(double base, double exponent) {
    return quick_pow(static_cast<float>(base), static_cast<float>(exponent));
  }

  double tilted(float tilt) const { return power_of(tilt, octaves_); }

  /// Its logarithm runs straight from one of the model's gains to the next.
  double texture_gain(double radius) const {
    size_t next = 1;
    while (kTextureRadii[next] < radius) ++next;
    const double share = (radius - kTextureRadii[next - 1]) / (kTextureRadii[next] - kTextureRadii[next - 1]);
    return model_.texture_gains[next - 1] *
           power_of(model_.texture_gains[next] / model_.texture_gains[next - 1], share);
  }

  const VisualModel& model_;
  double octaves_;
};

class VisualTuning : public Tuning {
 public:
  VisualTuning(const SearchPlan& plan, ImageView image, const VisualModel& model, Executor& executor)
      : model_(model),
        executor_(executor),
        effort_(plan.effort),
        is_gray_(plan.subsampling == Subsampling::kGray),
        sharpens_chroma_(!is_gray_ && !is_drawn(image)),
        sensitivity_(measure_sensitivity(image, is_gray_ ? 1 : 3, model, executor)) {}

  std::vector<Subsampling> subsamplings(Setting setting) const override {
    // Where the two gave equal sizes at equal loss on the training pictures. The second bound brings nearly
    // every picture to 4:4:4 at the highest qualities.
    constexpr double kBreakEvenBits = 1.75;
    constexpr double kFineCoarseness = 0.4;
    const double coarseness = coarseness_at(setting.quality);
    const double least_bits = kBreakEvenBits * coarseness * std::min(1.0, coarseness / kFineCoarseness);
    return {sensitivity_.chroma_detail * model_.color_gain > least_bits ? Subsampling::k444
                                                                        : Subsampling::k420};
  }

  Recipe recipe(int c) const override {
    if (c == 0 && !is_gray_)
      return {kLightnessMixture, kBoxFilter, static_cast<uint8_t>(nearest_step(model_.black_slope))};
    return {kYccMixtures[c], sharpens_chroma_ ? kInverseTriangleFilter : kBoxFilter};
  }

  std::optional<Recipe> correction(Setting setting, int c) const override {
    if (!effort_.trellis || setting.quality > kHighestCorrectedQuality) return std::nullopt;
    if (c > 0 && !sharpens_chroma_) return std::nullopt;  // Repeated corrections would sharpen it.
    return recipe(c);
  }

  Objective objective(Setting setting, const Header& header, int c, const Spectrum& spectrum) const override {
    executor_.enter(Stage::kQuantization);
    const Frame frame(header);
    const double coarseness = coarseness_at(setting.quality);
    Objective objective = {.fits_steps = true,
                           .dead_zone = {model_.dead_zone_bits, model_.dead_zone_bits_per_zero}};
    ErrorWeights& weights = objective.weights;
    const FrequencyWeights by_frequency(model_, coarseness);
    for (int i = 0; i < 64; ++i) {
      const PixelFrequency frequency(frame, c, i);
      const TermWeights terms = c == 0 ? by_frequency.of_luma(frequency) : by_frequency.of_chroma(frequency);
      const double scale = upsampled_energy(frame, c, i) / (coarseness * coarseness);
      for (int t = 0; t < kWeightTerms; ++t) weights.frequencies[t][i] = static_cast<float>(terms[t] * scale);
    }
    weights.blocks = subsample_factors(sensitivity_.factors[c], frame, c);
    emphasize_worst_blocks(spectrum, steps_for_weights(spectrum, weights, c, model_), c, model_, weights,
                           executor_);

    const BlockTable steps = steps_for_weights(spectrum, weights, c, model_);
    for (int i = 0; i < 64; ++i) {
      objective.steps[i] = nearest_step(steps[i]);
      for (BlockTable& term : weights.frequencies) term[i] /= static_cast<float>(setting.lambda_scale);
    }
    return objective;
  }

 private:
  const VisualModel& model_;
  Executor& executor_;
  Effort effort_;
  bool is_gray_;
  bool sharpens_chroma_;
  Sensitivity sensitivity_;
};

}  // namespace

std::unique_ptr<Tuning> make_visual_tuning(const SearchPlan& plan, ImageView image, const VisualModel& model,
                                           Executor& executor) {
  return std::make_unique<VisualTuning>(plan, image, model, executor);
}

}  // namespace octile::codec
