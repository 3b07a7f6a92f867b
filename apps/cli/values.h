#pragma once

// The values of options, as people type them. Each parser throws UsageError, saying what it expected.

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "apps/base/failure.h"
#include "apps/imageio/color.h"
#include "octile/metadata.h"
#include "octile/planes.h"

namespace octile::app {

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
Rgb parse_color(std::string_view text);

std::vector<std::string> strip_names();

/// Adds a list such as "exif,xmp" to `strip`. The empty list means all but the profile.
void parse_strip(std::string_view text, Strip& strip);

/// Lets the parser show the command line with the mistake put right.
struct UnknownChoice : UsageError {
  UnknownChoice(std::string_view text, const std::vector<std::string>& choices);

  std::string typed;
  std::string nearest;  ///< Empty if no choice is near
};

/// The index of `text` in `choices`, whatever its case. Throws UnknownChoice.
size_t parse_choice(std::string_view text, const std::vector<std::string>& choices);

/// The items of "a, b,c", trimmed. None may be empty.
std::vector<std::string> split_list(std::string_view text);

/// The choice that `text` is probably a mistake for, or "".
std::string nearest_choice(std::string_view text, const std::vector<std::string>& choices);

}  // namespace octile::app
