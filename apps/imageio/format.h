#pragma once

#include <cstdint>
#include <span>
#include <string_view>

namespace octile::app {

enum class Format {
  kJpeg,
  kPng,
  kPnm,
  kBmp,
  kTga,
  kGif,
  kPsd,
  kPlanar,      ///< Bare planes of Y, Cb and Cr, which only a name can tell
  kOtherImage,  ///< Pixels, in a format that Octile does not read
  kNoImage,
};

struct FileKind {
  Format format;
  std::string_view name;  ///< Completes "this is ...": "a WebP image", "an empty file". Empty if unknown.
};

inline constexpr size_t kSniffedBytes = 1024;

/// Judges a file by its first kSniffedBytes bytes.
FileKind sniff_format(std::span<const uint8_t> start);

/// What a file's name claims. It guides only outputs and hints; an input is judged by its content.
Format format_by_extension(std::string_view path);

/// Throws Error, saying what the file is instead, unless it starts as a JPEG does.
void require_jpeg(std::span<const uint8_t> start);

/// Throws the Error that says what the file is, and what can be read.
[[noreturn]] void refuse_format(const FileKind& kind);

}  // namespace octile::app
