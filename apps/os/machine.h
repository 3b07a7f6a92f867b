#pragma once

#include <cstddef>
#include <string>

namespace octile::app {

/// The number of cores that this process may run on, or failing that the number in the machine.
int usable_cores();

/// As its maker calls it. Empty if the system does not tell.
std::string processor_name();

/// The width of the terminal on standard error, or failing that what COLUMNS says, or 80.
size_t terminal_columns();

}  // namespace octile::app
