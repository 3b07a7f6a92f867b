// How much an error would show in each square of 8×8 pixels, whatever the quality.
//
// SSIMULACRA2 divides the variance of an error by the local variance of the picture, at each scale and in
// each plane of XYB. So a block's factor is that masking, times the square of how far an error of one level
// in Y, Cb or Cr moves XYB at the block's colour.
#pragma once

#include <vector>

#include "codec/search/trellis/objective.h"
#include "codec/search/visual/model.h"
#include "codec/threads/executor.h"
#include "octile/image.h"

namespace octile::codec {

/// The terms of the weights, which VisualModel describes.
enum LumaTerm { kTextureTerm, kEdgeTerm, kLuma4Term, kLuma8Term };
enum ChromaTerm { kRedTerm, kColorTerm, kBlue8Term, kBlue16Term };

struct Sensitivity {
  /// For each component, at the resolution of luma.
  std::vector<BatchGrid<BlockFactors>> factors;

  /// The variance that halving chroma would lose, with the factor of kColorTerm. It is a mean over blocks in
  /// which each counts by its own loss, so that the plain parts of a screenshot do not dilute its coloured
  /// text.
  double chroma_detail = 0;
};

/// `components` is 1 or 3.
Sensitivity measure_sensitivity(ImageView image, int components, const VisualModel& model,
                                Executor& executor);

}  // namespace octile::codec
