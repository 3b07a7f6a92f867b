#include "apps/lab/system/machine.h"

#include <fmt/format.h>
#include <sys/utsname.h>

#include "apps/base/text.h"
#include "apps/os/machine.h"
#include "octile/isa.h"

namespace octile::app {
namespace {

std::vector<std::string> own_arguments;

}  // namespace

std::string describe_machine() {
  utsname system{};
  uname(&system);
  const std::string processor = printable(processor_name());
  return fmt::format("{} with {}, {}, {} on {}", processor.empty() ? "a processor" : processor,
                     isa_name(best_isa()), counted(usable_cores(), "core"), system.sysname, system.machine);
}

std::string describe_program() { return "Octile " OCTILE_VERSION ", built by " OCTILE_COMPILER; }

void remember_arguments(std::vector<std::string> arguments) { own_arguments = std::move(arguments); }

std::string own_command_line() {
  std::string line = "octile";
  for (const std::string& word : own_arguments) line += ' ' + shell_word(word);
  return printable(line);
}

}  // namespace octile::app
