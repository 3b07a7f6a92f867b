#pragma once

// PNG's metadata. libpng meets the chunks that follow the pixels too late for a JPEG's header, and drops
// profiles that browsers use, so these are read here and the pixels there.

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "apps/files/input_file.h"
#include "apps/imageio/profile.h"
#include "octile/metadata.h"

namespace octile::app {

inline constexpr std::string_view kPngSignature = "\x89PNG\r\n\x1A\n";

bool is_metadata_chunk(std::string_view type);

struct PngMetadata {
  Metadata metadata;
  Colorimetry colorimetry;
  std::vector<std::string> warnings;
  std::vector<std::string> unread_text;  ///< As in ReadReport
  bool is_animated = false;
  size_t bytes_scanned = 0;  ///< Up to the end of the last whole chunk
};

/// Looks ahead at every chunk of a file, or at those in the first megabytes of a pipe, without moving on.
/// Damaged metadata is dropped with a warning.
PngMetadata read_png_metadata(InputFile& input);

/// Appends the chunks that hold `metadata`, and warns of what PNG has no place for.
void append_png_metadata(const Metadata& metadata, Bytes& file, std::vector<std::string>& warnings);

void append_png_chunk(std::string_view type, std::span<const uint8_t> data, Bytes& file);

void append_uint32(uint32_t value, Bytes& bytes);

}  // namespace octile::app
