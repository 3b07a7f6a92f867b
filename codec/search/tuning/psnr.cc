// Tune::kPsnr: every squared error in red, green or blue costs the same.

#include <algorithm>
#include <cmath>

#include "codec/quantization/tables.h"
#include "codec/search/tuning/tuning.h"

namespace octile::codec {
namespace {

// The change in one component that cancels most of an error in RGB, if the other two stay as they are. Luma
// moves all three channels alike, so for it that is their mean.
constexpr std::array<Mixture, 3> kCancellingMixtures = {
    {{10923, 10922, 10923}, {0, -3461, 17820}, {18557, -9452, 0}}};

// An error of 1 in Y, Cb or Cr makes a squared error of 3, 3.26 or 2.48 in RGB. Once luma has cancelled its
// share, 2.58 and 2.32 remain for chroma; it does so only at frequencies that it codes.
constexpr std::array<double, 3> kChannelWeights = {1, 2.8 / 3, 2.38 / 3};

// The bits that an error of one step is worth. At high rates theory gives 6 / ln 2, or 8.7, for the best
// PSNR.
constexpr double kFittedStepBits = 9.5;

// The more levels are zero, the larger the best step, and DC has the fewest zeros.
constexpr double kDcStepShare = 0.9;

/// The step of a frequency of luma that most blocks use. It is 1 at quality 100, and grows as the 5/8 power
/// of the standard tables' scale, which gives files of about their size.
double luma_step_at(double quality) {
  constexpr double kStepAtOnePercent = 1.25;
  const double root = std::sqrt(scale_percent(quality));
  return 1 + kStepAtOnePercent * root * std::sqrt(std::sqrt(root));
}

/// Steps cannot fall below 1, so towards quality 100 error must grow dear faster than they shrink. It is
/// priced as for this step, which is the real one from 3 up, and falls evenly from there to a fifth.
double priced_step(double step) {
  constexpr double kLeastTrueStep = 3;
  constexpr double kDiscountAtOne = 0.8;
  return step - kDiscountAtOne * std::max(0.0, (kLeastTrueStep - step) / (kLeastTrueStep - 1));
}

class PsnrTuning : public Tuning {
 public:
  explicit PsnrTuning(const SearchPlan& plan)
      : effort_(plan.effort), is_gray_(plan.subsampling == Subsampling::kGray) {}

  std::vector<Subsampling> subsamplings(Setting /*setting*/) const override {
    return {Subsampling::k420, Subsampling::k444};
  }

  double pixel_weight(Setting setting) const override {
    const double step = priced_step(luma_step_at(setting.quality));
    return kFittedStepBits / (step * step * setting.lambda_scale);
  }

  Recipe recipe(int c) const override { return {kYccMixtures[c], kInverseTriangleFilter}; }

  std::optional<Recipe> correction(Setting setting, int c) const override {
    if (setting.quality > kHighestCorrectedQuality || (is_gray_ && !effort_.exhaustive)) return std::nullopt;
    return is_gray_ ? recipe(c) : Recipe{kCancellingMixtures[c], kInverseTriangleFilter};
  }

  Objective objective(Setting setting, const Header& header, int c,
                      const Spectrum& /*spectrum*/) const override {
    const Frame frame(header);
    const double luma_step = luma_step_at(setting.quality);
    const double weight = pixel_weight(setting);
    Objective objective = {.fits_steps = true, .dead_zone = {kTypicalLevelBits}};
    for (int i = 0; i < 64; ++i) {
      const double energy = kChannelWeights[c] * upsampled_energy(frame, c, i);
      objective.steps[i] = nearest_step(luma_step * (i == 0 ? kDcStepShare : 1) / std::sqrt(energy));
      objective.weights.frequencies[0][i] = static_cast<float>(weight * energy);
    }
    return objective;
  }

 private:
  Effort effort_;
  bool is_gray_;
};

}  // namespace

std::unique_ptr<Tuning> make_psnr_tuning(const SearchPlan& plan) {
  return std::make_unique<PsnrTuning>(plan);
}

}  // namespace octile::codec
