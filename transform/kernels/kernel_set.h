// What the generator writes for each algorithm.
#pragma once

#include <algorithm>
#include <array>
#include <string_view>

#include "octile/block_transform.h"
#include "transform/algorithms/plan.h"

namespace octile::transform {

inline constexpr std::string_view kDefaultAlgorithm = "storn";
/// The decoder's choice for the sizes that the default lacks.
inline constexpr std::string_view kAnyLengthAlgorithm = "stasinski";

/// An inverse that makes size × size samples from the lowest extent × extent coefficients.
struct InverseShape {
  int size;
  int extent;
};

/// Within a size, the cheapest comes first. The sizes other than 8 serve scaled decoding.
inline constexpr std::array<InverseShape, 19> kInverseShapes = {{{1, 1},
                                                                 {2, 2},
                                                                 {3, 3},
                                                                 {4, 4},
                                                                 {5, 5},
                                                                 {6, 6},
                                                                 {7, 7},
                                                                 {8, 1},
                                                                 {8, 2},
                                                                 {8, 4},
                                                                 {8, 8},
                                                                 {9, 8},
                                                                 {10, 8},
                                                                 {11, 8},
                                                                 {12, 8},
                                                                 {13, 8},
                                                                 {14, 8},
                                                                 {15, 8},
                                                                 {16, 8}}};

using BatchFunction = void (*)(const Lanes* input, const BlockTable& factors, Lanes* output);

struct KernelSet {
  BatchFunction forward;
  std::array<BatchFunction, kInverseShapes.size()> inverses;  ///< Null where none is generated
};

struct ScaleSet {
  const BlockTable* forward;
  std::array<const BlockTable*, kInverseShapes.size()> inverses;
};

/// The `scale` of a ForwardKernel or an InverseKernel that runs this plan's graph.
inline BlockTable kernel_scale(const Plan& plan) {
  const std::vector<double> scale = plan.block_scale();
  const int n = plan.length;
  BlockTable table{};
  for (int v = 0; v < std::min(n, 8); ++v) {
    for (int u = 0; u < std::min(n, 8); ++u) table[8 * v + u] = static_cast<float>(scale[n * v + u] * n / 8);
  }
  return table;
}

}  // namespace octile::transform
