// What PNG keeps in text chunks that JPEG keeps in segments.
#pragma once

#include <map>
#include <span>
#include <string>
#include <string_view>

#include "octile/metadata.h"

namespace octile::app {

/// A "raw profile" is how ImageMagick, ExifTool and Exiv2 keep binary data in text: a name, a length, then
/// lines of hexadecimal digits. Throws Error if it is damaged.
std::string from_raw_profile(std::string_view text);
std::string to_raw_profile(std::string_view name, std::span<const uint8_t> data);

/// UTF-8 text by its keyword, in lower case.
using PngCredits = std::map<std::string, std::string>;

/// Whether it is "title", "author", "description" or "copyright".
bool is_credit_keyword(std::string_view keyword);

/// They become XMP's Dublin Core properties. One for which XMP already has another value becomes a comment.
void add_credits(const PngCredits& credits, Metadata& metadata);

}  // namespace octile::app
