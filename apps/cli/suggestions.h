#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "apps/cli/command.h"

namespace octile::app {

/// The choice that `text` is probably a mistake for, or "".
std::string nearest_choice(std::string_view text, const std::vector<std::string>& choices);

/// "; try: octile COMMAND ARGUMENTS", ready for a shell.
std::string suggestion(std::string_view command, const std::vector<std::string>& arguments);

/// Throws UsageError for an unknown option, and for one that would be misread: cjpeg's "-quality" as "-q
/// uality".
void check_option_names(const Command& command, const std::vector<std::string>& arguments);

/// `arguments` with `right` in place of the option's value, or the item of its list, that reads `wrong`.
std::vector<std::string> with_value_replaced(std::vector<std::string> arguments, const Option& option,
                                             std::string_view wrong, std::string_view right);

}  // namespace octile::app
