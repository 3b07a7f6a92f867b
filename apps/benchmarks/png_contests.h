#pragma once

#include <vector>

#include "apps/benchmarks/contest.h"
#include "apps/benchmarks/pictures.h"
#include "octile/encode.h"

namespace octile::app {

/// PNG to JPEG and back, as the program converts them, beside libpng joined to libjpeg-turbo. `pictures` must
/// outlive the contests.
std::vector<Contest> png_contests(const Pictures& pictures, const BlockTransform& transform, Isa isa);

}  // namespace octile::app
