#include "apps/imageio/format.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>

#include "apps/base/bytes.h"
#include "apps/base/text.h"
#include "apps/imageio/rasters.h"
#include "octile/error.h"

namespace octile::app {
namespace {

using std::string_view_literals::operator""sv;

struct Signature {
  size_t offset;
  std::string_view bytes;
  FileKind kind;
};

constexpr Signature kSignatures[] = {
    {0, "\xFF\xD8", {Format::kJpeg, "a JPEG image"}},
    {0, "\x89PNG", {Format::kPng, "a PNG image"}},
    {0, "GIF87a", {Format::kGif, "a GIF image"}},
    {0, "GIF89a", {Format::kGif, "a GIF image"}},
    {0, "8BPS", {Format::kPsd, "a Photoshop image"}},
    {8, "WEBPVP8", {Format::kOtherImage, "a WebP image"}},
    {0, "II*\0"sv, {Format::kOtherImage, "a TIFF image or a camera's raw file"}},
    {0, "MM\0*"sv, {Format::kOtherImage, "a TIFF image or a camera's raw file"}},
    {0, "II+\0"sv, {Format::kOtherImage, "a BigTIFF image"}},
    {0, "MM\0+"sv, {Format::kOtherImage, "a BigTIFF image"}},
    {0, "\xFF\x0A", {Format::kOtherImage, "a JPEG XL image"}},
    {4, "JXL \r\n", {Format::kOtherImage, "a JPEG XL image"}},
    {0, "\xFF\x4F\xFF\x51", {Format::kOtherImage, "a JPEG 2000 image"}},
    {4, "jP  \r\n", {Format::kOtherImage, "a JPEG 2000 image"}},
    {0, "II\xBC", {Format::kOtherImage, "a JPEG XR image"}},
    {0, "v/1\x01", {Format::kOtherImage, "an OpenEXR image"}},
    {0, "#?RADIANCE", {Format::kOtherImage, "a Radiance HDR image"}},
    {0, "PF\n", {Format::kOtherImage, "a floating-point PFM image"}},
    {0, "Pf\n", {Format::kOtherImage, "a floating-point PFM image"}},
    {0, "qoif", {Format::kOtherImage, "a QOI image"}},
    {0, "gimp xcf", {Format::kOtherImage, "a GIMP XCF image"}},
    {0, "%PDF-", {Format::kNoImage, "a PDF document"}},
    {0, "%!PS", {Format::kNoImage, "a PostScript document"}},
    {0, "PK\x03\x04", {Format::kNoImage, "a ZIP archive"}},
    {0, "\x1F\x8B", {Format::kNoImage, "a gzip archive"}},
    {0, "version https://git-lfs", {Format::kNoImage, "a Git LFS pointer"}},
};

/// HEIC, AVIF and video share a container, whose first box lists brands.
std::optional<FileKind> sniff_media_container(std::string_view start) {
  if (start.size() < 12 || start.substr(4, 4) != "ftyp") return std::nullopt;
  const std::string_view brands = start.substr(0, static_cast<uint8_t>(start[3]));
  const auto lists = [&](std::string_view brand) { return brands.find(brand) != std::string_view::npos; };
  if (lists("avif") || lists("avis")) return FileKind{Format::kOtherImage, "an AVIF image"};
  if (lists("hei") || lists("hev") || lists("mif1") || lists("msf1")) {
    return FileKind{Format::kOtherImage, "a HEIC (HEIF) image"};
  }
  if (lists("crx ")) return FileKind{Format::kOtherImage, "a camera's raw file"};
  return FileKind{Format::kNoImage, "an MP4 or QuickTime video"};
}

std::string_view name_of_text(std::string_view start) {
  const auto is_binary = [](char c) { return static_cast<uint8_t>(c) < '\t'; };
  if (std::any_of(start.begin(), start.end(), is_binary)) return "";
  const std::string text = lower_case(start);
  const auto holds = [&](std::string_view part) { return text.find(part) != std::string::npos; };
  if (holds("<html") || holds("<!doctype html")) return "an HTML page";
  return holds("<svg") || holds("<!doctype svg") ? "an SVG drawing" : "a text file";
}

}  // namespace

FileKind sniff_format(std::span<const uint8_t> start) {
  start = start.first(std::min(start.size(), kSniffedBytes));
  const std::string_view text = text_of(start);
  if (text.empty()) return {Format::kNoImage, "an empty file"};
  for (const Signature& signature : kSignatures) {
    if (text.substr(std::min(signature.offset, text.size())).starts_with(signature.bytes))
      return signature.kind;
  }
  if (const std::optional<FileKind> kind = sniff_media_container(text)) return *kind;
  if (looks_like_pnm(start)) return {Format::kPnm, "a PNM image"};
  if (looks_like_bmp(start)) return {Format::kBmp, "a BMP image"};
  if (looks_like_tga(start)) return {Format::kTga, "a TGA image"};  // Last: it has no signature.
  return {Format::kNoImage, name_of_text(text)};
}

Format format_by_extension(std::string_view path) {
  constexpr std::pair<Format, std::string_view> kExtensions[] = {
      {Format::kJpeg, ".jpg .jpeg .jpe .jfif"},
      {Format::kPng, ".png"},
      {Format::kPnm, ".pnm .ppm .pgm"},
      {Format::kBmp, ".bmp"},
      {Format::kTga, ".tga"},
      {Format::kGif, ".gif"},
      {Format::kPsd, ".psd"},
      {Format::kPlanar, ".yuv .nv12"},
      {Format::kOtherImage, ".webp .tif .tiff .avif .heic .heif .jxl"}};
  const std::string name = lower_case(path);
  for (const auto& [format, extensions] : kExtensions) {
    for (const std::string_view extension : split(extensions, ' ')) {
      if (name.ends_with(extension)) return format;
    }
  }
  return Format::kNoImage;
}

void require_jpeg(std::span<const uint8_t> start) {
  const FileKind kind = sniff_format(start);
  if (kind.format == Format::kJpeg) return;
  if (kind.name.empty())
    throw Error(ErrorKind::kInvalid, "this is not a JPEG, nor any format that Octile knows");
  const bool encodable = kind.format != Format::kOtherImage && kind.format != Format::kNoImage;
  throw Error(ErrorKind::kUnsupported, fmt::format("this is {}, not a JPEG{}", kind.name,
                                                   encodable ? "; 'octile encode' makes one of it" : ""));
}

void refuse_format(const FileKind& kind) {
  const std::string_view name = kind.name.empty() ? "not an image, or a broken one" : kind.name;
  throw Error(ErrorKind::kUnsupported,
              fmt::format("this is {}; Octile reads PNG, PNM, BMP, TGA, GIF, PSD and JPEG", name));
}

}  // namespace octile::app
