#pragma once

#include <vector>

#include "apps/cli/command.h"

namespace octile::app {

Command encode_command();
Command decode_command();
Command optimize_command();
Command edit_command();
Command info_command();

/// Those above, then the laboratory's.
std::vector<Command> all_commands();

}  // namespace octile::app
