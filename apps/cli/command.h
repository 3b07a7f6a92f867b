#pragma once

// Commands are plain data. The parser, --help, the manual page and shell completion all read the same
// description.

#include <functional>
#include <limits>
#include <string>
#include <string_view>
#include <vector>

#include "apps/base/failure.h"

namespace octile::app {

struct Option {
  std::string name = {};  ///< Without its dashes
  char letter = 0;
  /// What the help calls the value; empty for a flag. Shells complete FILE and OUTPUT.
  std::string value = {};
  std::string help = {};  ///< Lower case, without a full stop
  /// Called for each use, in the order of the command line, with "" where there is no value. An exception
  /// becomes a usage error that names the option.
  std::function<void(std::string_view value)> apply = {};
  std::vector<std::string> choices = {};  ///< What shells offer for the value
  bool value_is_optional = false;         ///< Then it must be attached: --name=value
};

struct Example {
  std::string arguments;  ///< What follows "octile "
  std::string purpose;
};

inline constexpr size_t kAnyNumber = std::numeric_limits<size_t>::max();

struct Command {
  std::string name = {};
  std::string summary = {};      ///< One line, for the list of commands
  std::string description = {};  ///< Whole sentences; "\n" separates paragraphs.
  std::string operands = {};     ///< As the usage line shows them: "INPUT...", "A B"
  size_t min_operands = 0;
  size_t max_operands = kAnyNumber;
  std::vector<Option> options = {};
  std::vector<Example> examples = {};
  /// Runs after the options have been applied. It owns, through a shared_ptr, the settings that they write
  /// to.
  std::function<ExitStatus(const std::vector<std::string>& operands)> run = {};

  void add(const std::vector<Option>& more) { options.insert(options.end(), more.begin(), more.end()); }
};

}  // namespace octile::app
