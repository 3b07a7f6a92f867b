// Short transforms in which every path from an input to an output meets exactly one product, if only by 1.
// That is what lets them nest.
#pragma once

#include <functional>

#include "transform/algorithms/real_dft.h"

namespace octile::transform {

/// Whether a product feeds the cosine sums or the sine sums of a DFT.
enum class Half { kCosine, kSine };

using ProductLayer = std::function<Signal(Signal operand, double constant, Half half)>;

/// The DFT of an odd number of samples, whose products are left to `multiply`, always in the same order.
/// Winograd's modules for 3, 5, 7 and 9 have 3, 6, 9 and 11 of them. Other lengths are a direct sum.
RealDft one_layer_dft(const Signals& x, const ProductLayer& multiply);

/// `factor` times the DCT of 1, 2, 4, 8, 16, … samples, in 1, 2, 5, 14, 41, … products.
Signals one_layer_dct(const Signals& x, double factor);

}  // namespace octile::transform
