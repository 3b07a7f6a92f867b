// What the three forms of Stasiński's algorithm share. Throughout, N = qL with q odd and L a power of two.
#pragma once

#include <vector>

#include "transform/algorithms/algorithm.h"
#include "transform/algorithms/real_dft.h"

namespace octile::transform {

inline int power_of_two_in(int n) { return n & -n; }

/// The input of the 4N-point DFT at an odd index (equation 2).
Signal mirrored_input(const Signals& x, int index);

/// The q inputs of the 4N-point DFT that lie 4L apart, from `first` on.
Signals strided_inputs(const Signals& x, int first);

using LineTransform = Signals (*)(const Signals&);

/// The DCT of length N from L real DFTs of length q. `dct` runs across their cosine sums, and `dst` across
/// their sine sums.
Signals finish_stasinski(const std::vector<RealDft>& odd_dfts, int q, LineTransform dct, LineTransform dst);

/// Σ x[n] sin(π(2n+1)k / 2N) for k from 1 to N, at any length.
Signals stasinski_dst(const Signals& x);

/// The description of one of the forms of the paper's section 4.
constexpr Algorithm other_stasinski_form(std::string_view name, std::string_view title,
                                         LineTransform forward) {
  return {.name = name,
          .title = title,
          .citation = "section 4 of Stasiński's paper",
          .is_other_form = true,
          .lengths = "any length up to 1024, the same as stasinski at powers of two",
          .has_length = any_length_up_to<1024>,
          .forward = forward};
}

}  // namespace octile::transform
