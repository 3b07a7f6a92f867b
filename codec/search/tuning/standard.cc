// Tune::kStandard: the caller's tables or those of T.81 annex K, and error priced by their steps.

#include <algorithm>

#include "codec/search/tuning/tuning.h"

namespace octile::codec {
namespace {

// The bits that an error of one step is worth. These keep pictures looking as good as without the trellis.
// Errors in DC show as blotches, so they are dear.
constexpr double kStandardLumaBits = 4;
constexpr double kStandardChromaBits = 12;
constexpr double kStandardDcBits = 100;

/// Falls with the step, not with its square, which would wipe out fine texture.
double standard_weight(const QuantTable& steps, int c, int i) {
  constexpr int kLowFrequency = 9;  // Row 1, column 1
  if (i == 0) return kStandardDcBits / steps[0] / steps[0];
  return (c == 0 ? kStandardLumaBits : kStandardChromaBits) / steps[i] / steps[kLowFrequency];
}

class StandardTuning : public Tuning {
 public:
  StandardTuning(const SearchPlan& plan, ImageView image)
      : effort_(plan.effort), sharpens_chroma_(effort_.exhaustive && !is_drawn(image)) {}

  std::vector<Subsampling> subsamplings(Setting /*setting*/) const override { return {Subsampling::k420}; }

  Recipe recipe(int c) const override {
    return {kYccMixtures[c], sharpens_chroma_ ? kInverseTriangleFilter : kBoxFilter};
  }

  std::optional<Recipe> correction(Setting setting, int c) const override {
    if (c > 0 || !effort_.exhaustive || setting.quality > kHighestCorrectedQuality) return std::nullopt;
    return recipe(c);
  }

  Objective objective(Setting setting, const Header& header, int c,
                      const Spectrum& /*spectrum*/) const override {
    Objective objective = {.steps = header.components[c].quant_table};
    for (int i = 0; i < 64; ++i) {
      objective.weights.frequencies[0][i] =
          static_cast<float>(standard_weight(objective.steps, c, i) / setting.lambda_scale);
    }
    // Without the trellis, a plain quality rounds to the nearest level, as the direct encoder does.
    const double share = effort_.trellis ? 1 : 1 - 1 / setting.lambda_scale;
    objective.dead_zone.bits = static_cast<float>(kTypicalLevelBits * share);
    return objective;
  }

 private:
  Effort effort_;
  bool sharpens_chroma_;
};

}  // namespace

std::unique_ptr<Tuning> make_standard_tuning(const SearchPlan& plan, ImageView image) {
  return std::make_unique<StandardTuning>(plan, image);
}

}  // namespace octile::codec
