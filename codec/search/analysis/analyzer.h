// Between the picture and coefficients, for an encoder that looks at what it has made.
#pragma once

#include "codec/search/analysis/residual.h"
#include "codec/threads/executor.h"

namespace octile::codec {

/// How a component's samples are made from pixels.
struct Recipe {
  Mixture mixture;
  HalvingFilter filter;
};

class Analyzer {
 public:
  /// All three must outlive it.
  Analyzer(ImageView image, const BlockTransform& transform, Executor& executor);

  /// Component `c` of the picture.
  Spectrum analyze(const Frame& frame, int c, const Recipe& recipe) const;

  /// Makes the pixels that a decoder would show.
  void render(const Coefficients& picture, Image& shown) const;

  /// What component `c` of `picture` would have to be to cancel the error left in its rendering. That error
  /// includes the other components', and leaves out what the decoder's clamping has removed.
  Spectrum correct(const Coefficients& picture, ImageView shown, int c, const Recipe& recipe) const;

 private:
  class RowAnalyzer;

  Spectrum transform_difference(const Frame& frame, int c, const Recipe& recipe, const ImageView* shown,
                                const Coefficients* picture) const;

  ImageView image_;
  const BlockTransform& transform_;
  ForwardKernel kernel_;
  Executor& executor_;
  const ResidualKernels& kernels_;
};

}  // namespace octile::codec
