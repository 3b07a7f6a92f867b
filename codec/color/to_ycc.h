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

// The 8-bit kernels start from u = R − G and v = B − G:
//
//     Y  = G + 0.299 u + 0.114 v
//     Cb = 128 − 0.168736 u + 0.5 v
//     Cr = 128 + 0.5 u − 0.081312 v
//
// One instruction takes such a difference and multiplies it by a weight. The red weight makes luma's last
// factor all but a whole number of units, and the blue one is what Cb needs.
inline constexpr int kRedWeight = 46;
inline constexpr int kBlueWeight = 32;
inline constexpr int kChromaFractionBits = 6;

/// A number between −1 and 1, in units of 2^-15.
constexpr int16_t to_q15(double number) {
  return static_cast<int16_t>(number * (1 << 15) + (number < 0 ? -0.5 : 0.5));
}

inline constexpr int16_t kRedToLuma = to_q15(0.299 / kRedWeight);
inline constexpr int16_t kBlueAsRed = to_q15(0.114 / kBlueWeight * kRedWeight / 0.299);
inline constexpr int16_t kRedToCb = to_q15(-0.168736 * (1 << kChromaFractionBits) / kRedWeight);
inline constexpr int16_t kRedToCr = to_q15(0.5 * (1 << kChromaFractionBits) / kRedWeight);
inline constexpr int16_t kBlueToCr = to_q15(-0.081312 * (1 << kChromaFractionBits) / kBlueWeight);

/// Rounds to whole levels, but ties down, so that pure blue stays at 255.
inline constexpr int kChromaOffset = (128 << kChromaFractionBits) + (1 << kChromaFractionBits) / 2 - 1;

using YccRows = std::array<uint16_t*, 3>;

/// Each pixel's samples are rounded to whole levels, as decoders round them, even where chroma is downsampled
/// next. A picture that was a JPEG before then comes back up to a decibel more exactly.
template <int kChannels, bool kBlueFirst>
void color_to_ycc_plain(const uint8_t* pixels, int width, const YccRows& rows) {
  const auto times = [](int value, int q15) { return (value * q15 + (1 << 14)) >> 15; };
  for (int x = 0; x < width; ++x, pixels += kChannels) {
    const int red = kRedWeight * (pixels[kBlueFirst ? 2 : 0] - pixels[1]);
    const int blue = kBlueWeight * (pixels[kBlueFirst ? 0 : 2] - pixels[1]);
    rows[0][x] = pixels[1] + times(red + times(blue, kBlueAsRed), kRedToLuma);
    rows[1][x] = (times(red, kRedToCb) + blue + kChromaOffset) >> kChromaFractionBits;
    rows[2][x] = (times(red, kRedToCr) + times(blue, kBlueToCr) + kChromaOffset) >> kChromaFractionBits;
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
