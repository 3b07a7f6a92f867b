// The first step of encoding, from pixels to component planes, for one MCU row at a time.
#pragma once

#include "codec/base/buffer.h"
#include "codec/color/to_components.h"
#include "codec/color/to_ycc.h"
#include "codec/frame/frame.h"
#include "codec/resample/downsample.h"
#include "codec/tiling/tile.h"
#include "octile/planes.h"

namespace octile::codec {

/// Rows are put in from the top down, any number at a time, and counted in pixels from the strip's first.
/// Where they fall short of whole MCUs, the last column and row are repeated.
class SourceStrip {
 public:
  /// With `subsampled_input`, only planes are put in, and they have the header's sampling factors.
  SourceStrip(const Header& header, bool subsampled_input, Isa isa);

  /// Converts the pixels to the header's colour space, and downsamples them.
  void put(int first_row, ImageView rows);
  /// Converts no colours. Planes beyond the header's components are ignored.
  void put(int first_row, const PlanarView& rows);
  /// Makes the planes ready, after `rows` have been put in.
  void complete(int rows);

  /// Where row `y` of a component begins. It can be read up to a whole number of kTileGroupBlocks.
  const uint16_t* row(int c, int y) const { return at(planes_[c].first_row + y); }
  size_t stride() const { return stride_; }
  SampleScale scale(int c) const { return {precision_, planes_[c].fraction_bits}; }

 private:
  enum class Reduction { kNone, kSum, kAverage };

  struct Plane {
    Reduction reduction = Reduction::kNone;
    Sampling ratio;  // Input samples for each of the plane's
    int fraction_bits = 0;
    int first_row = 0;
    int first_input_row = 0;  // Where samples wait to be downsampled; with no reduction, the plane itself
    int input_row_mask = ~0;  // A sum needs only the latest one or two rows.
    int input_width = 0;      // With the padding
    int input_height = 0;
  };

  uint16_t* at(int row) const { return &samples_[row * stride_]; }
  uint16_t* input_row(int c, int y) const {
    return at(planes_[c].first_input_row + (y & planes_[c].input_row_mask));
  }
  /// Rows `y` and `y` + 1 of a 4:2:0 picture, where `y` is even.
  void put_pair(ToYcc420 convert, int y, ImageView rows);
  /// Pads an input row that has `count` samples, and downsamples what it completes.
  void finish_row(int c, int y, int count);

  Frame frame_;
  ColorSpace space_;
  int precision_;
  bool subsampled_input_;
  bool is_420_ = false;
  Isa isa_;
  Downsample downsample_;
  PerComponent<Plane> planes_;
  size_t stride_;
  Buffer<uint16_t> samples_;
};

}  // namespace octile::codec
