#include "apps/cli/values.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <numeric>
#include <optional>
#include <utility>

#include "apps/base/failure.h"
#include "apps/base/text.h"

namespace octile::app {
namespace {

[[noreturn]] void refuse_value(std::string_view text, std::string_view expected) {
  throw UsageError(fmt::format("'{}' is not {}", text, expected));
}

std::optional<int> to_integer(std::string_view text, int base = 10) {
  int value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value, base);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return value;
}

/// "640x480", where both numbers are from 1 to `most`.
std::optional<std::pair<int, int>> to_sides(std::string_view text, int most) {
  const std::string lower = lower_case(text);
  const std::vector<std::string_view> sides = split(lower, 'x');
  if (sides.size() != 2) return std::nullopt;
  const int across = to_integer(trimmed(sides[0])).value_or(0);
  const int down = to_integer(trimmed(sides[1])).value_or(0);
  if (std::min(across, down) < 1 || std::max(across, down) > most) return std::nullopt;
  return std::pair(across, down);
}

struct Unit {
  std::string_view suffix;
  double factor;
};

/// A finite number above zero, followed by one of `units`.
std::optional<double> to_quantity(std::string_view text, std::initializer_list<Unit> units = {{"", 1}}) {
  text = trimmed(text);
  const std::optional<double> value = take_number(text);
  if (!value || !std::isfinite(*value) || *value <= 0) return std::nullopt;
  const std::string suffix = lower_case(trimmed(text));
  for (const Unit& unit : units) {
    if (unit.suffix == suffix) return *value * unit.factor;
  }
  return std::nullopt;
}

/// Rounds down, but not so strictly that 1.1k comes out as 1099. "1.5" is no count: it may be a mistake for
/// "1.5M".
uint64_t to_count(std::optional<double> quantity, std::string_view text, std::string_view expected) {
  const std::optional<double> bare = to_quantity(text);
  if (!quantity || *quantity < 1 || *quantity > 1e18 || (bare && *bare != std::floor(*bare))) {
    refuse_value(text, expected);
  }
  return static_cast<uint64_t>(*quantity + 1e-3);
}

std::optional<Rgb> named_color(std::string_view name) {
  // The basic colours of CSS.
  constexpr std::array<std::pair<std::string_view, Rgb>, 20> kColors = {{
      {"white", kWhite},          {"black", {0, 0, 0}},        {"gray", {128, 128, 128}},
      {"grey", {128, 128, 128}},  {"silver", {192, 192, 192}}, {"red", {255, 0, 0}},
      {"green", {0, 128, 0}},     {"blue", {0, 0, 255}},       {"yellow", {255, 255, 0}},
      {"cyan", {0, 255, 255}},    {"aqua", {0, 255, 255}},     {"magenta", {255, 0, 255}},
      {"fuchsia", {255, 0, 255}}, {"lime", {0, 255, 0}},       {"maroon", {128, 0, 0}},
      {"navy", {0, 0, 128}},      {"olive", {128, 128, 0}},    {"purple", {128, 0, 128}},
      {"teal", {0, 128, 128}},    {"orange", {255, 165, 0}},
  }};
  for (const auto& [known, color] : kColors) {
    if (known == name) return color;
  }
  return std::nullopt;
}

/// Insertions, deletions, replacements and swaps of neighbours that turn `a` into `b`.
size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  std::vector<size_t> above = row;
  for (size_t i = 1; i <= a.size(); ++i) {
    const std::vector<size_t> two_above = std::exchange(above, row);
    row[0] = i;
    for (size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      const bool swapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
      if (swapped) row[j] = std::min(row[j], two_above[j - 2] + 1);
    }
  }
  return row.back();
}

}  // namespace

int parse_integer(std::string_view text, int low, int high) {
  const std::optional<int> value = to_integer(trimmed(text));
  if (!value || *value < low || *value > high) {
    refuse_value(text, fmt::format("a whole number from {} to {}", low, high));
  }
  return *value;
}

double parse_positive(std::string_view text) {
  const std::optional<double> value = to_quantity(text);
  if (!value) refuse_value(text, "a number above zero, such as 2 or 0.75");
  return *value;
}

uint64_t parse_byte_size(std::string_view text) {
  const std::optional<double> bytes = to_quantity(text, {{"", 1},
                                                         {"b", 1},
                                                         {"k", 1e3},
                                                         {"kb", 1e3},
                                                         {"m", 1e6},
                                                         {"mb", 1e6},
                                                         {"g", 1e9},
                                                         {"gb", 1e9},
                                                         {"kib", 1 << 10},
                                                         {"mib", 1 << 20},
                                                         {"gib", 1 << 30}});
  return to_count(bytes, text, "a size such as 50000, 200k, 1.5MB or 64KiB");
}

uint64_t parse_pixel_count(std::string_view text) {
  const std::optional<double> pixels =
      to_quantity(text, {{"", 1}, {"k", 1e3}, {"m", 1e6}, {"mp", 1e6}, {"g", 1e9}});
  return to_count(pixels, text, "a number of pixels such as 1000000 or 800M");
}

int parse_scale(std::string_view text) {
  const std::vector<std::string_view> parts = split(text, '/');
  const std::optional<double> top = to_quantity(parts[0], {{"", 1}, {"%", 0.01}});
  const std::optional<double> bottom = parts.size() == 2 ? to_quantity(parts[1]) : 1;
  const double eighths = top && bottom && parts.size() <= 2 ? 8 * *top / *bottom : 0;
  if (eighths < 0.5 || eighths > 16.5 || std::abs(eighths - std::round(eighths)) > 1e-9) {
    refuse_value(text, "one of 1/8, 2/8 and so on up to 16/8, or the same written as 1/2, 0.25 or 50%");
  }
  return static_cast<int>(std::lround(eighths));
}

Region parse_region(std::string_view text) {
  constexpr std::string_view kExpected = "a region such as 640x480+16+32: width, height, left and top";
  constexpr int kLargest = 2 * kMaxSide;  // --scale 2 doubles.
  const std::vector<std::string_view> parts = split(trimmed(text), '+');
  const std::optional<std::pair<int, int>> sides = to_sides(parts[0], kLargest);
  if (!sides || (parts.size() != 1 && parts.size() != 3)) refuse_value(text, kExpected);
  const auto offset = [&](size_t i) {
    const std::optional<int> value = i < parts.size() ? to_integer(parts[i]) : 0;
    if (!value || *value < 0 || *value > kLargest) refuse_value(text, kExpected);
    return *value;
  };
  return {offset(1), offset(2), sides->first, sides->second};
}

Region parse_picture_size(std::string_view text) {
  const std::optional<std::pair<int, int>> sides = to_sides(text, kMaxSide);
  if (!sides) refuse_value(text, "a size such as 1920x1080, with sides of at most 65535");
  return {0, 0, sides->first, sides->second};
}

std::vector<SamplingFactors> parse_sampling(std::string_view text) {
  std::vector<SamplingFactors> list;
  for (const std::string_view item : split(text, ',')) {
    const std::optional<std::pair<int, int>> factors = to_sides(item, 4);
    if (!factors || list.size() == 4)
      refuse_value(text, "a list such as 4x1 or 2x2,1x1,1x1: factors from 1 to 4, for up to four components");
    list.push_back({factors->first, factors->second});
  }
  return list;
}

Rgb parse_color(std::string_view text) {
  const std::string color = lower_case(trimmed(text));
  if (const std::optional<Rgb> named = named_color(color)) return *named;
  const std::vector<std::string_view> decimals = split(color, ',');
  const std::string_view hex = std::string_view(color).substr(color.starts_with('#') ? 1 : 0);
  const auto channel = [&](size_t i) {
    std::optional<int> value;
    if (decimals.size() == 3) {
      value = to_integer(trimmed(decimals[i]));
    } else if (hex.size() == 6) {
      value = to_integer(hex.substr(2 * i, 2), 16);
    } else if (hex.size() == 3) {
      value = to_integer(std::string(2, hex[i]), 16);
    }
    if (!value || *value < 0 || *value > 255)
      refuse_value(text, "a colour such as white, '#ff8800' or 255,136,0");
    return static_cast<uint8_t>(*value);
  };
  return {channel(0), channel(1), channel(2)};
}

std::vector<std::string> strip_names() {
  return {"exif", "xmp", "icc", "comments", "iptc", "gps", "c2pa", "trailer"};
}

void parse_strip(std::string_view text, Strip& strip) {
  if (text.empty()) {
    strip.exif = strip.xmp = strip.comments = strip.others = true;
    return;
  }
  const std::array kinds = {&strip.exif, &strip.xmp, &strip.icc,  &strip.comments,
                            &strip.iptc, &strip.gps, &strip.c2pa, &strip.trailer};
  for (const std::string& item : split_list(text)) *kinds[parse_choice(item, strip_names())] = true;
}

size_t parse_choice(std::string_view text, const std::vector<std::string>& choices) {
  const auto found = std::find(choices.begin(), choices.end(), lower_case(trimmed(text)));
  if (found != choices.end()) return found - choices.begin();
  throw UnknownChoice(text, choices);
}

UnknownChoice::UnknownChoice(std::string_view text, const std::vector<std::string>& choices)
    : UsageError(fmt::format("'{}' is not one of {}", text, joined(choices, ", "))),
      typed(text),
      nearest(nearest_choice(text, choices)) {}

std::vector<std::string> split_list(std::string_view text) {
  std::vector<std::string> items;
  for (const std::string_view item : split(text, ',')) {
    if (items.emplace_back(trimmed(item)).empty())
      refuse_value(text, "a list such as a,b,c: an item is missing");
  }
  return items;
}

std::string nearest_choice(std::string_view text, const std::vector<std::string>& choices) {
  const std::string typed = lower_case(text);
  std::string nearest;
  size_t least = std::min<size_t>(typed.size() / 3, 3) + 1;
  for (const std::string& choice : choices) {
    const bool abbreviates = typed.size() >= 3 && choice.starts_with(typed);
    const size_t distance = abbreviates && choice != typed ? 1 : edit_distance(typed, choice);
    if (distance < least) {
      least = distance;
      nearest = choice;
    }
  }
  return nearest;
}

}  // namespace octile::app
