#include <algorithm>

#include "apps/base/text.h"
#include "apps/cli/help.h"
#include "apps/cli/parser.h"
#include "apps/cli/suggestions.h"
#include "apps/commands/commands.h"
#include "apps/files/temporary_file.h"
#include "apps/imageio/format.h"
#include "apps/lab/system/machine.h"
#include "apps/os/heap.h"
#include "apps/terminal/messages.h"
#include "notation/values.h"

namespace octile::app {
namespace {

using Arguments = std::vector<std::string>;

/// Removes the command's name from `arguments`. Options may come before it. Null if there is none.
const Command* take_command(const std::vector<Command>& commands, Arguments& arguments) {
  for (auto word = arguments.begin(); word != arguments.end(); ++word) {
    for (const Command& command : commands) {
      if (command.name != *word) continue;
      arguments.erase(word);
      return &command;
    }
    if (!arguments.front().starts_with('-')) break;
  }
  return nullptr;
}

[[noreturn]] void refuse_command(const std::vector<Command>& commands, const Arguments& arguments) {
  std::vector<std::string> names;
  names.reserve(commands.size());
  for (const Command& command : commands) names.push_back(command.name);
  const std::string choices = "the commands are " + joined(names, ", ") + "; 'octile --help' describes them";
  if (arguments.empty() || arguments.front().starts_with('-'))
    throw UsageError("no command given; " + choices);
  const std::string cause = "'" + arguments.front() + "' is not a command";
  const bool looks_like_file = arguments.front().find_first_of("./") != std::string::npos;
  if (looks_like_file)
    throw UsageError(
        cause +
        suggestion(format_by_extension(arguments.front()) == Format::kJpeg ? "decode" : "encode", arguments));
  const std::string nearest = nearest_choice(arguments.front(), names);
  if (nearest.empty()) throw UsageError(cause + "; " + choices);
  throw UsageError(cause + suggestion(nearest, {arguments.begin() + 1, arguments.end()}));
}

ExitStatus run_program(Arguments arguments) {
  remember_arguments(arguments);
  if (!arguments.empty() && arguments.front() == "help") arguments.front() = "--help";
  const auto asks_for = [&](std::string_view option) {
    const auto end_of_options = std::find(arguments.begin(), arguments.end(), "--");
    return std::find(arguments.begin(), end_of_options, option) != end_of_options;
  };
  const std::vector<Command> commands = all_commands();
  const Command* command = take_command(commands, arguments);
  if (asks_for("--version")) {
    print_result("octile " OCTILE_VERSION "\n");
  } else if (asks_for("--help") || asks_for("-h")) {
    print_result(command != nullptr ? command_help(*command) : program_help(commands));
  } else if (command != nullptr) {
    return command->run(parse_arguments(*command, arguments));
  } else {
    refuse_command(commands, arguments);
  }
  return ExitStatus::kDone;
}

ExitStatus run_and_report(int argc, char** argv) {
  try {
    prepare_heap();
    return run_program({argv + std::min(argc, 1), argv + argc});
  } catch (const UsageError& error) {
    print_error(error.what());
    return ExitStatus::kUsage;
  } catch (const ReaderGone&) {
    return ExitStatus::kFailed;
  } catch (const std::exception& failure) {
    print_error(cause_of(failure));
    return ExitStatus::kFailed;
  }
}

}  // namespace
}  // namespace octile::app

int main(int argc, char** argv) {
  octile::app::reserve_standard_descriptors();
  octile::app::install_signal_handlers();
  return static_cast<int>(octile::app::run_and_report(argc, argv));
}
