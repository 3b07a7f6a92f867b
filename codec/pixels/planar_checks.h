#pragma once

#include <algorithm>
#include <cstdlib>

#include "octile/error.h"
#include "octile/header.h"
#include "octile/planes.h"

namespace octile::codec {

inline SamplingFactors factors_of(const Component& component) {
  return {component.horizontal_sampling, component.vertical_sampling};
}

/// T.81 table B.2
constexpr bool are_legal(SamplingFactors factors) {
  return std::min(factors.horizontal, factors.vertical) >= 1 &&
         std::max(factors.horizontal, factors.vertical) <= 4;
}

/// Whether some plane has fewer samples than the picture has pixels.
inline bool is_subsampled(const PlanarView& view) {
  for (int c = 1; c < view.components; ++c) {
    if (view.planes[c].sampling != view.planes[0].sampling) return true;
  }
  return false;
}

/// Throws Error unless the view describes memory that can hold its samples.
inline void check_planes(const PlanarView& view) {
  const auto require = [](bool holds, const char* rule) {
    if (!holds) throw Error(ErrorKind::kInvalid, rule);
  };
  require(view.components >= 1 && view.components <= 4, "a picture has from 1 to 4 planes");
  for (int c = 0; c < view.components; ++c)
    require(are_legal(view.planes[c].sampling), "sampling factors must be from 1 to 4");
  for (int c = 0; c < view.components; ++c) {
    const BasicPlaneView<const uint8_t>& plane = view.planes[c];
    require(plane.data != nullptr, "a plane has no memory");
    require(plane.step >= 1, "the step between a plane's samples must be at least 1");
    require(std::abs(plane.stride) > int64_t{view.plane_width(c) - 1} * plane.step,
            "a plane's stride is shorter than its rows");
  }
}

}  // namespace octile::codec
