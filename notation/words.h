// Takes text apart into words and numbers. Nothing here depends on the locale.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace octile {

std::string joined(const std::vector<std::string>& items, std::string_view separator);

/// The pieces between separators, empty ones included.
std::vector<std::string_view> split(std::string_view text, char separator);

/// The pieces between runs of any of `separators`. None is empty.
std::vector<std::string_view> split_words(std::string_view text, std::string_view separators = ", \t\r\n");

std::string lower_case(std::string_view text);

std::string_view trimmed(std::string_view text);

/// Removes a decimal number such as "-1.5e3" or "inf" from the front of `text`. None if there is no number,
/// or if a double cannot hold it.
std::optional<double> take_number(std::string_view& text);

/// The same for a text that is nothing but the number.
std::optional<double> to_number(std::string_view text);

}  // namespace octile
