// The environment variables, which choose what libjpeg's interface cannot say.
#pragma once

#include <optional>

#include "bindings/libjpeg/common/abi.h"
#include "octile/encode.h"

namespace octile::libjpeg {

struct Environment {
  const BlockTransform* transform = nullptr;  ///< OCTILE_DCT; never null once read
  std::optional<int> effort;                  ///< OCTILE_EFFORT
  Tune tune = Tune::kStandard;                ///< OCTILE_TUNE
  Execution execution;                        ///< OCTILE_THREADS and OCTILE_MAX_PIXELS
};

/// Fails, with the variable's name and its choices, if one has a value that means nothing. An empty one
/// counts as unset.
Environment read_environment(Object object);

/// libjpeg's own JPEGMEM, in bytes, or 0. It counts thousands of bytes, or millions if an M follows.
long memory_limit_from_environment();

}  // namespace octile::libjpeg
