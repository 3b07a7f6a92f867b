// JPEG files within a file's metadata: thumbnails, previews, gain maps and second pictures. They are taken
// apart only as far as their own metadata.
#pragma once

#include <functional>
#include <optional>

#include "codec/metadata/model.h"

namespace octile::codec {

/// A picture beyond one of these counts as unknown bytes.
inline constexpr size_t kMaxEmbeddedSegments = 4096;
inline constexpr int kMaxEmbeddingDepth = 3;
/// How many start markers are tried in bytes of an unknown layout.
inline constexpr int kMaxPictureCandidates = 64;

struct JpegOutline {
  std::vector<Segment> segments;
  size_t leading_segments = 0;
  /// All else but the start marker and stray bytes: the tables, the frame header, the scans and the end
  /// marker.
  std::vector<std::span<const uint8_t>> coded;
  bool has_stray_bytes = false;
  size_t size = 0;  ///< Up to and with the end marker
  int width = 0;
  int height = 0;
};

/// Of the whole JPEG file that `bytes` start with.
std::optional<JpegOutline> outline_jpeg(std::span<const uint8_t> bytes);

/// Of the picture that `outline` describes, and whatever follows it in `bytes`.
MetadataModel read_model(std::span<const uint8_t> bytes, const JpegOutline& outline);

/// A file of that coded picture and this metadata.
Bytes write_embedded(const JpegOutline& outline, MetadataModel model, Warnings& warnings);

/// Nothing to leave a picture as it is, or what is to take its place; empty to drop it.
using PictureRewriter = std::function<std::optional<Bytes>(std::span<const uint8_t> jpeg)>;

/// Rewrites each JPEG file within `bytes` in place. One that is dropped or no longer fits is blanked; returns
/// whether that happened.
bool rewrite_pictures_within(std::span<uint8_t> bytes, const PictureRewriter& rewrite);

}  // namespace octile::codec
