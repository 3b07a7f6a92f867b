// The sizes of a decoded picture and of its components, at a scale.
#pragma once

#include "codec/frame/frame.h"
#include "octile/block_transform.h"

namespace octile::codec {

inline constexpr int kMaxBlockSize = 16;

/// Samples of a component for so many pixels, in one direction.
struct Ratio {
  int samples;
  int pixels;

  bool is(int pixels_per_sample) const { return samples * pixels_per_sample == pixels; }
  int sample_at(int pixel) const { return pixel * samples / pixels; }
};

struct PlaneGeometry {
  int block_size;  ///< What the inverse DCT makes of a block
  int width;
  int height;
  Ratio across;  ///< Per MCU
  Ratio down;

  /// The triangle filter serves 2×1, 1×2 and 2×2; any other ratio repeats samples. As in libjpeg, so does a
  /// row of only one or two.
  bool filters_across() const { return across.is(2) && width > 2 && (down.is(1) || down.is(2)); }
  bool filters_down() const { return down.is(2) && (across.is(1) || filters_across()); }
};

struct Geometry {
  Geometry(const Frame& stored, int scale_eighths, const BlockTransform& transform);

  /// Whether the first and last rows of pixels of an MCU row depend on its neighbours.
  bool has_seams() const;

  Frame frame;
  int width;
  int height;
  int strip_height;  ///< Rows of pixels in an MCU row
  PerComponent<PlaneGeometry> planes{};
};

}  // namespace octile::codec
