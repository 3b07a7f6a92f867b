#pragma once

// The small text files that options name, as editors and word processors save them.

#include <string>
#include <string_view>

namespace octile::app {

/// Without a byte order mark or UTF-16, with "\n" for every line's end, " " for no-break spaces, and the
/// inside of /* comments */ blanked. Lines keep their numbers.
std::string plain_text(std::string_view file);

/// Throws FileError if the file cannot be read, or is too large to be what an option wants.
std::string read_small_file(const std::string& path);

}  // namespace octile::app
