#pragma once

#include <string>

#include "octile/execution.h"
#include "octile/image.h"

namespace octile::testing {

/// A line with a hash for each of the library's jobs, done on an RGB picture in many ways. Nothing but the
/// picture may change the text: not the CPU, the compiler, the threads or the caller's rounding mode.
std::string fingerprints(ImageView image, const Execution& execution);

}  // namespace octile::testing
