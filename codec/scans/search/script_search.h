// Finds the scans that code a picture's coefficients in the fewest bytes.
#pragma once

#include <optional>

#include "codec/scans/script.h"

namespace octile::codec {

Script search_progressive_script(const Coefficients& picture, Executor& executor);

/// Baseline, progressive with a searched script, or if `progressive` is unset the smaller of the two.
Bytes make_smallest_file(const Coefficients& picture, std::optional<bool> progressive,
                         const FileLayout& layout, Executor& executor);

}  // namespace octile::codec
