// Finds the coefficients for one setting: chroma first, so that luma can make up for some of its error.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "codec/search/rdo_quantizer.h"
#include "codec/search/tuning/tuning.h"

namespace octile::codec {

/// All that a file is written from.
struct Candidate {
  Setting setting;
  Subsampling subsampling;
  Coefficients picture;
  Script script;
};

class CoefficientSearch {
 public:
  /// All four must outlive it.
  CoefficientSearch(ImageView image, const EncodePlan& plan, const Tuning& tuning, Executor& executor);

  Candidate run(Setting setting);

  /// Frees what is kept to make the next run() quicker.
  void forget_spectra() { analyses_.clear(); }

  /// The pixels that a decoder would show.
  Image render(const Candidate& candidate) const;

 private:
  /// A candidate on its way, with the objective of each component.
  struct Attempt : Candidate {
    std::vector<Objective> objectives;
  };

  /// A component is transformed once for all settings, unless its spectrum has been made to suit one setting.
  struct Analysis {
    Spectrum spectrum;
    bool is_corrected = false;
  };

  /// Whether the first levels are only a start. Without the trellis, that is left to Tune::kPsnr, which has
  /// luma to correct.
  bool refines() const { return plan_.effort.trellis || plan_.tune == Tune::kPsnr; }

  Analysis& analysis_of(Subsampling subsampling, int c);
  std::vector<ComponentGoal> goals_of(const Attempt& attempt, int first, int end);

  Attempt begin(Subsampling subsampling, Setting setting);
  Attempt begin_at_best_subsampling(Setting setting);

  /// Gives a component its objective, its first steps and its first levels.
  void round_off(Attempt& attempt, int c);

  // These work on the components from `first` to before `end`.
  void correct(const Attempt& attempt, int first, int end);
  void quantize(Attempt& attempt, int first, int end, int rounds);

  ImageView image_;
  const SearchPlan& plan_;
  const Tuning& tuning_;
  Executor& executor_;
  Analyzer analyzer_;
  std::map<std::pair<Subsampling, int>, Analysis> analyses_;
  Image shown_;
};

}  // namespace octile::codec
