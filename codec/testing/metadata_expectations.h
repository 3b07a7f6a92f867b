// Shorthands for the tests of metadata. They read files by plain searches, not through codec/metadata.
#pragma once

#include <cstdlib>

#include "codec/metadata/formats/xmp_document.h"
#include "codec/testing/expectations.h"
#include "codec/testing/photo_files.h"
#include "octile/coefficients.h"

#define OCTILE_NEEDS_EXPAT() \
  if (!codec::XmpDocument::parse("<a/>")) GTEST_SKIP() << "this build has no Expat"

namespace octile::testing {

/// As the program's plain --strip.
inline constexpr Strip kStripPrivate = {.exif = true, .xmp = true, .comments = true, .others = true};

inline bool holds_place(std::span<const uint8_t> file) {
  return holds_text(file, kTown) || holds_text(file, kCoordinates) || holds_text(file, "GPSLatitude") ||
         holds_text(file, "MCC_Data");
}

/// The big-endian number `skip` bytes behind the start of the first `text`.
inline uint32_t number_behind(std::span<const uint8_t> bytes, std::string_view text, size_t skip,
                              size_t width = 4) {
  const size_t at = codec::as_text(bytes).find(text);
  uint32_t value = 0;
  for (size_t i = 0; i < width && at != std::string_view::npos; ++i)
    value = value << 8 | bytes[at + skip + i];
  return value;
}

/// Of the first entry with this tag and type in big-endian Exif, if it holds one short or long.
inline uint32_t tag_value(std::span<const uint8_t> bytes, int tag, int type) {
  const Bytes entry = joined(joined(big_endian(tag, 2), big_endian(type, 2)), big_endian(1));
  return number_behind(bytes, codec::as_text(entry), 8, type == 3 ? 2 : 4);
}

/// Whether exactly these bytes are a JPEG file.
inline AssertionResult is_picture_at(const Bytes& file, size_t at, size_t size) {
  if (size < 4 || at + size > file.size() || file[at + 1] != marker::kSoi ||
      file[at + size - 1] != marker::kEoi)
    return AssertionFailure() << "no picture of " << size << " bytes at " << at;
  return inspect(std::span(file).subspan(at, size)).trailing_bytes == 0 ? AssertionSuccess()
                                                                        : AssertionFailure();
}

/// Whether all that a file made by photo_file() still names is where it is said to be, and the reverse.
inline AssertionResult points_true(const Bytes& file) {
  const std::string_view text = codec::as_text(file);
  const size_t first_size = file.size() - inspect(file).trailing_bytes;
  if (const size_t index = text.find({"MPF\0", 4}); index < first_size) {
    const size_t table = index + 4 + number_behind(file, "\xB0\x02", 8);
    const auto field = [&](size_t at) { return number_behind(std::span(file).subspan(table + at), "", 0); };
    for (size_t entry = 0; entry < number_behind(file, "\xB0\x02", 4); entry += 16) {
      const AssertionResult found =
          is_picture_at(file, entry == 0 ? 0 : index + 4 + field(entry + 8), field(entry + 4));
      if (!found) return AssertionFailure() << "the index: " << found.message();
    }
  }
  if (const uint32_t offset = tag_value(file, 0x88, 4); offset != 0) {
    const AssertionResult found =
        is_picture_at(file, text.find({"Exif\0\0", 6}) + 6 + offset, tag_value(file, 0x89, 4));
    if (!found) return AssertionFailure() << "the maker note: " << found.message();
  }
  const auto field_of = [text](std::string_view role, std::string_view name) {
    const size_t item = text.find("Semantic=\"" + std::string(role));
    return item == std::string_view::npos
               ? 0
               : std::strtoul(text.data() + text.find(name, item) + name.size() + 2, nullptr, 10);
  };
  if (holds_text(file, "GainMapMax") != (text.find("hdr-gain-map") < first_size))
    return AssertionFailure() << "XMP's gain map";
  const size_t gain_map = field_of("GainMap", "Length");
  if (holds_text(file, "GainMapMax") ? !is_picture_at(file, first_size, gain_map) : gain_map != 0)
    return AssertionFailure() << "the gain map's length";
  if (holds_text(file, "ftyp") != (text.find("MotionPhoto") < first_size))
    return AssertionFailure() << "XMP's clip";
  const size_t clip = text.find("ftyp") - 4;
  if (holds_text(file, "ftyp") &&
      (file.size() - field_of("MotionPhoto", "Length") != clip ||
       first_size + field_of("Primary", "Padding") + gain_map + field_of("GainMap", "Padding") != clip))
    return AssertionFailure() << "the clip's length or the padding before it";
  return AssertionSuccess();
}

/// What the program's `encode` does with a JPEG file.
inline Bytes encoded_again(const Bytes& jpeg, const Strip& strip, std::vector<std::string>& warnings) {
  const Header header = read_header(jpeg);
  EncodeOptions options = {.metadata = read_metadata(jpeg)};
  options.metadata.strip(strip, warnings);
  options.metadata.follow({.width = header.width,
                           .height = header.height,
                           .turn = header.metadata.orientation(),
                           .orientation = 1},
                          warnings);
  EncodeReport report;
  Bytes file = encode(decode(jpeg).image.view(), options, &report);
  warnings.insert(warnings.end(), report.warnings.begin(), report.warnings.end());
  return file;
}

}  // namespace octile::testing
