#pragma once

// The options of encode for the rarer kinds of input and output, and which options exclude them.

#include "apps/commands/encode.h"

namespace octile::app {

std::vector<Option> file_kind_options(EncodeSettings& settings);

/// Throws UsageError, which names both options. `target` is the target that was given, such as
/// "--target-size", or "".
void check_file_kind(const EncodeSettings& settings, const std::string& target);

}  // namespace octile::app
