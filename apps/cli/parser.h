#pragma once

#include <string>
#include <vector>

#include "apps/cli/command.h"

namespace octile::app {

/// Applies the options among `arguments`, which follow the command's name, and returns the operands. Throws
/// UsageError, which for a mistake that it recognises shows the command that was meant.
std::vector<std::string> parse_arguments(const Command& command, const std::vector<std::string>& arguments);

}  // namespace octile::app
