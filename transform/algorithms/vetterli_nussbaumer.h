#pragma once

#include <algorithm>

#include "transform/graph/graph.h"

namespace octile::transform {

/// The DCT and the DST that Stasiński uses for lengths that are powers of two.
Signals vetterli_nussbaumer_dct(const Signals& x);
Signals vetterli_nussbaumer_dst(const Signals& x);

/// The DST, Σ x[n] sin(π(2n+1)k / 2N) for k from 1 to N: the DCT of x with alternating signs, read backwards.
template <class Cosine>
Signals dst_by(Cosine dct, Signals x) {
  for (int i = 1; i < length(x); i += 2) x[i] = -x[i];
  Signals spectrum = dct(x);
  std::reverse(spectrum.begin(), spectrum.end());
  return spectrum;
}

}  // namespace octile::transform
