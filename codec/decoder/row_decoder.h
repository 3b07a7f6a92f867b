// Samples → upsampling → colour → pixels.
#pragma once

#include "codec/color/to_pixels.h"
#include "codec/decoder/sample_strip.h"
#include "codec/resample/upsample.h"

namespace octile::codec {

/// One thread's means of making rows of pixels.
template <class Sample>
class RowDecoder {
 public:
  RowDecoder(const Geometry& geometry, ColorSpace space, PixelFormat format, Isa isa)
      : geometry_(geometry),
        space_(space),
        format_(format),
        upsamplers_(upsamplers_for<Sample>(isa)),
        to_pixels_(to_pixels_for<Sample>(isa)),
        margin_(geometry.first_column - geometry.first_mcu * geometry.mcu_width),
        width_(margin_ + geometry.columns),
        stride_(round_up(width_ + 1, 64)),
        upsampled_(static_cast<size_t>(stride_) * geometry.frame.components) {
    for (int c = 0; c < geometry.frame.components; ++c) {
      const PlaneGeometry& plane = geometry.planes[c];
      is_full_size_[c] = plane.across.is(1) && plane.down.is(1);
    }
  }

  /// Makes row `y` of the picture from the strip of MCU row `mcu_y`, which must hold the samples that it
  /// needs.
  void decode(const SampleStrip& strip, int mcu_y, int y, uint8_t* pixels) {
    ComponentRows<Sample> rows{};
    for (int c = 0; c < geometry_.frame.components; ++c)
      rows[c] = full_size_row(strip, c, mcu_y, y) + margin_;
    to_pixels_(space_, rows, geometry_.columns, format_, pixels);
  }

 private:
  const Sample* full_size_row(const SampleStrip& strip, int c, int mcu_y, int y) {
    const PlaneGeometry& plane = geometry_.planes[c];
    if (is_full_size_[c]) return strip.row<Sample>(c, y - mcu_y * plane.down.samples);
    const auto row = [&](int sample_y) {
      return strip.row<Sample>(c, std::clamp(sample_y, 0, plane.height - 1) - mcu_y * plane.down.samples);
    };
    Sample* const out = &upsampled_[static_cast<size_t>(c) * stride_];
    if (plane.filters_down) {
      const Sample* const near = row(y / 2);
      const Sample* const far = row(y / 2 + (y % 2 == 0 ? -1 : 1));
      if (plane.filters_across) {
        upsamplers_.across(near, far, ceil_div(width_, 2), {8, 7}, out);
      } else {
        upsamplers_.down(near, far, width_, 1 + y % 2, out);
      }
      return out;
    }
    const Sample* const near = row(plane.down.is(1) ? y : plane.down.sample_at(y));
    if (plane.across.is(1)) return near;
    if (plane.filters_across) {
      upsamplers_.across(near, near, ceil_div(width_, 2), {4, 8}, out);
    } else {
      repeat_samples(near, plane.across.samples, plane.across.pixels, width_, out);
    }
    return out;
  }

  const Geometry& geometry_;
  ColorSpace space_;
  PixelFormat format_;
  const Upsamplers<Sample>& upsamplers_;
  ToPixels<Sample> to_pixels_;
  PerComponent<bool> is_full_size_{};
  int margin_;  // Pixels of the first MCU before the first wanted column
  int width_;   // With the margin
  int stride_;
  Buffer<Sample> upsampled_;
};

}  // namespace octile::codec
