#include "notation/words.h"

#include <algorithm>
#include <cerrno>
#include <cmath>
#include <cstdlib>

namespace octile {
namespace {

/// Takes `prefix`, in either case, off the front of `text`, if it is there.
bool take(std::string_view& text, std::string_view prefix) {
  if (lower_case(text.substr(0, prefix.size())) != prefix) return false;
  text.remove_prefix(prefix.size());
  return true;
}

int take_sign(std::string_view& text) { return !take(text, "+") && take(text, "-") ? -1 : 1; }

std::string take_digits(std::string_view& text) {
  std::string digits(text.substr(0, text.find_first_not_of("0123456789")));
  text.remove_prefix(digits.size());
  return digits;
}

/// Takes an exponent such as "e-3", or else nothing, which gives 0.
long take_exponent(std::string_view& text) {
  constexpr long kBeyondAnyDouble = 1'000'000;
  std::string_view rest = text;
  if (!take(rest, "e")) return 0;
  const int sign = take_sign(rest);
  const std::string digits = take_digits(rest);
  if (digits.empty()) return 0;
  text = rest;
  return sign * std::min(std::strtol(digits.c_str(), nullptr, 10), kBeyondAnyDouble);
}

}  // namespace

std::string joined(const std::vector<std::string>& items, std::string_view separator) {
  std::string text;
  for (size_t i = 0; i < items.size(); ++i) text.append(i > 0 ? separator : "").append(items[i]);
  return text;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (size_t end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
    parts.push_back(text.substr(0, end));
    text.remove_prefix(end + 1);
  }
  parts.push_back(text);
  return parts;
}

std::vector<std::string_view> split_words(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> words;
  for (size_t start = text.find_first_not_of(separators); start != std::string_view::npos;) {
    const size_t end = text.find_first_of(separators, start);
    words.push_back(text.substr(start, end - start));
    start = text.find_first_not_of(separators, end);
  }
  return words;
}

std::string lower_case(std::string_view text) {
  std::string lowered(text);
  for (char& c : lowered) {
    if (c >= 'A' && c <= 'Z') c += 'a' - 'A';
  }
  return lowered;
}

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view kBlanks = " \t\r\n";
  text.remove_prefix(std::min(text.find_first_not_of(kBlanks), text.size()));
  return text.substr(0, text.find_last_not_of(kBlanks) + 1);
}

std::optional<double> take_number(std::string_view& text) {
  std::string_view rest = text;
  const int sign = take_sign(rest);
  double magnitude = HUGE_VAL;
  if (!take(rest, "infinity") && !take(rest, "inf")) {
    const std::string whole = take_digits(rest);
    const std::string fraction = take(rest, ".") ? take_digits(rest) : "";
    if (whole.empty() && fraction.empty()) return std::nullopt;
    // libc++ has no from_chars() for doubles, and strtod() wants the locale's decimal mark. So it is given
    // a number without one: 1.25 becomes 125e-2.
    const long exponent = take_exponent(rest) - static_cast<long>(fraction.size());
    const std::string unmarked = whole + fraction + "e" + std::to_string(exponent);
    errno = 0;
    magnitude = std::strtod(unmarked.c_str(), nullptr);
    if (errno == ERANGE) return std::nullopt;
  }
  text = rest;
  return sign * magnitude;
}

std::optional<double> to_number(std::string_view text) {
  const std::optional<double> number = take_number(text);
  return text.empty() ? number : std::nullopt;
}

}  // namespace octile
