#include "codec/color/to_pixels.h"

#include <utility>

#include "transform/simd/dispatch.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "codec/color/to_pixels.cc"
#include "hwy/foreach_target.h"

#include "codec/color/channels-inl.h"
#include "codec/color/to_rgb-inl.h"

#if OCTILE_VECTOR_TARGET
HWY_BEFORE_NAMESPACE();
namespace octile::codec::HWY_NAMESPACE {
namespace {

struct Colors {
  I16s red, green, blue, black;
};

HWY_INLINE I16s load_signed(const uint8_t* samples) { return load_widened(samples); }
HWY_INLINE I16s load_signed(const uint16_t* samples) { return hn::BitCast(I16(), hn::LoadU(U16(), samples)); }
HWY_INLINE I16s clamp_to(I16s value, I16s most) { return hn::Min(hn::Max(value, hn::Zero(I16())), most); }

/// As color_at(), but YCbCr is left for the store to clamp.
template <ColorSpace kSpace, class Sample>
HWY_INLINE Colors load_colors(const ComponentRows<Sample>& rows, int x) {
  const I16s most = hn::Set(I16(), kMaxSample<Sample>);
  const I16s first = load_signed(rows[0] + x);
  if constexpr (kSpace == ColorSpace::kGray) return {first, first, first, most};
  Colors c = {first, load_signed(rows[1] + x), load_signed(rows[2] + x), most};
  if constexpr (has_black_ink(kSpace)) c.black = load_signed(rows[3] + x);
  if constexpr (kSpace == ColorSpace::kRgb || kSpace == ColorSpace::kCmyk) return c;

  const I16s middle = hn::Set(I16(), (kMaxSample<Sample> + 1) / 2);
  constexpr int kShift = RgbFactors<Sample>::kShift;
  const Rgb rgb =
      to_rgb<Sample>(first, hn::ShiftLeft<kShift>(c.green - middle), hn::ShiftLeft<kShift>(c.blue - middle));
  c = {rgb.red, rgb.green, rgb.blue, c.black};
  if constexpr (kSpace == ColorSpace::kYcck) {
    return {clamp_to(most - c.red, most), clamp_to(most - c.green, most), clamp_to(most - c.blue, most),
            c.black};
  }
  return c;
}

/// light × black / 255, rounded
HWY_INLINE I16s darken(I16s light, I16s black) {
  const U16s product = hn::BitCast(U16(), light * black) + hn::Set(U16(), 128);
  return hn::BitCast(I16(), hn::MulHigh(product, hn::Set(U16(), 257)));
}

// In bounds, here and below: the row is at least a vector wide, and the last vector steps back to end with
// it.
template <ColorSpace kSpace, int kChannels>
void space_to_narrow_pixels(ComponentRows<uint8_t> rows, int width, PixelFormat format, uint8_t* pixels) {
  const ChannelStorer<kChannels> store;
  const bool blue_first = Channels(format).offsets[0] != 0;
  const I16s most = hn::Set(I16(), 255);
  for (int next = 0; next < width; next += kLanes16) {
    const int x = std::min(next, width - kLanes16);
    Colors c = load_colors<kSpace>(rows, x);
    if constexpr (has_black_ink(kSpace)) {
      c = format == PixelFormat::kCmyk
              ? Colors{most - c.red, most - c.green, most - c.blue, most - c.black}
              : Colors{darken(c.red, c.black), darken(c.green, c.black), darken(c.blue, c.black), most};
    }
    if (blue_first) {
      store(c.blue, c.green, c.red, c.black, pixels + x * kChannels);
    } else {
      store(c.red, c.green, c.blue, c.black, pixels + x * kChannels);
    }
  }
}

template <int kChannels>
void to_narrow_pixels(ColorSpace space, const ComponentRows<uint8_t>& rows, int width, PixelFormat format,
                      uint8_t* pixels) {
  static constexpr std::array kBySpace = {space_to_narrow_pixels<ColorSpace::kGray, kChannels>,
                                          space_to_narrow_pixels<ColorSpace::kYCbCr, kChannels>,
                                          space_to_narrow_pixels<ColorSpace::kRgb, kChannels>,
                                          space_to_narrow_pixels<ColorSpace::kCmyk, kChannels>,
                                          space_to_narrow_pixels<ColorSpace::kYcck, kChannels>};
  kBySpace[static_cast<size_t>(space)](rows, width, format, pixels);
}

HWY_INLINE U16s stretch_12_bits(I16s value) {
  const U16s clamped = hn::BitCast(U16(), clamp_to(value, hn::Set(I16(), kMaxSample<uint16_t>)));
  return hn::Or(hn::ShiftLeft<4>(clamped), hn::ShiftRight<8>(clamped));
}

template <ColorSpace kSpace>
void to_wide_pixels(ComponentRows<uint16_t> rows, int width, uint8_t* pixels) {
  constexpr int kChannels = kSpace == ColorSpace::kGray ? 1 : 3;
  std::array<uint16_t, kChannels * kLanes16> staged;  // The caller's pixels need not be aligned to 16 bits.
  for (int next = 0; next < width; next += kLanes16) {
    const int x = std::min(next, width - kLanes16);
    const Colors c = load_colors<kSpace>(rows, x);
    if constexpr (kChannels == 1) {
      hn::StoreU(stretch_12_bits(c.red), U16(), staged.data());
    } else {
      hn::StoreInterleaved3(stretch_12_bits(c.red), stretch_12_bits(c.green), stretch_12_bits(c.blue), U16(),
                            staged.data());
    }
    std::memcpy(pixels + 2 * kChannels * x, staged.data(), sizeof staged);
  }
}

/// Changes of depth and colour to grey are rare enough for the plain twin.
template <class Sample>
void to_pixels(ColorSpace space, const ComponentRows<Sample>& rows, int width, PixelFormat format,
               uint8_t* pixels) {
  if (width < kLanes16) return to_pixels_plain(space, rows, width, format, pixels);
  const bool gray = space == ColorSpace::kGray;
  if constexpr (sizeof(Sample) == 1) {
    if (gray && format == PixelFormat::kGray) return static_cast<void>(std::memcpy(pixels, rows[0], width));
    if (bytes_per_pixel(format) == 3) return to_narrow_pixels<3>(space, rows, width, format, pixels);
    if (bytes_per_pixel(format) == 4) return to_narrow_pixels<4>(space, rows, width, format, pixels);
  } else {
    const bool rgb = format == PixelFormat::kRgb16;
    if (gray && format == PixelFormat::kGray16) return to_wide_pixels<ColorSpace::kGray>(rows, width, pixels);
    if (rgb && space == ColorSpace::kYCbCr) return to_wide_pixels<ColorSpace::kYCbCr>(rows, width, pixels);
    if (rgb && space == ColorSpace::kRgb) return to_wide_pixels<ColorSpace::kRgb>(rows, width, pixels);
  }
  to_pixels_plain(space, rows, width, format, pixels);
}

}  // namespace
}  // namespace octile::codec::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#if HWY_ONCE
namespace octile::codec {

template <class Sample>
ToPixels<Sample> to_pixels_for(Isa isa) {
  return OCTILE_FOR_ISA(isa, to_pixels<Sample>, &to_pixels_plain<Sample>);
}

template ToPixels<uint8_t> to_pixels_for<uint8_t>(Isa isa);
template ToPixels<uint16_t> to_pixels_for<uint16_t>(Isa isa);

}  // namespace octile::codec
#endif
