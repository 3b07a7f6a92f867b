// What a quality means to the search: the steps to start from, and the price of error in bits.
#pragma once

#include "codec/encoder/plan.h"
#include "codec/search/analysis/analyzer.h"

namespace octile::codec {

/// A point on the way from small files to good ones.
struct Setting {
  double quality = 75;
  /// Above 1, bits count for that much more than the quality implies. It fills the gaps between the sizes
  /// that whole steps give.
  double thrift = 1;
};

class Tuning {
 public:
  /// The plan must outlive it.
  Tuning(const SearchPlan& plan, Setting setting, ImageView image);

  double quality() const { return setting_.quality; }
  bool fits_tables() const { return plan_.tune == Tune::kPsnr; }

  /// Whether to decode a draft and correct it. Below a step of a few levels, the decoder's rounding would be
  /// all that there is to see.
  bool corrects() const;

  Recipe recipe(int c) const;
  /// For Analyzer::correct().
  Recipe correcting_recipe(int c) const;

  /// Gives `header` its first quantisation tables.
  void set_tables(Header& header) const;

  /// With Tune::kPsnr, the step of frequency `i` before it is fitted to the picture.
  int usual_step(const Frame& frame, int c, int i) const;

  /// For each frequency of a component, the bits that a squared error of 1 is worth.
  BlockTable error_weights(const Header& header, int c) const;

  /// With Tune::kPsnr, the bits that a squared error of 1 in one colour channel of one pixel is worth.
  double pixel_weight() const;

  /// Where there is no trellis, or none yet, a coefficient must remove this many bits' worth of error.
  float dead_zone_bits() const;

 private:
  const SearchPlan& plan_;
  Setting setting_;
  bool is_gray_;
  bool sharpens_chroma_;
  double step_;  // With Tune::kPsnr, of a frequency of luma that most blocks use
};

}  // namespace octile::codec
