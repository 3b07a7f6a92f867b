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

  /// The luma that, with the chroma of `picture`, shows the picture's own brightness. The recipe has a
  /// `black_slope`. It is a quicker correct(), which needs no luma to start from but knows nothing of
  /// clamping.
  Spectrum analyze_luma_over_chroma(const Coefficients& picture, const Recipe& recipe) const;

  /// Makes the pixels that a decoder would show.
  void render(const Coefficients& picture, Image& shown) const;

  /// Overwrites `spectrum` with what component `c` of `picture` would have to be to cancel the error left in
  /// its rendering. That error includes the other components', and leaves out what the decoder's clamping has
  /// removed.
  void correct(const Coefficients& picture, ImageView shown, int c, const Recipe& recipe,
               Spectrum& spectrum) const;

 private:
  class RowAnalyzer;

  /// What the picture is compared with: mid-grey if there are no pixels, and otherwise the rendering of
  /// `picture`, or of chroma alone if that is null.
  struct Base {
    ImageView pixels = {};
    const Coefficients* picture = nullptr;
  };

  void transform_difference(const Frame& frame, int c, const Recipe& recipe, const Base& base,
                            Spectrum& spectrum) const;
  void reconstruct(const Coefficients& picture, ColorSpace space, MutableImageView pixels) const;

  ImageView image_;
  const BlockTransform& transform_;
  ForwardKernel kernel_;
  Executor& executor_;
  const ResidualKernels& kernels_;
};

}  // namespace octile::codec
