#pragma once

// What each stored value of a sample becomes. Mostly it is only scaled. But 8 bits are enough only on a curve
// that follows the eye, and many viewers know no curve but sRGB's, so some pictures are moved to that curve.

#include <cstdint>
#include <span>
#include <vector>

#include "apps/imageio/raster.h"

namespace octile::app {

/// For each value that a stored sample's bytes can hold, its level from 0 to `top`. With a `curve`, that is
/// the level which stands for the same light in sRGB.
std::vector<uint16_t> make_levels(const SampleLayout& layout, int top, const ToneCurve& curve = {});

/// Whether rounding to 8 bits would merge values that look clearly different, as it does in the shadows of
/// linear light. `samples` is the whole picture, or empty if any value may occur.
bool rounding_makes_bands(const SampleLayout& layout, const ToneCurve& curve,
                          std::span<const uint8_t> samples = {});

}  // namespace octile::app
