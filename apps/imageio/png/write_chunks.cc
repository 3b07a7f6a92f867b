#include <isa-l/crc.h>
#include <zlib.h>

#include <algorithm>
#include <functional>
#include <iterator>
#include <utility>

#include "apps/base/bytes.h"
#include "apps/base/text.h"
#include "apps/imageio/density.h"
#include "apps/imageio/losses.h"
#include "apps/imageio/png/chunks.h"
#include "apps/imageio/png/text.h"

namespace octile::app {
namespace {

/// iCCP and zTXt both have a name, a zero, the method of compression and then the data.
void append_compressed_chunk(std::string_view type, std::string_view name, std::span<const uint8_t> content,
                             Bytes& file) {
  const size_t start = name.size() + 2;
  uLongf size = compressBound(content.size());
  Bytes data(name.begin(), name.end());
  data.resize(start + size);
  if (compress2(&data[start], &size, content.data(), content.size(), Z_BEST_SPEED) != Z_OK)
    throw std::bad_alloc();
  append_png_chunk(type, std::span(data).first(start + size), file);
}

void append_raw_profile(const std::string& kind, std::span<const uint8_t> content, Bytes& file) {
  append_compressed_chunk("zTXt", "Raw profile type " + kind, bytes_of(to_raw_profile(kind, content)), file);
}

bool is_second_exif(const ApplicationSegment& segment) {
  return segment.number == 1 && text_of(segment.payload).starts_with({"Exif\0\0", 6});
}

/// Leaves what PNG has a place for, and XMP no longer names the rest.
Metadata fitted_to_png(Metadata metadata, std::vector<std::string>& warnings) {
  Metadata lost;
  lost.extended_xmp = std::exchange(metadata.extended_xmp, {});
  lost.trailer = metadata.trailer;
  std::ranges::remove_copy_if(metadata.other_segments, std::back_inserter(lost.other_segments),
                              is_second_exif);
  warn_of_unheld("PNG", names_of_parts(lost), warnings);
  metadata.strip({.c2pa = true, .trailer = true}, warnings);
  std::erase_if(metadata.other_segments, std::not_fn(is_second_exif));
  return metadata;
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

void append_png_metadata(const Metadata& given, Bytes& file, std::vector<std::string>& warnings) {
  const Metadata metadata = fitted_to_png(given, warnings);
  if (!metadata.icc_profile.empty())
    append_compressed_chunk("iCCP", "ICC profile", metadata.icc_profile, file);
  if (metadata.density && metadata.density != Density{}) append_density_chunk(*metadata.density, file);
  if (!metadata.exif.empty()) append_png_chunk("eXIf", metadata.exif, file);
  if (!metadata.xmp.empty()) append_text_chunk("XML:com.adobe.xmp", metadata.xmp, true, file);
  if (!metadata.iptc.empty()) append_raw_profile("iptc", metadata.iptc, file);
  for (const ApplicationSegment& second_exif : metadata.other_segments)
    append_raw_profile("APP1", second_exif.payload, file);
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
