// Pixels to rows of Y, Cb and Cr (JFIF, T.871 section 7).
//
// Like every kernel's header, this one holds the plain version, which defines the result; the .cc file beside
// it holds the vector version, which gives the same bits.
#pragma once

#include <array>
#include <cstdint>

#include "octile/image.h"
#include "octile/isa.h"

namespace octile::codec {

// Y = 0.299 R + 0.587 G + 0.114 B, in units of 2^-16
inline constexpr uint16_t kRedInLuma = 19595;
inline constexpr uint16_t kGreenInLuma = 38470;
inline constexpr uint16_t kBlueInLuma = 7471;
// Cb = (B − Y) / 1.772 and Cr = (R − Y) / 1.402, in units of 2^-15
inline constexpr int16_t kBlueToCb = 18492;
inline constexpr int16_t kRedToCr = 23372;

// Samples are rounded to whole levels, as decoders round them: a picture that was a JPEG before, or has flat
// areas, then comes back more exactly. Until then they keep this many bits after the point.
inline constexpr int kYccFractionBits = 7;
inline constexpr int kHalfLevel = 1 << (kYccFractionBits - 1);
inline constexpr int kChromaOffset = (128 << kYccFractionBits) + kHalfLevel - 2;  // Pure blue stays at 255.

using YccRows = std::array<uint16_t*, 3>;

template <int kChannels, bool kBlueFirst>
void color_to_ycc_plain(const uint8_t* pixels, int width, const YccRows& rows) {
  const auto chroma = [](int channel, int luma, int factor) {
    const int difference = (channel << kYccFractionBits) - luma;
    return (((difference * factor + (1 << 14)) >> 15) + kChromaOffset) >> kYccFractionBits;
  };
  for (int x = 0; x < width; ++x, pixels += kChannels) {
    const int red = pixels[kBlueFirst ? 2 : 0];
    const int blue = pixels[kBlueFirst ? 0 : 2];
    const int sum = (red * kRedInLuma >> 8) + (pixels[1] * kGreenInLuma >> 8) + (blue * kBlueInLuma >> 8);
    const int luma = sum >> (8 - kYccFractionBits);
    rows[0][x] = (luma + kHalfLevel) >> kYccFractionBits;
    rows[1][x] = chroma(blue, luma, kBlueToCb);
    rows[2][x] = chroma(red, luma, kRedToCr);
  }
}

inline void gray_to_luma_plain(const uint8_t* pixels, int width, const YccRows& rows) {
  for (int x = 0; x < width; ++x) rows[0][x] = pixels[x];
}

/// Two rows of a 4:2:0 picture.
struct Ycc420Rows {
  std::array<uint16_t*, 2> luma;
  std::array<uint16_t*, 2> chroma_sums;  ///< Cb and Cr, each sample the sum of four, as downsample.h has it
};

/// The work of the kernel above and of downsampling, in one pass. `width` is even.
template <int kChannels, bool kBlueFirst>
void color_to_ycc420_plain(const uint8_t* upper, const uint8_t* lower, int width, const Ycc420Rows& rows) {
  for (int x = 0; x < width; x += 2) {
    std::array<uint16_t, 4> cb{};
    std::array<uint16_t, 4> cr{};
    color_to_ycc_plain<kChannels, kBlueFirst>(upper + x * kChannels, 2, {rows.luma[0] + x, &cb[0], &cr[0]});
    color_to_ycc_plain<kChannels, kBlueFirst>(lower + x * kChannels, 2, {rows.luma[1] + x, &cb[2], &cr[2]});
    rows.chroma_sums[0][x / 2] = cb[0] + cb[1] + cb[2] + cb[3];
    rows.chroma_sums[1][x / 2] = cr[0] + cr[1] + cr[2] + cr[3];
  }
}

using ToYcc420 = void (*)(const uint8_t* upper, const uint8_t* lower, int width, const Ycc420Rows& rows);
using ToYcc = void (*)(const uint8_t* pixels, int width, const YccRows& rows);

/// For the formats from kGray to kBgra.
ToYcc to_ycc_for(Isa isa, PixelFormat format);

/// For those from kRgb to kBgra.
ToYcc420 to_ycc420_for(Isa isa, PixelFormat format);

}  // namespace octile::codec
