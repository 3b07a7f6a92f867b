#include "apps/packaging/manual.h"

#include <fmt/format.h>

#include "apps/base/text.h"
#include "apps/cli/help.h"

namespace octile::app {
namespace {

constexpr std::string_view kFileRules =
    "An input is a file, a folder, or - for standard input. Formats are recognised by content, not by name. "
    "Files in a "
    "folder that are not images are passed over, and one bad file does not stop a batch.\n"
    "-o names a file, - for standard output, or a folder (one that exists, or ends in /), in which the "
    "input's tree is "
    "kept. Without -o, the output goes beside the input under the new extension. Only a file named by -o, or "
    "--force, "
    "overwrites anything, and only --force replaces an input. Two inputs that map to one output are an "
    "error.\n"
    "An output appears whole or not at all. A pipe is streamed to, so there only the exit status tells of a "
    "late failure.\n"
    "Results go to standard output; messages and progress go to standard error, progress only on a terminal.";

/// One line of text in which nothing is a request or an escape.
std::string roff_line(std::string_view text) {
  std::string line = "\\&";
  for (const char c : text) {
    line += c == '\\' ? "\\e" : c == '-' ? "\\-" : c == '\'' ? "\\(aq" : std::string(1, c);
  }
  return line + "\n";
}

std::string roff_paragraphs(std::string_view text) {
  std::string page;
  for (const std::string_view paragraph : split(text, '\n')) page += ".PP\n" + roff_line(paragraph);
  return page;
}

std::string roff_list(const std::vector<HelpEntry>& entries) {
  std::string page;
  for (const HelpEntry& entry : entries)
    page += ".TP\n.B\n" + roff_line(entry.term) + roff_line(entry.meaning);
  return page;
}

}  // namespace

std::string manual_page(const std::vector<Command>& commands, std::string_view version) {
  std::string page =
      fmt::format(".TH OCTILE 1 \"\" \"Octile {}\" \"User Commands\"\n.nh\n.ad l\n.SH NAME\noctile \\- {}\n",
                  version, kProgramSummary);
  page += ".SH SYNOPSIS\n.nf\n";
  for (const Command& command : commands) page += roff_line(usage_line(command));
  page += roff_line("octile [COMMAND] --help") + roff_line("octile --version") + ".fi\n";
  page += ".SH DESCRIPTION\n" + roff_paragraphs(kFileRules) + ".SH COMMANDS\n";
  std::vector<HelpEntry> examples;
  for (const Command& command : commands) {
    page += ".SS\n" + roff_line(usage_line(command)) + roff_paragraphs(command.description) +
            roff_list(option_entries(command));
    for (const Example& example : command.examples)
      examples.push_back({"octile " + example.arguments, example.purpose});
  }
  page += ".SH EXIT STATUS\n" + roff_list(exit_status_entries()) + ".SH EXAMPLES\n" + roff_list(examples);
  return page + ".SH SEE ALSO\n.BR cjpeg (1),\n.BR djpeg (1),\n.BR jpegtran (1)\n";
}

}  // namespace octile::app
