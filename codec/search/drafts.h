// Makes the coefficients of one setting: chroma first, so that luma can make up for some of its error.
#pragma once

#include <map>
#include <optional>

#include "codec/search/fitter.h"

namespace octile::codec {

struct Draft {
  double quality;
  Subsampling subsampling;
  Coefficients picture;
  Script script;
};

class Drafter {
 public:
  /// All three must outlive it.
  Drafter(ImageView image, const EncodePlan& plan, Executor& executor);

  Draft draft(Setting setting);

  double psnr(const Draft& draft);

 private:
  /// Transformed once, for all settings.
  const Spectrum& spectrum(Subsampling subsampling, int c, const Tuning& tuning);

  Draft begin(Subsampling subsampling, const Tuning& tuning);
  Draft begin_at_best_subsampling(const Tuning& tuning);
  void fit(Draft& draft, std::span<const Aim> aims, const Tuning& tuning, int rounds);
  void fit_luma(Draft& draft, const Tuning& tuning, int rounds);
  void fit_chroma_again(Draft& draft, const Tuning& tuning);

  ImageView image_;
  const SearchPlan& plan_;
  Executor& executor_;
  Analyzer analyzer_;
  std::map<std::pair<Subsampling, int>, Spectrum> spectra_;
  Image shown_;
};

}  // namespace octile::codec
