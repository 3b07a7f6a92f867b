// The only file that includes CLI11, which is slow to compile.

#include "apps/cli/parser.h"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>

#include "apps/base/text.h"
#include "apps/cli/suggestions.h"
#include "notation/values.h"

namespace octile::app {
namespace {

bool is_flag(const Option& option) { return option.value.empty() || option.value_is_optional; }

void apply_option(const Command& command, const Option& option, std::string_view value,
                  const std::vector<std::string>& arguments) {
  const std::string subject = "--" + option.name + ": ";
  try {
    // CLI11 gives a flag without a value as "true".
    option.apply(is_flag(option) && value == "true" ? "" : value);
  } catch (const UnknownChoice& mistake) {
    const std::string nearest = nearest_choice(mistake.typed, mistake.choices);
    if (nearest.empty()) throw UsageError(subject + mistake.what());
    throw UsageError(
        subject + mistake.what() +
        suggestion(command.name, with_value_replaced(arguments, option, mistake.typed, nearest)));
  } catch (const std::exception& failure) {
    throw UsageError(subject + cause_of(failure));
  }
}

void check_operand_count(const Command& command, size_t count) {
  if (count >= command.min_operands && count <= command.max_operands) return;
  const std::string wanted = command.max_operands == 0 ? " takes no files" : " needs " + command.operands;
  const std::string given = count == 0 ? "" : ", but has " + counted(count, "argument");
  const std::string example =
      command.examples.empty() ? "" : "; for example: octile " + command.examples[0].arguments;
  throw UsageError(command.name + wanted + given + example);
}

}  // namespace

std::vector<std::string> parse_arguments(const Command& command, const std::vector<std::string>& arguments) {
  check_option_names(command, arguments);
  CLI::App parser;
  parser.set_help_flag();
  parser.allow_extras();  // Operands are taken as extras, since CLI11 would split a name such as "[a,b]".
  for (const Option& option : command.options) {
    const std::string names =
        (option.letter != 0 ? std::string{'-', option.letter, ','} : "") + "--" + option.name;
    (is_flag(option) ? parser.add_flag(names) : parser.add_option(names))->take_all();
  }
  const auto end_of_options = std::find(arguments.begin(), arguments.end(), "--");
  try {
    parser.parse(std::vector<std::string>(std::make_reverse_iterator(end_of_options), arguments.rend()));
  } catch (const CLI::ParseError& error) {
    throw UsageError(error.what());
  }

  const std::vector<CLI::Option*> known = parser.get_options();
  std::vector<size_t> uses(known.size());
  for (const CLI::Option* used : parser.parse_order()) {
    const size_t index = std::find(known.begin(), known.end(), used) - known.begin();
    apply_option(command, command.options[index], used->results().at(uses[index]++), arguments);
  }

  std::vector<std::string> operands = parser.remaining();
  if (end_of_options != arguments.end()) operands.insert(operands.end(), end_of_options + 1, arguments.end());
  check_operand_count(command, operands.size());
  return operands;
}

}  // namespace octile::app
