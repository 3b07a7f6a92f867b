#include "apps/tests/sample_files.h"

#include <zlib.h>

#include <algorithm>

#include "apps/base/bytes.h"

namespace octile::app::samples {
namespace {

std::string with_length(const std::string& data, int bytes = 4) {
  return std::string(bytes - 4, 0) + big(data.size(), 4) + data;
}

/// LZW that never builds its table: each 4-bit code is followed by a clear code, to make a byte.
std::string gif_pixels(const std::vector<int>& indexes) {
  constexpr int kClear = 8;
  std::string codes;
  for (const int index : indexes) codes += raw({kClear | index << 4});
  codes += raw({kClear + 1});
  return raw({3, static_cast<int>(codes.size())}) + codes + raw({0});
}

}  // namespace

std::string raw(const std::vector<int>& values) { return {values.begin(), values.end()}; }

std::string little(uint32_t value, int bytes) {
  std::string text;
  for (int i = 0; i < bytes; ++i) text += static_cast<char>(value >> (8 * i));
  return text;
}

std::string big(uint32_t value, int bytes) {
  std::string text = little(value, bytes);
  std::reverse(text.begin(), text.end());
  return text;
}

std::string deflated(const std::string& data) {
  uLongf size = compressBound(data.size());
  std::string packed(size, 0);
  compress2(reinterpret_cast<Bytef*>(packed.data()), &size, bytes_of(data).data(), data.size(), Z_BEST_SPEED);
  return packed.substr(0, size);
}

std::string png_chunk(const std::string& type, const std::string& data) {
  const std::string body = type + data;
  return big(data.size(), 4) + body + big(crc32_z(0, bytes_of(body).data(), body.size()), 4);
}

std::string Png::file() const {
  std::string data;
  for (const std::string& row : rows) data += '\0' + row;
  return "\x89PNG\r\n\x1A\n" +
         png_chunk("IHDR", big(width, 4) + big(height, 4) + raw({depth, color_type, 0, 0, interlaced})) +
         before_pixels + png_chunk("IDAT", deflated(data)) + after_pixels + png_chunk("IEND", "");
}

std::string Bmp::file() const {
  const int side_bytes = header_bytes == 12 ? 2 : 4;
  std::string header = little(header_bytes, 4) + little(width, side_bytes) + little(height, side_bytes) +
                       little(1, 2) + little(bits, 2);
  if (header_bytes > 12) {
    header += little(compression, 4) + little(pixels.size(), 4) + little(pixels_per_metre, 4) +
              little(pixels_per_metre, 4) + little(palette.size() / 4, 4) + little(0, 4) + more_header;
  }
  header.resize(std::max<size_t>(header.size(), header_bytes));
  const size_t offset = 14 + header.size() + palette.size();
  return "BM" + little(offset + pixels.size(), 4) + little(0, 4) + little(offset, 4) + header + palette +
         pixels;
}

std::string Tga::file() const {
  return raw({2, !palette.empty(), type}) + little(first_index, 2) + little(palette.size() / 3, 2) +
         raw({palette.empty() ? 0 : 24}) + little(0, 4) + little(width, 2) + little(height, 2) +
         raw({bits, descriptor}) + "id" + palette + pixels;
}

std::string Gif::file() const {
  std::string text = "GIF89a" + little(screen_width, 2) + little(screen_height, 2) + raw({0x81, 1, 0}) +
                     raw({0, 0, 0, 255, 0, 0, 0, 255, 0, 0, 0, 255});
  for (const std::vector<int>& frame : frames) {
    if (transparent_index >= 0) text += raw({0x21, 0xF9, 4, 1, 0, 0, transparent_index, 0});
    text += "," + little(0, 4) + little(width, 2) + little(height, 2) + raw({0}) + gif_pixels(frame);
  }
  return text + ";";
}

std::string psd_resource(int id, const std::string& data) {
  return "8BIM" + big(id, 2) + raw({0, 0}) + with_length(data) + std::string(data.size() % 2, 0);
}

std::string Psd::file() const {
  const int length_bytes = large ? 8 : 4;
  const std::string layers = layer_count == 0 ? "" : with_length(big(layer_count, 2), length_bytes);
  std::string text = "8BPS" + big(large ? 2 : 1, 2) + std::string(6, 0) + big(rows.size() / height, 2) +
                     big(height, 4) + big(width, 4) + big(bits, 2) + big(mode, 2) + with_length(palette) +
                     with_length(resources) + with_length(layers, length_bytes) + big(has_runs, 2);
  for (const std::string& row : rows) text += has_runs ? big(row.size(), length_bytes / 2) : "";
  for (const std::string& row : rows) text += row;
  return text;
}

std::string empty_profile(const std::string& space) {
  std::string profile =
      big(132, 4) + "none" + big(0x02100000, 4) + "mntr" + space + "XYZ " + std::string(12, 0) + "acsp";
  profile.resize(132);
  return profile;
}

std::string exif_with_orientation(int orientation) {
  return "MM" + big(42, 2) + big(8, 4) + big(1, 2) + big(0x112, 2) + big(3, 2) + big(1, 4) +
         big(orientation, 2) + big(0, 2) + big(0, 4);
}

std::vector<std::string> one_of_each() {
  const std::string six = raw({1, 2, 3, 4, 5, 6});
  const std::string chunks =
      png_chunk("iCCP", raw({'p', 0, 0}) + deflated(empty_profile("RGB "))) +
      png_chunk("eXIf", exif_with_orientation(6)) +
      png_chunk("pHYs", big(2835, 4) + big(2835, 4) + raw({1})) +
      png_chunk("iTXt", "Comment" + std::string(5, 0) + "x") + png_chunk("tEXt", "Title" + raw({0}) + "<x>") +
      png_chunk("tEXt", "Raw profile type iptc" + raw({0}) + "\niptc\n6\n1c025a000178\n") +
      png_chunk("zTXt", "Raw profile type xmp" + raw({0, 0}) + deflated("\nxmp\n2\n3c3e\n"));
  const std::string masks = little(0xF00, 4) + little(0xF0, 4) + little(0xF, 4) + little(0xF000, 4);
  return {
      Png{.width = 2, .color_type = 2, .rows = {six}, .before_pixels = chunks}.file(),
      Png{.width = 2, .depth = 16, .color_type = 4, .interlaced = true, .rows = {"abcd", "efgh"}}.file(),
      Png{.depth = 2, .color_type = 3, .before_pixels = png_chunk("PLTE", six) + png_chunk("tRNS", "a")}
          .file(),
      "P1 2 1 0 1",
      "P2 #c\n2 1 300 7 8",
      "P3 1 1 9 1 2 3",
      "P4 9 1 ab",
      "P5\r\n3 1\r\n65535\r\n" + six,
      "P6 2 1 255 " + six,
      "P7\nWIDTH 3\nHEIGHT 1\nDEPTH 2\nMAXVAL 9\nTUPLTYPE GRAYSCALE_ALPHA\nENDHDR\n" + six,
      Bmp{.width = 4, .pixels = six + six}.file(),
      Bmp{.width = 2,
          .bits = 16,
          .compression = 3,
          .header_bytes = 124,
          .more_header = masks,
          .pixels = "abcd"}
          .file(),
      Bmp{.width = 32, .bits = 1, .header_bytes = 12, .palette = six, .pixels = "abcd"}.file(),
      Bmp{.width = 5,
          .height = 2,
          .bits = 4,
          .compression = 2,
          .palette = "abc-def-",
          .pixels = raw({2, 1, 0, 2, 0, 1, 0, 3, 1, 16})}
          .file(),
      Tga{.width = 2, .pixels = six}.file(),
      Tga{.type = 9, .width = 3, .bits = 8, .palette = six, .pixels = raw({0x81, 1, 0, 0})}.file(),
      Gif{.screen_width = 3, .width = 2, .frames = {{1, 2}}, .transparent_index = 2}.file(),
      Psd{.rows = {"a", "b", "c", "d"},
          .layer_count = -1,
          .resources = psd_resource(1039, empty_profile("RGB "))}
          .file(),
      Psd{.width = 2, .mode = 1, .bits = 16, .rows = {raw({253, 7})}, .has_runs = true, .large = true}.file(),
      Psd{.mode = 4, .rows = {"a", "b", "c", "d"}}.file()};
}

}  // namespace octile::app::samples
