// The first step of encoding, from pixels to component planes, for one MCU row at a time.
#pragma once

#include <optional>

#include "codec/base/buffer.h"
#include "codec/color/to_components.h"
#include "codec/color/to_ycc.h"
#include "codec/frame/frame.h"
#include "codec/resample/downsample.h"
#include "codec/tiling/tile.h"
#include "octile/planes.h"

namespace octile::codec {

/// What a picture is given as.
struct StripInput {
  std::optional<PixelFormat> format;  ///< Unset for planes
  bool is_subsampled = false;         ///< The planes have the header's sampling factors already.
};

/// Rows are put in from the top down, any number at a time, and counted in pixels from the strip's first.
/// Where they fall short of whole MCUs, the last column and row are repeated.
class SourceStrip {
 public:
  SourceStrip(const Header& header, const StripInput& input, Isa isa);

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
  void lay_out_planes();
  /// For 4:2:0 from 8-bit pixels, whose rows are converted two at a time.
  void put_in_pairs(int first_row, ImageView rows);
  /// Rows `y` and `y` + 1, where `y` is even.
  void convert_pair(int y, const uint8_t* upper, const uint8_t* lower);
  /// Pads an input row that has `count` samples, and downsamples what it completes.
  void finish_row(int c, int y, int count);

  Frame frame_;
  ColorSpace space_;
  int precision_;
  StripInput input_;
  ToYcc to_ycc_ = nullptr;        // For 8-bit pixels
  ToYcc420 to_ycc420_ = nullptr;  // In its place, if it can serve
  Downsample downsample_;
  PerComponent<Plane> planes_;
  size_t stride_;
  Buffer<uint16_t> samples_;
  Bytes unpaired_;  // The pixels of an even row, until the next one comes
};

}  // namespace octile::codec
