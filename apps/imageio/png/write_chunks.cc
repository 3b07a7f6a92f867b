#include <isa-l/crc.h>
#include <zlib.h>

#include <algorithm>

#include "apps/base/bytes.h"
#include "apps/base/text.h"
#include "apps/imageio/density.h"
#include "apps/imageio/png/chunks.h"

namespace octile::app {
namespace {

void append_profile_chunk(const Bytes& profile, Bytes& file) {
  constexpr std::string_view kNameAndMethod = {"ICC profile\0\0", 13};
  uLongf size = compressBound(profile.size());
  Bytes data(kNameAndMethod.begin(), kNameAndMethod.end());
  data.resize(kNameAndMethod.size() + size);
  if (compress2(&data[kNameAndMethod.size()], &size, profile.data(), profile.size(), Z_BEST_SPEED) != Z_OK) {
    throw std::bad_alloc();
  }
  append_png_chunk("iCCP", std::span(data).first(kNameAndMethod.size() + size), file);
}

void append_density_chunk(const Density& density, Bytes& file) {
  Bytes data;
  append_uint32(per_metre(density.x, density.unit), data);
  append_uint32(per_metre(density.y, density.unit), data);
  data.push_back(density.unit == Density::Unit::kAspectRatio ? 0 : 1);
  append_png_chunk("pHYs", data, file);
}

/// iTXt holds UTF-8 and tEXt Latin-1. Neither may hold a zero, which many programs end their text with.
void append_text_chunk(std::string_view keyword, std::string text, bool as_utf8, Bytes& file) {
  text.erase(text.find_last_not_of('\0') + 1);
  std::replace(text.begin(), text.end(), '\0', ' ');
  // After its keyword's zero, iTXt has four more: not compressed, by no method, in no language, with no
  // translation.
  const std::string data = std::string(keyword) + std::string(as_utf8 ? 5 : 1, '\0') + text;
  append_png_chunk(as_utf8 ? "iTXt" : "tEXt", bytes_of(data), file);
}

}  // namespace

void append_png_metadata(const Metadata& metadata, Bytes& file, std::vector<std::string>& warnings) {
  if (!metadata.icc_profile.empty()) append_profile_chunk(metadata.icc_profile, file);
  if (metadata.density && metadata.density != Density{}) append_density_chunk(*metadata.density, file);
  if (!metadata.exif.empty()) append_png_chunk("eXIf", metadata.exif, file);
  if (!metadata.xmp.empty()) append_text_chunk("XML:com.adobe.xmp", metadata.xmp, true, file);
  if (!metadata.extended_xmp.empty())
    warnings.emplace_back("extended XMP was dropped: PNG has no place for it");
  for (const std::string& comment : metadata.comments) {
    const bool is_ascii = std::all_of(comment.begin(), comment.end(), [](char c) { return (c & 0x80) == 0; });
    append_text_chunk("Comment", comment, !is_ascii && is_utf8(comment), file);
  }
}

void append_png_chunk(std::string_view type, std::span<const uint8_t> data, Bytes& file) {
  append_uint32(data.size(), file);
  const size_t start = file.size();
  file.insert(file.end(), type.begin(), type.end());
  file.insert(file.end(), data.begin(), data.end());
  append_uint32(crc32_gzip_refl(0, &file[start], file.size() - start), file);
}

void append_uint32(uint32_t value, Bytes& bytes) {
  for (const int shift : {24, 16, 8, 0}) bytes.push_back((value >> shift) & 0xFF);
}

}  // namespace octile::app
