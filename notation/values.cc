#include "notation/values.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <optional>
#include <utility>

#include "notation/words.h"

namespace octile {
namespace {

Error wrong_value(std::string_view text, std::string_view expected) {
  constexpr size_t kMostShown = 60;
  return {ErrorKind::kInvalid,
          "'" + std::string(text.substr(0, kMostShown)) + "' is not " + std::string(expected)};
}

/// Spreadsheets write 16 as "16.0", and NumPy and MATLAB as "1.6e+01", so those are whole numbers too.
std::optional<int> to_integer(std::string_view text, int low, int high) {
  const std::optional<double> number = to_number(trimmed(text));
  if (!number || *number < low || *number > high || *number != std::floor(*number)) return std::nullopt;
  return static_cast<int>(*number);
}

/// "640x480", where both numbers are from 1 to `most`.
std::optional<std::pair<int, int>> to_sides(std::string_view text, int most) {
  const std::string lower = lower_case(text);
  const std::vector<std::string_view> sides = split(lower, 'x');
  if (sides.size() != 2) return std::nullopt;
  const std::optional<int> across = to_integer(sides[0], 1, most);
  const std::optional<int> down = to_integer(sides[1], 1, most);
  if (!across || !down) return std::nullopt;
  return std::pair(*across, *down);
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
    throw wrong_value(text, expected);
  }
  return static_cast<uint64_t>(*quantity + 1e-3);
}

std::optional<Color> named_color(std::string_view name) {
  // The basic colours of CSS.
  constexpr std::array<std::pair<std::string_view, Color>, 20> kColors = {{
      {"white", {255, 255, 255}}, {"black", {0, 0, 0}},        {"gray", {128, 128, 128}},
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

}  // namespace

bool parse_flag(std::string_view text) {
  if (text != "true" && text != "1" && text != "false" && text != "0")
    throw wrong_value(text, "true or false");
  return text == "true" || text == "1";
}

int parse_integer(std::string_view text, int low, int high) {
  const std::optional<int> value = to_integer(text, low, high);
  if (!value)
    throw wrong_value(text, "a whole number from " + std::to_string(low) + " to " + std::to_string(high));
  return *value;
}

double parse_positive(std::string_view text) {
  const std::optional<double> value = to_quantity(text);
  if (!value) throw wrong_value(text, "a number above zero, such as 2 or 0.75");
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
    throw wrong_value(text, "one of 1/8, 2/8 and so on up to 16/8, or the same written as 1/2, 0.25 or 50%");
  }
  return static_cast<int>(std::lround(eighths));
}

Region parse_region(std::string_view text) {
  constexpr std::string_view kExpected = "a region such as 640x480+16+32: width, height, left and top";
  constexpr int kLargest = 2 * kMaxSide;  // --scale 2 doubles.
  const std::vector<std::string_view> parts = split(trimmed(text), '+');
  const std::optional<std::pair<int, int>> sides = to_sides(parts[0], kLargest);
  if (!sides || (parts.size() != 1 && parts.size() != 3)) throw wrong_value(text, kExpected);
  const auto offset = [&](size_t i) {
    const std::optional<int> value = i < parts.size() ? to_integer(parts[i], 0, kLargest) : 0;
    if (!value) throw wrong_value(text, kExpected);
    return *value;
  };
  return {offset(1), offset(2), sides->first, sides->second};
}

Region parse_picture_size(std::string_view text) {
  const std::optional<std::pair<int, int>> sides = to_sides(text, kMaxSide);
  if (!sides) throw wrong_value(text, "a size such as 1920x1080, with sides of at most 65535");
  return {0, 0, sides->first, sides->second};
}

std::vector<SamplingFactors> parse_sampling(std::string_view text) {
  std::vector<SamplingFactors> list;
  for (const std::string_view item : split(text, ',')) {
    const std::optional<std::pair<int, int>> factors = to_sides(item, 4);
    if (!factors || list.size() == 4)
      throw wrong_value(text,
                        "a list such as 4x1 or 2x2,1x1,1x1: factors from 1 to 4, for up to four components");
    list.push_back({factors->first, factors->second});
  }
  return list;
}

Color parse_color(std::string_view text) {
  const std::string color = lower_case(trimmed(text));
  if (const std::optional<Color> named = named_color(color)) return *named;
  const std::vector<std::string_view> decimals = split(color, ',');
  const std::string_view hex = std::string_view(color).substr(color.starts_with('#') ? 1 : 0);
  const bool is_hex = hex.find_first_not_of("0123456789abcdef") == std::string_view::npos;
  const auto channel = [&](size_t i) {
    std::optional<int> value;
    if (decimals.size() == 3) {
      value = to_integer(decimals[i], 0, 255);
    } else if (is_hex && (hex.size() == 6 || hex.size() == 3)) {
      const std::string digits = hex.size() == 6 ? std::string(hex.substr(2 * i, 2)) : std::string(2, hex[i]);
      value = static_cast<int>(std::strtol(digits.c_str(), nullptr, 16));
    }
    if (!value) throw wrong_value(text, "a colour such as white, '#ff8800' or 255,136,0");
    return static_cast<uint8_t>(*value);
  };
  return {channel(0), channel(1), channel(2)};
}

uint16_t parse_step(std::string_view text) { return static_cast<uint16_t>(parse_integer(text, 1, 32767)); }

std::vector<QuantTable> tables_of(std::span<const uint16_t> steps) {
  if (steps.size() != 64 && steps.size() != 128 && steps.size() != 192) {
    throw Error(ErrorKind::kInvalid,
                "one to three tables need 64, 128 or 192 numbers, not " + std::to_string(steps.size()));
  }
  std::vector<QuantTable> tables(steps.size() / 64);
  for (size_t i = 0; i < steps.size(); ++i) tables[i / 64][i % 64] = steps[i];
  return tables;
}

std::vector<std::string> subsampling_names() { return {"444", "422", "420", "440", "gray"}; }

Subsampling parse_subsampling(std::string_view text) {
  std::string name = lower_case(trimmed(text));
  if (name.size() == 5 && name[1] == ':' && name[3] == ':') name = {name[0], name[2], name[4]};
  return static_cast<Subsampling>(parse_choice(name == "grey" ? "gray" : name, subsampling_names()));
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

UnknownChoice::UnknownChoice(std::string_view text, const std::vector<std::string>& known)
    : Error(wrong_value(text, "one of " + joined(known, ", "))), typed(text), choices(known) {}

std::vector<std::string> split_list(std::string_view text) {
  std::vector<std::string> items;
  for (const std::string_view item : split(text, ',')) {
    if (items.emplace_back(trimmed(item)).empty())
      throw wrong_value(text, "a list such as a,b,c: an item is missing");
  }
  return items;
}

}  // namespace octile
