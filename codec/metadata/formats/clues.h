// What can be told of bytes whose format is not known, or cannot be read.
#pragma once

#include <initializer_list>
#include <span>
#include <string>
#include <string_view>

#include "octile/metadata.h"

namespace octile::codec {

using Place = MetadataPart::Place;

std::string to_lower_case(std::string_view text);

bool holds_any(std::string_view text, std::initializer_list<std::string_view> words);

/// Whether these are only the zeros, FFs and odd few bytes that programs leave after a picture.
bool is_padding(std::span<const uint8_t> bytes);

/// Whether there is the signature of Exif, XMP or IPTC, of those that `kinds` names.
bool holds_signature(std::span<const uint8_t> bytes, const Strip& kinds);

/// Whether there is a JPEG file's start marker, followed by a marker that such files begin with.
bool holds_picture_start(std::span<const uint8_t> bytes);

/// kYes for coordinates in text, and kUnknown for the signature of metadata that could hold some.
Place place_by_clues(std::span<const uint8_t> bytes);

}  // namespace octile::codec
