// The sizes of a decoded picture and of its components, at a scale, and the part of them that is wanted.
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
  /// Whether the triangle filter doubles the plane in this direction. Where it does not, samples are
  /// repeated.
  bool filters_across;
  bool filters_down;
};

struct Geometry {
  Geometry(const Header& header, int scale_eighths, const BlockTransform& transform);

  /// Leaves out every component but the first.
  void keep_luma_only() { frame.components = 1; }

  /// Leaves out the other columns of pixels, and the MCUs that these do not depend on.
  void keep_columns(int first, int count);

  /// Whether the first and last rows of pixels of an MCU row depend on its neighbours.
  bool has_seams() const;

  /// How many MCU rows it takes to make the rows of pixels before `end`.
  int strips_for_rows(int end) const;

  int mcus() const { return end_mcu - first_mcu; }

  /// How many of a plane's samples each row of a strip holds.
  int strip_samples(int c) const;

  Frame frame;
  int sample_bytes;
  int width;
  int height;
  int mcu_width;     ///< In pixels
  int strip_height;  ///< Rows of pixels in an MCU row
  PerComponent<PlaneGeometry> planes{};

  // What is wanted of each row
  int first_column = 0;
  int columns;
  int first_mcu = 0;
  int end_mcu;
};

}  // namespace octile::codec
