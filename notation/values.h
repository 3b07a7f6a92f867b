// The values of options, as people type them on the command line and as they cross the C interface. Each
// parser throws an Error that says what it expected.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "octile/encode.h"
#include "octile/error.h"

namespace octile {

/// Red, green and blue.
using Color = std::array<uint8_t, 3>;

/// "true" or "1", "false" or "0".
bool parse_flag(std::string_view text);

int parse_integer(std::string_view text, int low, int high);

/// A finite number above zero.
double parse_positive(std::string_view text);

/// "20000", "200k", "1.5MB" (powers of 1000) or "64KiB" (powers of 1024).
uint64_t parse_byte_size(std::string_view text);

/// "1000000", "1e9", "500M" or "24MP".
uint64_t parse_pixel_count(std::string_view text);

/// "3/8", "1/2", "2", "0.25" or "50%", as eighths from 1 to 16.
int parse_scale(std::string_view text);

/// "640x480+16+32", or "640x480" for the top left corner.
Region parse_region(std::string_view text);

/// "1920x1080", at the top left corner.
Region parse_picture_size(std::string_view text);

/// "2x1" or "2x2,1x1,1x1".
std::vector<SamplingFactors> parse_sampling(std::string_view text);

/// "white", "#f80", "ff8800" or "255,136,0".
Color parse_color(std::string_view text);

/// One entry of a quantisation table.
uint16_t parse_step(std::string_view text);

/// One to three quantisation tables, from their steps row by row.
std::vector<QuantTable> tables_of(std::span<const uint16_t> steps);

/// In the order of the enumeration.
std::vector<std::string> subsampling_names();

/// One of those names, or "4:2:0" or "grey".
Subsampling parse_subsampling(std::string_view text);

std::vector<std::string> strip_names();

/// Adds a list such as "exif,xmp" to `strip`. The empty list means all but the profile.
void parse_strip(std::string_view text, Strip& strip);

/// Has what it takes to suggest the choice that was meant.
struct UnknownChoice : Error {
  UnknownChoice(std::string_view text, const std::vector<std::string>& known);

  std::string typed;
  std::vector<std::string> choices;
};

/// The index of `text` in `choices`, whatever its case. Throws UnknownChoice.
size_t parse_choice(std::string_view text, const std::vector<std::string>& choices);

/// The items of "a, b,c", trimmed. None may be empty.
std::vector<std::string> split_list(std::string_view text);

}  // namespace octile
