#include "apps/cli/suggestions.h"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "apps/base/failure.h"
#include "apps/base/text.h"

namespace octile::app {
namespace {

template <class Predicate>
const Option* find_option(const Command& command, const Predicate& matches) {
  const auto found = std::find_if(command.options.begin(), command.options.end(), matches);
  return found == command.options.end() ? nullptr : &*found;
}

const Option* option_named(const Command& command, std::string_view name) {
  return find_option(command, [&](const Option& option) { return option.name == name; });
}

/// What the switches of cjpeg and djpeg are called here.
std::string_view translated(std::string_view name) {
  constexpr std::pair<std::string_view, std::string_view> kSwitches[] = {
      {"outfile", "output"},      {"sample", "sampling"},
      {"rgb", "color-space=rgb"}, {"grayscale", "subsampling=gray"},
      {"optimize", "effort=1"},   {"pnm", "format=pnm"}};
  for (const auto& [theirs, ours] : kSwitches) {
    if (name == theirs) return ours;
  }
  return name;
}

[[noreturn]] void refuse_option(const Command& command, std::vector<std::string> arguments, size_t index) {
  const std::string typed = arguments[index];
  const std::string cause = fmt::format("{} has no option '{}'", command.name, typed);
  if (access(typed.c_str(), F_OK) == 0) {
    arguments[index] = "./" + typed;
    throw UsageError(cause + suggestion(command.name, arguments));
  }
  const std::string_view meant = translated(std::string_view(typed).substr(typed.starts_with("--") ? 2 : 1));
  const size_t equals = std::min(meant.find('='), meant.size());
  std::vector<std::string> names;
  names.reserve(command.options.size());
  for (const Option& option : command.options) names.push_back(option.name);
  const std::string nearest = nearest_choice(meant.substr(0, equals), names);
  if (nearest.empty())
    throw UsageError(fmt::format("{}; 'octile {} --help' lists them", cause, command.name));
  arguments[index] = fmt::format("--{}{}", nearest, meant.substr(equals));
  throw UsageError(cause + suggestion(command.name, arguments));
}

/// In "--strip exif", exif would be taken for a file.
void check_detached_value(const Command& command, const Option& option, std::vector<std::string> arguments,
                          size_t index) {
  if (index + 1 == arguments.size()) return;
  const std::string next = arguments[index + 1];
  const bool is_value = std::count(option.choices.begin(), option.choices.end(), split(next, ',')[0]) > 0;
  if (!is_value || access(next.c_str(), F_OK) == 0) return;
  arguments[index] += "=" + next;
  arguments.erase(arguments.begin() + index + 1);
  throw UsageError(
      fmt::format("--{} takes its value after '='{}", option.name, suggestion(command.name, arguments)));
}

/// Insertions, deletions, replacements and swaps of neighbours that turn `a` into `b`.
size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  std::vector<size_t> above = row;
  for (size_t i = 1; i <= a.size(); ++i) {
    const std::vector<size_t> two_above = std::exchange(above, row);
    row[0] = i;
    for (size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      const bool swapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
      if (swapped) row[j] = std::min(row[j], two_above[j - 2] + 1);
    }
  }
  return row.back();
}

}  // namespace

std::string nearest_choice(std::string_view text, const std::vector<std::string>& choices) {
  const std::string typed = lower_case(text);
  std::string nearest;
  size_t least = std::min<size_t>(typed.size() / 3, 3) + 1;
  for (const std::string& choice : choices) {
    const bool abbreviates = typed.size() >= 3 && choice.starts_with(typed);
    const size_t distance = abbreviates && choice != typed ? 1 : edit_distance(typed, choice);
    if (distance < least) {
      least = distance;
      nearest = choice;
    }
  }
  return nearest;
}

std::string suggestion(std::string_view command, const std::vector<std::string>& arguments) {
  std::string text = fmt::format("; try: octile {}", command);
  for (const std::string& argument : arguments) text.append(" ").append(shell_word(argument));
  return text;
}

void check_option_names(const Command& command, const std::vector<std::string>& arguments) {
  for (size_t i = 0; i < arguments.size() && arguments[i] != "--"; ++i) {
    const std::string_view argument = arguments[i];
    if (argument.size() < 2 || argument[0] != '-') continue;
    const bool is_long = argument[1] == '-';
    const std::string_view rest = argument.substr(is_long ? 2 : 1);
    const std::string_view name = rest.substr(0, rest.find('='));
    const Option* option =
        is_long ? option_named(command, name)
                : find_option(command, [&](const Option& known) { return known.letter == rest[0]; });
    const bool has_value = is_long ? name != rest : rest.size() > 1;
    const bool misread = !is_long && has_value &&
                         (option_named(command, name) != nullptr || translated(name) != name ||
                          access(arguments[i].c_str(), F_OK) == 0);
    if (option == nullptr || misread) refuse_option(command, arguments, i);
    if (has_value && option->value.empty())
      throw UsageError(fmt::format("--{} takes no value", option->name));
    if (is_long && has_value && rest.size() == name.size() + 1)
      throw UsageError(fmt::format("--{} needs a value after '='", option->name));
    if (has_value || option->value.empty()) continue;
    if (option->value_is_optional) {
      check_detached_value(command, *option, arguments, i);
    } else if (++i == arguments.size()) {
      throw UsageError(fmt::format("--{} needs a value: --{} {}", option->name, option->name, option->value));
    }
  }
}

std::vector<std::string> with_value_replaced(std::vector<std::string> arguments, const Option& option,
                                             std::string_view wrong, std::string_view right) {
  const std::string flag = "--" + option.name;
  for (size_t i = 0; i < arguments.size(); ++i) {
    const bool attached = arguments[i].starts_with(flag + "=");
    if (!attached && (i == 0 || arguments[i - 1] != flag)) continue;
    const size_t start = attached ? flag.size() + 1 : 0;
    std::vector<std::string> items;
    for (const std::string_view item : split(std::string_view(arguments[i]).substr(start), ',')) {
      items.emplace_back(lower_case(trimmed(item)) == lower_case(wrong) ? right : item);
    }
    arguments[i] = arguments[i].substr(0, start) + joined(items, ",");
  }
  return arguments;
}

}  // namespace octile::app
