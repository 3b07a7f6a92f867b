#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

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

std::string joined(const std::vector<std::string>& items, std::string_view separator);

/// The pieces between separators, empty ones included.
std::vector<std::string_view> split(std::string_view text, char separator);

std::string lower_case(std::string_view text);

std::string_view trimmed(std::string_view text);

/// Removes a decimal number such as "-1.5e3" or "inf" from the front of `text`. None if there is no number,
/// or if a double cannot hold it.
std::optional<double> take_number(std::string_view& text);

}  // namespace octile::app
