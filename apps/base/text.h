#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "notation/words.h"

namespace octile::app {

/// Spells control characters and broken UTF-8 as \xNN, so that a file's name or text cannot steer the
/// terminal.
std::string printable(std::string_view text);

bool is_utf8(std::string_view text);

/// As one word of a shell command: in quotes if it needs them.
std::string shell_word(std::string_view text);

/// "812 bytes", "45.1 kB", "3.20 MB".
std::string readable_size(uint64_t bytes);

/// "1 file", "2 files".
std::string counted(uint64_t count, std::string_view noun);

}  // namespace octile::app
