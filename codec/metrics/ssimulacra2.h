// SSIMULACRA 2.1, by Jon Sneyers of Cloudinary, whose constants these are.
//
// Both pictures are halved five times in linear light. At each of the six scales, each plane of XYB gives
// three maps: of changed structure, of added edges (ringing, blocks) and of lost edges (blur). The score is a
// curve of the weighted sum of each map's mean and 4-norm.
#pragma once

#include <optional>

#include "codec/threads/executor.h"

namespace octile::codec {

/// A shorter side has no score.
inline constexpr int kSsimulacra2LeastSide = 8;

/// Holds a few rows of each scale, never a whole plane.
std::optional<double> ssimulacra2_score(ImageView original, ImageView distorted, Executor& executor);

}  // namespace octile::codec
