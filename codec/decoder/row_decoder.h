// Samples → upsampling → colour → pixels.
#pragma once

#include <type_traits>

#include "codec/color/to_pixels.h"
#include "codec/decoder/sample_strip.h"
#include "codec/decoder/subsampled_to_pixels.h"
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
        stride_(round_up(width_ + 1, 64)) {
    for (int c = 0; c < geometry.frame.components; ++c) {
      is_full_size_[c] = geometry.planes[c].across.is(1) && geometry.planes[c].down.is(1);
    }
    if (can_take_one_pass()) in_one_pass_ = subsampled_to_pixels_for(isa, format);
    if (in_one_pass_ == nullptr) upsampled_.resize(static_cast<size_t>(stride_) * geometry.frame.components);
  }

  /// Makes row `y` of the picture from the strip of MCU row `mcu_y`, which must hold the samples that it
  /// needs.
  void decode(const SampleStrip& strip, int mcu_y, int y, uint8_t* pixels) {
    if constexpr (std::is_same_v<Sample, uint8_t>) {
      if (in_one_pass_ != nullptr) {
        const SubsampledRow row = {full_size_row(strip, 0, mcu_y, y) + margin_,
                                   rows_around(strip, 1, mcu_y, y, margin_ / 2),
                                   rows_around(strip, 2, mcu_y, y, margin_ / 2), bias_across(1)};
        return in_one_pass_(row, geometry_.columns, pixels);
      }
    }
    ComponentRows<Sample> rows{};
    for (int c = 0; c < geometry_.frame.components; ++c)
      rows[c] = full_size_row(strip, c, mcu_y, y) + margin_;
    to_pixels_(space_, rows, geometry_.columns, format_, pixels);
  }

 private:
  bool can_take_one_pass() const {
    const PlaneGeometry& cb = geometry_.planes[1];
    const PlaneGeometry& cr = geometry_.planes[2];
    const int pixel_bytes = bytes_per_pixel(format_);
    return sizeof(Sample) == 1 && space_ == ColorSpace::kYCbCr && (pixel_bytes == 3 || pixel_bytes == 4) &&
           is_full_size_[0] && cb.filters_across && cr.filters_across && cb.filters_down == cr.filters_down &&
           margin_ % 2 == 0;
  }

  RoundingBias bias_across(int c) const {
    return geometry_.planes[c].filters_down ? RoundingBias{8, 7} : RoundingBias{4, 8};
  }

  /// The rows of samples for a row of pixels, from sample `x` on. Without the filter they are one and the
  /// same.
  NearAndFar<Sample> rows_around(const SampleStrip& strip, int c, int mcu_y, int y, int x = 0) const {
    const PlaneGeometry& plane = geometry_.planes[c];
    const auto row = [&](int sample_y) {
      return strip.row<Sample>(c, std::clamp(sample_y, 0, plane.height - 1) - mcu_y * plane.down.samples) + x;
    };
    if (plane.filters_down) return {row(y / 2), row(y / 2 + (y % 2 == 0 ? -1 : 1))};
    const Sample* const only = row(plane.down.is(1) ? y : plane.down.sample_at(y));
    return {only, only};
  }

  const Sample* full_size_row(const SampleStrip& strip, int c, int mcu_y, int y) {
    const PlaneGeometry& plane = geometry_.planes[c];
    if (is_full_size_[c]) return strip.row<Sample>(c, y - mcu_y * plane.down.samples);
    const auto [near, far] = rows_around(strip, c, mcu_y, y);
    Sample* const out = &upsampled_[static_cast<size_t>(c) * stride_];
    if (plane.filters_across) {
      upsamplers_.across(near, far, ceil_div(width_, 2), bias_across(c), out);
    } else if (plane.filters_down) {
      upsamplers_.down(near, far, width_, 1 + y % 2, out);
    } else if (plane.across.is(1)) {
      return near;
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
  SubsampledToPixels in_one_pass_ = nullptr;
  PerComponent<bool> is_full_size_{};
  int margin_;  // Pixels of the first MCU before the first wanted column
  int width_;   // With the margin
  int stride_;
  Buffer<Sample> upsampled_;
};

}  // namespace octile::codec
