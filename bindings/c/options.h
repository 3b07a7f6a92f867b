// The one table of options. C sets them through it, and Python and JavaScript also read from it which options
// an operation takes. Tests hold it to the program's options, and both languages' type declarations to it.
#pragma once

#include <span>
#include <string_view>

#include "bindings/c/report.h"
#include "bindings/c/settings.h"

namespace octile::c {

/// Throws Error, naming the option, and then leaves `settings` as they were.
void set_option(Settings& settings, std::string_view name, std::string_view value);

/// A list with an object for each option.
Json describe_options();

}  // namespace octile::c
