#include "apps/packaging/completion.h"

#include <fmt/format.h>

#include "apps/base/text.h"

namespace octile::app {
namespace {

bool takes_file(const Option& option) { return option.value.starts_with("FILE") || option.value == "OUTPUT"; }

std::string with_backslashes(std::string_view text, std::string_view special) {
  std::string escaped;
  for (const char c : text)
    escaped.append(special.find(c) != std::string_view::npos ? "\\" : "").push_back(c);
  return escaped;
}

/// The help up to its first aside, to fit a menu.
std::string_view gist(const Option& option) {
  const std::string_view help = option.help;
  return help.substr(0, std::min(help.find(" ("), help.find(';')));
}

// Bash splits "--dct=lee" into three words. Where nothing is offered, it completes file names.
constexpr std::string_view kBashScript = R"sh(# Bash completion for octile.
_octile() {{
  local current=${{COMP_WORDS[COMP_CWORD]}} previous=${{COMP_WORDS[COMP_CWORD - 1]}} option choices=
  option=$previous
  if [[ $current == = ]]; then
    current= option=$previous=
  elif [[ $previous == = ]]; then
    option=${{COMP_WORDS[COMP_CWORD - 2]}}=
  fi
  if ((COMP_CWORD == 1)); then
    choices='{} --help --version'
  else
    case "${{COMP_WORDS[1]}} $option" in
{}    esac
  fi
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$current")
}}
complete -o default -F _octile octile
)sh";

constexpr std::string_view kZshScript = R"sh(#compdef octile
local -a subcommands=(
{})
if ((CURRENT == 2)); then
  _describe command subcommands
  return
fi
shift words
((CURRENT--))
case $words[1] in
{}esac
)sh";

std::string bash_cases(const Command& command) {
  std::string cases;
  std::string names = "--help";
  for (const Option& option : command.options) {
    names += " --" + option.name;
    if (option.value.empty()) continue;
    std::string patterns = fmt::format("'{} --{}='", command.name, option.name);
    if (!option.value_is_optional) patterns += fmt::format(" | '{} --{}'", command.name, option.name);
    if (option.letter != 0) patterns += fmt::format(" | '{} -{}'", command.name, option.letter);
    const std::string action =
        takes_file(option)
            ? ""
            : fmt::format("compopt +o default 2>/dev/null; choices='{}' ", joined(option.choices, " "));
    cases += fmt::format("      {}) {};;\n", patterns, action);
  }
  return cases + fmt::format("      '{} '*) [[ $current == -* ]] && choices='{}' ;;\n", command.name, names);
}

std::string zsh_case(const Command& command) {
  std::string text = fmt::format("  {}) _arguments -S --help", command.name);
  for (const Option& option : command.options) {
    std::string tail = "[" + with_backslashes(gist(option), "[]") + "]";
    if (!option.value.empty()) {
      const std::string action = takes_file(option)       ? "_files"
                                 : option.choices.empty() ? " "
                                                          : "(" + joined(option.choices, " ") + ")";
      tail += fmt::format("{}{}:{}", option.value_is_optional ? "::" : ":",
                          with_backslashes(option.value, ":"), action);
    }
    const char* joint = option.value.empty() ? "" : option.value_is_optional ? "=-" : "=";
    text += " \\\n    " + shell_word(fmt::format("*--{}{}{}", option.name, joint, tail));
    if (option.letter != 0) text += " \\\n    " + shell_word(fmt::format("-{}+{}", option.letter, tail));
  }
  return text + (command.max_operands > 0 ? " \\\n    '*:file:_files' ;;\n" : " ;;\n");
}

std::string fish_word(std::string_view text) { return "'" + with_backslashes(text, "\\'") + "'"; }

}  // namespace

std::string bash_completion(const std::vector<Command>& commands) {
  std::vector<std::string> names;
  std::string cases;
  for (const Command& command : commands) {
    names.push_back(command.name);
    cases += bash_cases(command);
  }
  return fmt::format(kBashScript, joined(names, " "), cases);
}

std::string zsh_completion(const std::vector<Command>& commands) {
  std::string names;
  std::string cases;
  for (const Command& command : commands) {
    names += "  " + shell_word(command.name + ":" + command.summary) + "\n";
    cases += zsh_case(command);
  }
  return fmt::format(kZshScript, names, cases);
}

std::string fish_completion(const std::vector<Command>& commands) {
  std::string script = "# Fish completion for octile.\n";
  for (const Command& command : commands) {
    script += fmt::format("complete -c octile -n __fish_use_subcommand -f -a {} -d {}\n", command.name,
                          fish_word(command.summary));
    for (const Option& option : command.options) {
      script += fmt::format("complete -c octile -n '__fish_seen_subcommand_from {}' -l {}", command.name,
                            option.name);
      if (option.letter != 0) script += fmt::format(" -s {}", option.letter);
      if (!option.value.empty() && !option.value_is_optional) script += takes_file(option) ? " -r" : " -x";
      if (!option.choices.empty()) script += " -a " + fish_word(joined(option.choices, " "));
      script += " -d " + fish_word(gist(option)) + "\n";
    }
  }
  return script;
}

}  // namespace octile::app
