#include "bindings/c/values.h"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <optional>

#include "octile/error.h"

namespace octile::c {
namespace {

constexpr std::string_view kDigits = "0123456789";

[[noreturn]] void refuse_value(std::string_view text, const std::string& expected) {
  constexpr size_t kMostShown = 60;
  throw Error(ErrorKind::kInvalid, "'" + std::string(text.substr(0, kMostShown)) + "' is not " + expected);
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) letter += letter >= 'A' && letter <= 'Z' ? 'a' - 'A' : 0;
  return lower;
}

/// Takes `prefix` off the front of `text`, if it is there.
bool take(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

std::string take_digits(std::string_view& text) {
  std::string digits(text.substr(0, text.find_first_not_of(kDigits)));
  text.remove_prefix(digits.size());
  return digits;
}

/// Takes a number without a sign off the front of `text`. strtod() wants the locale's decimal mark, so it is
/// given none: 1.25 becomes 125e-2.
std::optional<double> take_number(std::string_view& text) {
  const std::string whole = take_digits(text);
  const std::string fraction = take(text, ".") ? take_digits(text) : "";
  if (whole.empty() && fraction.empty()) return std::nullopt;
  long exponent = 0;
  if (take(text, "e") || take(text, "E")) {
    const int sign = !take(text, "+") && take(text, "-") ? -1 : 1;
    const std::string digits = take_digits(text);
    if (digits.empty() || digits.size() > 3) return std::nullopt;
    exponent = sign * std::strtol(digits.c_str(), nullptr, 10);
  }
  exponent -= static_cast<long>(fraction.size());
  const double number = std::strtod((whole + fraction + "e" + std::to_string(exponent)).c_str(), nullptr);
  return std::isfinite(number) ? std::optional(number) : std::nullopt;
}

std::optional<double> to_number(std::string_view text) {
  const std::optional<double> number = take_number(text);
  return text.empty() ? number : std::nullopt;
}

std::optional<int> to_integer(std::string_view text, int low, int high) {
  const std::optional<double> number = to_number(text);
  if (!number || *number < low || *number > high || *number != std::floor(*number)) return std::nullopt;
  return static_cast<int>(*number);
}

}  // namespace

std::string number_text(double number) {
  if (std::abs(number) < 1e15 && number == std::floor(number))
    return std::to_string(static_cast<int64_t>(number));
  std::string text;
  // Fifteen digits keep 0.1 short, and seventeen are always enough.
  for (const int digits : {15, 17}) {
    std::array<char, 48> printed{};
    std::snprintf(printed.data(), printed.size(), "%.*g", digits, number);
    text = printed.data();
    const size_t mark = text.find_first_not_of("0123456789+-e");
    if (std::isfinite(number) && mark != std::string::npos) {
      text.replace(mark, text.find_first_of(kDigits, mark) - mark, ".");
    }
    if (to_number(std::string_view(text).substr(number < 0 ? 1 : 0)) == std::abs(number)) break;
  }
  return text;
}

bool parse_flag(std::string_view text) {
  if (text != "true" && text != "1" && text != "false" && text != "0") refuse_value(text, "true or false");
  return text == "true" || text == "1";
}

int parse_integer(std::string_view text, int low, int high) {
  const std::optional<int> value = to_integer(text, low, high);
  if (!value)
    refuse_value(text, "a whole number from " + std::to_string(low) + " to " + std::to_string(high));
  return *value;
}

double parse_positive(std::string_view text) {
  const double number = to_number(text).value_or(0);
  if (number <= 0) refuse_value(text, "a number above zero, such as 2 or 0.75");
  return number;
}

uint64_t parse_count(std::string_view text) {
  struct Unit {
    std::string_view suffix;
    double factor;
  };
  static constexpr Unit kUnits[] = {{"", 1},     {"b", 1},         {"k", 1e3},       {"kb", 1e3},
                                    {"m", 1e6},  {"mb", 1e6},      {"mp", 1e6},      {"g", 1e9},
                                    {"gb", 1e9}, {"kib", 1 << 10}, {"mib", 1 << 20}, {"gib", 1 << 30}};
  std::string_view rest = text;
  const double number = take_number(rest).value_or(0);
  take(rest, " ");
  for (const Unit& unit : kUnits) {
    const double count = number * unit.factor;
    // A bare 1.5 may be a slip for 1.5M.
    const bool is_count = count >= 1 && count <= 1e18 && (unit.factor > 1 || count == std::floor(count));
    // The addition keeps 1.1k from coming out as 1099.
    if (is_count && unit.suffix == lower_case(rest)) return static_cast<uint64_t>(count + 1e-3);
  }
  refuse_value(text, "an amount such as 50000, 200k, 1.5M or 64KiB");
}

int parse_scale(std::string_view text) {
  std::string_view rest = text;
  const double top = take_number(rest).value_or(0);
  const double bottom = take(rest, "%") ? 100 : take(rest, "/") ? take_number(rest).value_or(0) : 1;
  const double eighths = rest.empty() && bottom > 0 ? 8 * top / bottom : 0;
  if (eighths < 0.5 || eighths > 16.5 || std::abs(eighths - std::round(eighths)) > 1e-9) {
    refuse_value(text, "one of 1/8, 2/8 and so on up to 16/8, or the same written as 1/2, 0.25 or 50%");
  }
  return static_cast<int>(std::round(eighths));
}

Region parse_region(std::string_view text) {
  constexpr int kLongestSide = 2 * kMaxSide;  // At a scale of 16/8
  std::string_view rest = text;
  const auto next = [&](std::string_view separator, int low) {
    const auto value =
        take(rest, separator) ? to_integer(take_digits(rest), low, kLongestSide) : std::nullopt;
    return value.value_or(-1);
  };
  Region region;
  region.width = next("", 1);
  region.height = next("x", 1);
  if (!rest.empty()) {
    region.x = next("+", 0);
    region.y = next("+", 0);
  }
  if (!rest.empty() || std::min({region.x, region.y, region.width, region.height}) < 0) {
    refuse_value(text, "a region WxH+X+Y, such as 640x480+16+32");
  }
  return region;
}

std::vector<SamplingFactors> parse_sampling(std::string_view text) {
  constexpr const char* kExpected = "a list such as 4x1 or 2x2,1x1,1x1, with factors from 1 to 4";
  std::vector<SamplingFactors> list;
  for (const std::string_view pair : split_words(text)) {
    if (pair.size() != 3 || pair[1] != 'x') refuse_value(text, kExpected);
    const std::optional<int> across = to_integer(pair.substr(0, 1), 1, 4);
    const std::optional<int> down = to_integer(pair.substr(2), 1, 4);
    if (!across || !down) refuse_value(text, kExpected);
    list.push_back({*across, *down});
  }
  if (list.empty()) refuse_value(text, kExpected);
  return list;
}

Color parse_color(std::string_view text) {
  const std::string name = lower_case(text);
  if (name == "white") return {255, 255, 255};
  if (name == "black") return {0, 0, 0};
  if (name == "gray" || name == "grey") return {128, 128, 128};
  const std::vector<std::string_view> decimals = split_words(name);
  const bool is_hexadecimal = (name.size() == 7 || name.size() == 4) && name[0] == '#' &&
                              name.find_first_not_of("0123456789abcdef", 1) == std::string::npos;
  Color color{};
  for (size_t i = 0; i < color.size(); ++i) {
    std::optional<int> value;
    if (is_hexadecimal) {
      const std::string pair = name.size() == 7 ? name.substr(1 + 2 * i, 2) : std::string(2, name[1 + i]);
      value = static_cast<int>(std::strtol(pair.c_str(), nullptr, 16));
    } else if (decimals.size() == color.size()) {
      value = to_integer(decimals[i], 0, 255);
    }
    if (!value) refuse_value(text, "white, black, gray, or a colour such as #ff8800 or 255,136,0");
    color[i] = static_cast<uint8_t>(*value);
  }
  return color;
}

std::vector<QuantTable> parse_tables(std::string_view text) {
  constexpr int kLargestStep = 32767;
  const std::vector<std::string_view> steps = split_words(text);
  if (steps.size() != 64 && steps.size() != 128 && steps.size() != 192) {
    throw Error(ErrorKind::kInvalid,
                "one to three tables of 64 numbers are needed, not " + std::to_string(steps.size()));
  }
  std::vector<QuantTable> tables(steps.size() / 64);
  for (size_t i = 0; i < steps.size(); ++i) tables[i / 64][i % 64] = parse_integer(steps[i], 1, kLargestStep);
  return tables;
}

size_t parse_choice(std::string_view text, std::span<const std::string_view> choices) {
  std::string name = lower_case(text);
  if (name == "grey") name = "gray";
  if (name.size() == 5 && name[1] == ':' && name[3] == ':') name = {name[0], name[2], name[4]};
  std::string list;
  for (size_t i = 0; i < choices.size(); ++i) {
    if (choices[i] == name) return i;
    list.append(i == 0 ? "" : ", ").append(choices[i]);
  }
  refuse_value(text, "one of " + list);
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

}  // namespace octile::c
