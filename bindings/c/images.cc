#include "bindings/c/images.h"

#include <algorithm>
#include <cstring>
#include <utility>

#include "bindings/c/context.h"

namespace octile::c {
namespace {

constexpr size_t kAlpha = 3;

bool is_opaque(ImageView image) {
  for (int y = 0; y < image.height; ++y) {
    // Whole pixels are combined, which compilers vectorise.
    const uint8_t* const row = image.row(y);
    uint32_t common_bits = UINT32_MAX;
    for (size_t x = 0; x < static_cast<size_t>(image.width); ++x) {
      uint32_t pixel = 0;
      std::memcpy(&pixel, row + sizeof pixel * x, sizeof pixel);
      common_bits &= pixel;
    }
    std::array<uint8_t, 4> channels{};
    std::memcpy(channels.data(), &common_bits, sizeof common_bits);
    if (channels[kAlpha] != 255) return false;
  }
  return true;
}

}  // namespace

PixelFormat pixel_format_of(OctileFormat format) {
  static constexpr std::array kFromGray = {
      PixelFormat::kGray, PixelFormat::kRgb,  PixelFormat::kBgr,  PixelFormat::kRgba,   PixelFormat::kBgra,
      PixelFormat::kRgba, PixelFormat::kBgra, PixelFormat::kCmyk, PixelFormat::kGray16, PixelFormat::kRgb16};
  if (format < OCTILE_GRAY || format > OCTILE_RGB16) {
    throw Error(ErrorKind::kInvalid, std::to_string(format) + " is not a format of pixels");
  }
  return kFromGray[format - OCTILE_GRAY];
}

OctileImage shape_of(int width, int height, OctileFormat format) {
  const uint64_t row_bytes = static_cast<uint64_t>(width) * bytes_per_pixel(pixel_format_of(format));
  if (row_bytes * height > PTRDIFF_MAX) throw std::bad_alloc();
  return {nullptr, static_cast<size_t>(row_bytes * height), static_cast<ptrdiff_t>(row_bytes), width, height,
          format};
}

MutableImageView view_of(const OctileImage& image) {
  const PixelFormat format = pixel_format_of(image.format);
  if (image.width <= 0 || image.height <= 0) throw Error(ErrorKind::kInvalid, "the picture is empty");
  require_pointer(image.pixels, "pixels");
  const uint64_t row_bytes = static_cast<uint64_t>(image.width) * bytes_per_pixel(format);
  const auto stride_bits = static_cast<uint64_t>(image.stride);
  const uint64_t step = image.stride == 0 ? row_bytes : image.stride > 0 ? stride_bits : -stride_bits;
  if (step < row_bytes) throw Error(ErrorKind::kInvalid, "the stride is shorter than a row");
  const uint64_t steps = image.height - 1;
  if (row_bytes > image.size || steps > (image.size - row_bytes) / step) {
    throw Failure{OCTILE_SHORT_BUFFER, std::to_string(image.size) + " bytes are too few for " +
                                           std::to_string(image.width) + "x" + std::to_string(image.height) +
                                           " pixels of this format and stride"};
  }
  uint8_t* const top = static_cast<uint8_t*>(image.pixels) + (image.stride < 0 ? steps * step : 0);
  return {top, image.width, image.height, format, steps > 0 ? image.stride : 0};
}

PixelFormat with_8_bits(PixelFormat format) {
  return format == PixelFormat::kGray16  ? PixelFormat::kGray
         : format == PixelFormat::kRgb16 ? PixelFormat::kRgb
                                         : format;
}

Image round_to_8_bits(ImageView deep) {
  Image rounded(deep.width, deep.height, with_8_bits(deep.format));
  const MutableImageView view = rounded.mutable_view();
  const size_t samples = view.row_bytes();
  for (int y = 0; y < deep.height; ++y) {
    const uint8_t* const from = deep.row(y);
    uint8_t* const to = view.row(y);
    for (size_t i = 0; i < samples; ++i) {
      uint16_t sample = 0;
      std::memcpy(&sample, from + sizeof sample * i, sizeof sample);
      to[i] = (sample + 128) / 257;
    }
  }
  return rounded;
}

OpaquePixels::OpaquePixels(const OctileImage& image, Color background) : view_(view_of(image)) {
  if ((image.format != OCTILE_RGBA && image.format != OCTILE_BGRA) || is_opaque(view_)) return;
  if (image.format == OCTILE_BGRA) std::swap(background[0], background[2]);
  blended_ = Image(view_);
  view_ = blended_.view();
  for (int y = 0; y < view_.height; ++y) {
    uint8_t* const row = blended_.mutable_view().row(y);
    for (uint8_t* pixel = row; pixel != row + view_.row_bytes(); pixel += 4) {
      const unsigned alpha = pixel[kAlpha];
      for (size_t c = 0; c < kAlpha; ++c)
        pixel[c] = (pixel[c] * alpha + background[c] * (255 - alpha) + 127) / 255;
    }
  }
}

}  // namespace octile::c
