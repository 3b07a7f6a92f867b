#pragma once

#include <string>
#include <vector>

namespace octile::app {

/// The processor, its cores and the operating system, in one line.
std::string describe_machine();

/// Octile's version and its compiler.
std::string describe_program();

/// Keeps the program's arguments for own_command_line(). Call it before any thread starts.
void remember_arguments(std::vector<std::string> arguments);

/// This process's command, as a shell would take it.
std::string own_command_line();

}  // namespace octile::app
