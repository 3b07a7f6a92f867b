#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

namespace octile {

using Bytes = std::vector<uint8_t>;

inline constexpr int kMaxSide = 65535;  ///< JPEG's own limit
inline constexpr uint64_t kDefaultMaxPixels = 500'000'000;

/// Channels in memory order. The encoder ignores alpha, and the decoder writes it opaque.
enum class PixelFormat {
  kGray,
  kRgb,
  kBgr,
  kRgba,
  kBgra,
  kCmyk,    ///< For CMYK and YCCK files only; 255 is full ink.
  kGray16,  ///< 0 to 65535, in the machine's byte order.
  kRgb16,   ///< Likewise.
};

constexpr int bytes_per_pixel(PixelFormat format) {
  switch (format) {
    case PixelFormat::kGray:
      return 1;
    case PixelFormat::kGray16:
      return 2;
    case PixelFormat::kRgb:
    case PixelFormat::kBgr:
      return 3;
    case PixelFormat::kRgb16:
      return 6;
    default:
      return 4;
  }
}

/// A rectangle of pixels; x and y count from the picture's top left corner.
struct Region {
  int x = 0;
  int y = 0;
  int width = 0;
  int height = 0;

  bool operator==(const Region&) const = default;
};

/// Rows of pixels in the caller's memory, at any alignment.
template <class Byte>
struct BasicImageView {
  Byte* data = nullptr;
  int width = 0;
  int height = 0;
  PixelFormat format = PixelFormat::kRgb;
  /// Bytes from one row to the next: negative for a bottom-up picture, 0 for rows without padding.
  std::ptrdiff_t stride = 0;

  size_t row_bytes() const { return static_cast<size_t>(width) * bytes_per_pixel(format); }

  Byte* row(int y) const {
    return data + y * (stride != 0 ? stride : static_cast<std::ptrdiff_t>(row_bytes()));
  }

  BasicImageView rows(int first, int count) const { return {row(first), width, count, format, stride}; }

  operator BasicImageView<const uint8_t>() const { return {data, width, height, format, stride}; }
};

using ImageView = BasicImageView<const uint8_t>;
using MutableImageView = BasicImageView<uint8_t>;

/// A picture that owns its pixels, in rows without padding. It moves; a copy is made by Image(image.view()).
class Image {
 public:
  Image() = default;
  /// Leaves the pixels uninitialised.
  Image(int width, int height, PixelFormat format);
  explicit Image(ImageView source);

  int width() const { return width_; }
  int height() const { return height_; }
  PixelFormat format() const { return format_; }

  ImageView view() const { return {pixels_.get(), width_, height_, format_}; }
  MutableImageView mutable_view() { return {pixels_.get(), width_, height_, format_}; }

 private:
  std::unique_ptr<uint8_t[]> pixels_;
  int width_ = 0;
  int height_ = 0;
  PixelFormat format_ = PixelFormat::kRgb;
};

}  // namespace octile
