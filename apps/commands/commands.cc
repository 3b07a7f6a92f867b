#include "apps/commands/commands.h"

#include "apps/lab/commands.h"

namespace octile::app {

std::vector<Command> all_commands() {
  std::vector<Command> commands = {encode_command(), decode_command(), optimize_command(), edit_command(),
                                   info_command()};
  for (Command& command : lab_commands()) commands.push_back(std::move(command));
  return commands;
}

}  // namespace octile::app
