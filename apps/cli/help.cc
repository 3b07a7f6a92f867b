#include "apps/cli/help.h"

#include <fmt/format.h>

#include <algorithm>

#include "apps/base/text.h"

namespace octile::app {
namespace {

constexpr size_t kHelpColumns = 80;

/// Breaks `text` into lines, the first of which continues one that is `indent` columns long.
std::string wrapped(std::string_view text, size_t indent) {
  std::string lines;
  size_t column = indent;
  for (const std::string_view word : split(text, ' ')) {
    if (column > indent && column + 1 + word.size() > kHelpColumns) {
      lines.append("\n").append(indent, ' ');
      column = indent;
    }
    const std::string_view gap = column > indent ? " " : "";
    lines.append(gap).append(word);
    column += gap.size() + word.size();
  }
  return lines + "\n";
}

std::string help_table(std::string_view title, const std::vector<HelpEntry>& entries) {
  constexpr size_t kWidestTerm = 24;
  size_t width = 0;
  for (const HelpEntry& entry : entries) width = std::max(width, std::min(entry.term.size(), kWidestTerm));
  std::string text = fmt::format("\n{}:\n", title);
  for (const HelpEntry& entry : entries) {
    const bool own_line = entry.term.size() > width;
    if (own_line) text += fmt::format("  {}\n", entry.term);
    text += fmt::format("  {:<{}}  {}", own_line ? "" : entry.term, width, wrapped(entry.meaning, width + 4));
  }
  return text;
}

std::string help_examples(const std::vector<Example>& examples) {
  std::string text = "\nExamples:\n";
  for (const Example& example : examples) {
    text += fmt::format("  octile {}\n      {}", example.arguments, wrapped(example.purpose, 6));
  }
  return text;
}

}  // namespace

std::vector<HelpEntry> exit_status_entries() {
  return {{"0", "done; harmless oddities earn at most a warning"},
          {"1", "a file failed, and nothing was written for it"},
          {"2", "wrong usage"},
          {"3", "written, but part of the picture was missing or damaged"}};
}

std::vector<HelpEntry> option_entries(const Command& command) {
  std::vector<HelpEntry> entries;
  for (const Option& option : command.options) {
    std::string term = (option.letter != 0 ? fmt::format("-{}, --", option.letter) : "--") + option.name;
    if (!option.value.empty())
      term += option.value_is_optional ? "[=" + option.value + "]" : " " + option.value;
    entries.push_back({term, option.help});
  }
  return entries;
}

std::string usage_line(const Command& command) {
  return std::string(trimmed(fmt::format("octile {} [OPTIONS] {}", command.name, command.operands)));
}

std::string program_help(const std::vector<Command>& commands) {
  std::vector<HelpEntry> entries;
  std::vector<Example> examples;
  for (const Command& command : commands) {
    entries.push_back({command.name, command.summary});
    if (!command.examples.empty()) examples.push_back(command.examples.front());
  }
  return fmt::format(
      "Octile, a {}\n\nUsage: octile COMMAND [OPTIONS] [INPUT...]\n       octile --version\n{}{}{}\n{}\n",
      kProgramSummary, help_table("Commands", entries), help_examples(examples),
      help_table("Exit status", exit_status_entries()), "'octile COMMAND --help' lists a command's options.");
}

std::string command_help(const Command& command) {
  std::string text = "Usage: " + usage_line(command) + "\n";
  for (const std::string_view paragraph : split(command.description, '\n'))
    text += "\n" + wrapped(paragraph, 0);
  return text + help_table("Options", option_entries(command)) + help_examples(command.examples);
}

}  // namespace octile::app
