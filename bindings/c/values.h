// The values of options, which cross the interface as text in the command line's notation. Nothing here
// depends on the locale. A value that breaks the rules throws Error.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "octile/header.h"
#include "octile/planes.h"

namespace octile::c {

using Color = std::array<uint8_t, 3>;

/// Digits that read back as the same number.
std::string number_text(double number);

bool parse_flag(std::string_view text);
int parse_integer(std::string_view text, int low, int high);
double parse_positive(std::string_view text);

/// Bytes or pixels: 50000, 200k, 1.5MB, 64KiB.
uint64_t parse_count(std::string_view text);

/// In eighths: 1/2, 0.25, 50%.
int parse_scale(std::string_view text);

/// WxH+X+Y.
Region parse_region(std::string_view text);

/// 4x1 or 2x2,1x1,1x1.
std::vector<SamplingFactors> parse_sampling(std::string_view text);

/// white, black, gray, #ff8800 or 255,136,0.
Color parse_color(std::string_view text);

/// One to three tables of 64 steps, between commas or spaces.
std::vector<QuantTable> parse_tables(std::string_view text);

/// The index of `text` among `choices`.
size_t parse_choice(std::string_view text, std::span<const std::string_view> choices);

/// The words between any of `separators`.
std::vector<std::string_view> split_words(std::string_view text, std::string_view separators = ", \t\r\n");

}  // namespace octile::c
