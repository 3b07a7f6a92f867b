// Between the picture and coefficients, for an encoder that looks at what it has made.
#pragma once

#include <optional>

#include "codec/search/analysis/residual.h"
#include "codec/threads/executor.h"

namespace octile::codec {

/// How a component's samples are made from pixels.
struct Recipe {
  Mixture mixture;
  HalvingFilter filter;
  /// If set, differences are mixed by ResidualKernels::mix_by_light(), and this is its `black_slope`.
  std::optional<uint8_t> black_slope = {};
};

/// The squared error, over all pixels, that an error of 1 in coefficient `i` of component `c` makes once the
/// decoder has upsampled it.
double upsampled_energy(const Frame& frame, int c, int i);

/// Whether most pixels equal their neighbours, as in a chart. Sharpened chroma would ring at its hard edges.
bool is_drawn(ImageView image);

class Analyzer {
 public:
  /// All three must outlive it.
  Analyzer(ImageView image, const BlockTransform& transform, Executor& executor);

  /// Component `c` of the picture.
  Spectrum analyze(const Frame& frame, int c, const Recipe& recipe) const;

  /// Makes the pixels that a decoder would show.
  void render(const Coefficients& picture, Image& shown) const;

  /// Overwrites `spectrum` with what component `c` of `picture` would have to be to cancel the error left in
  /// its rendering. That error includes the other components', and leaves out what the decoder's clamping has
  /// removed.
  void correct(const Coefficients& picture, ImageView shown, int c, const Recipe& recipe,
               Spectrum& spectrum) const;

 private:
  class RowAnalyzer;

  void transform_difference(const Frame& frame, int c, const Recipe& recipe, const ImageView* shown,
                            const Coefficients* picture, Spectrum& spectrum) const;

  ImageView image_;
  const BlockTransform& transform_;
  ForwardKernel kernel_;
  Executor& executor_;
  const ResidualKernels& kernels_;
};

}  // namespace octile::codec
