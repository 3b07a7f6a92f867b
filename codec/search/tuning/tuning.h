// What a quality means to the search: the steps to start from, and the price of error in bits.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "codec/encoder/plan.h"
#include "codec/search/analysis/analyzer.h"
#include "codec/search/trellis/objective.h"

namespace octile::codec {

/// A point on the way from small files to good ones.
struct Setting {
  double quality = 75;
  /// Multiplies the Lagrange multiplier λ, the price of a bit, that the quality implies, and leaves the steps
  /// alone. It fills the gaps between the sizes that whole steps give.
  double lambda_scale = 1;
};

/// One for each Tune. It belongs to one picture, and serves every setting that is tried on it.
class Tuning {
 public:
  virtual ~Tuning() = default;

  /// The subsamplings to try if the caller has not chosen one.
  virtual std::vector<Subsampling> subsamplings(Setting setting) const = 0;

  /// Decides among several subsamplings: the bits that a squared error of 1 in one channel of a pixel is
  /// worth.
  virtual double pixel_weight(Setting /*setting*/) const { return 0; }

  /// If that of luma has a `black_slope`, luma is analysed over the chroma that has been chosen.
  virtual Recipe recipe(int c) const = 0;

  /// For Analyzer::correct(). Unset if the component is not to be corrected.
  virtual std::optional<Recipe> correction(Setting setting, int c) const = 0;

  /// `header` has the standard tables of the setting's quality, and `spectrum` is that of component `c`.
  virtual Objective objective(Setting setting, const Header& header, int c,
                              const Spectrum& spectrum) const = 0;
};

/// The plan must outlive the result.
std::unique_ptr<Tuning> make_standard_tuning(const SearchPlan& plan, ImageView image);
std::unique_ptr<Tuning> make_psnr_tuning(const SearchPlan& plan);

/// About what a lone level of ±1 costs, with its sign.
inline constexpr float kTypicalLevelBits = 4;

/// Above this quality steps are so small that a correction would see nothing but the decoder's rounding.
inline constexpr double kHighestCorrectedQuality = 99.33;

}  // namespace octile::codec
