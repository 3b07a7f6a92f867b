#include "codec/color/to_ycc.h"

#include <algorithm>

#include "transform/simd/dispatch.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "codec/color/to_ycc.cc"
#include "hwy/foreach_target.h"

#include "codec/color/channels-inl.h"

#if OCTILE_VECTOR_TARGET
HWY_BEFORE_NAMESPACE();
namespace octile::codec::HWY_NAMESPACE {
namespace {

HWY_INLINE I16s times_q15(I16s values, int16_t q15) {
  return hn::MulFixedPoint15(values, hn::Set(I16(), q15));
}

HWY_INLINE U16s rounded_chroma(I16s chroma) {
  return hn::ShiftRight<kChromaFractionBits>(hn::BitCast(U16(), chroma) + hn::Set(U16(), kChromaOffset));
}

/// kWeight times each lane's low byte less its high byte.
template <int kWeight>
HWY_INLINE I16s weighted_difference(U16s pairs) {
  [[maybe_unused]] const U16s weights = hn::Set(U16(), (256 - kWeight) << 8 | kWeight);
#if HWY_TARGET == HWY_AVX3_DL
  return I16s{_mm512_maddubs_epi16(pairs.raw, weights.raw)};
#elif HWY_TARGET == HWY_AVX2
  return I16s{_mm256_maddubs_epi16(pairs.raw, weights.raw)};
#elif HWY_TARGET == HWY_SSE4
  return I16s{_mm_maddubs_epi16(pairs.raw, weights.raw)};
#else
  const U16s difference = hn::And(pairs, hn::Set(U16(), 0xFF)) - hn::ShiftRight<8>(pairs);
  return hn::BitCast(I16(), difference) * hn::Set(I16(), kWeight);
#endif
}

/// Where a channel of a group's pixel lies in the group's head followed by its tail.
template <int kChannels>
constexpr uint8_t place_in_group(int pixel, int channel) {
  const int byte = pixel * kChannels + channel;
  return pixel < kGroupPixels / 2 ? byte : byte - kTailOffset<kChannels> + kShuffleBytes;
}

#if HWY_TARGET == HWY_AVX3_DL
template <int kChannels, int kChannel>
constexpr ShufflePattern kWithGreen = [] {
  ShufflePattern pattern{};
  for (int i = 0; i < kShuffleBytes; ++i)
    pattern[i] = place_in_group<kChannels>(i / 2, i % 2 == 0 ? kChannel : 1);
  return pattern;
}();

/// For each pixel, its first channel below its green; and its third likewise.
template <int kChannels>
HWY_INLINE std::array<U16s, 2> pair_with_green(U8s head, U8s tail) {
  return {hn::BitCast(U16(), TwoSourceShuffle(kWithGreen<kChannels, 0>)(head, tail)),
          hn::BitCast(U16(), TwoSourceShuffle(kWithGreen<kChannels, 2>)(head, tail))};
}
#else
/// Four pixels' first channels, each below its green, and then their third channels likewise.
template <int kChannels, int kFirstPixel>
alignas(16) constexpr ShufflePattern kWithGreen = [] {
  ShufflePattern pattern{};
  for (int i = 0; i < kShuffleBytes; ++i)
    pattern[i] =
        place_in_group<kChannels>(kFirstPixel + i / 2 % 4, i % 2 == 0 ? i / 8 * 2 : 1) % kShuffleBytes;
  return pattern;
}();

template <int kChannels>
HWY_INLINE std::array<U16s, 2> pair_with_green(U8s head, U8s tail) {
  const auto left =
      hn::BitCast(U64(), hn::TableLookupBytes(head, hn::LoadDup128(U8(), kWithGreen<kChannels, 0>.data())));
  const auto right =
      hn::BitCast(U64(), hn::TableLookupBytes(tail, hn::LoadDup128(U8(), kWithGreen<kChannels, 4>.data())));
  return {hn::BitCast(U16(), hn::InterleaveLower(U64(), left, right)),
          hn::BitCast(U16(), hn::InterleaveUpper(U64(), left, right))};
}
#endif

/// Writes the luma of kLanes16 pixels, and returns their Cb and Cr.
template <int kChannels, bool kBlueFirst>
HWY_INLINE std::array<U16s, 2> convert_pixels(const uint8_t* pixels, uint16_t* luma) {
  const std::array<U16s, 2> pairs = pair_with_green<kChannels>(
      load_groups<kChannels>(pixels), load_groups<kChannels>(pixels + kTailOffset<kChannels>));
  const I16s red = weighted_difference<kRedWeight>(pairs[kBlueFirst ? 1 : 0]);
  const I16s blue = weighted_difference<kBlueWeight>(pairs[kBlueFirst ? 0 : 1]);
  const I16s less_green = times_q15(red + times_q15(blue, kBlueAsRed), kRedToLuma);
  hn::StoreU(hn::ShiftRight<8>(pairs[0]) + hn::BitCast(U16(), less_green), U16(), luma);
  return {rounded_chroma(times_q15(red, kRedToCb) + blue),
          rounded_chroma(times_q15(red, kRedToCr) + times_q15(blue, kBlueToCr))};
}

// In bounds, here and below: a row narrower than one step goes to the plain twin, and the last step goes back
// to end with the row.
template <int kChannels, bool kBlueFirst>
void color_to_ycc(const uint8_t* pixels, int width, const YccRows& rows) {
  if (width < kLanes16) return color_to_ycc_plain<kChannels, kBlueFirst>(pixels, width, rows);
  const auto [luma_row, cb_row, cr_row] = rows;
  const size_t last = width - kLanes16;
  for (size_t x = 0;; x = std::min(x + kLanes16, last)) {
    const auto [cb, cr] = convert_pixels<kChannels, kBlueFirst>(pixels + x * kChannels, luma_row + x);
    hn::StoreU(cb, U16(), cb_row + x);
    hn::StoreU(cr, U16(), cr_row + x);
    if (x == last) break;
  }
}

/// The sums of neighbouring lanes: those of `low` in the lower half, and those of `high` in the upper.
HWY_INLINE U16s sums_of_pairs(U16s low, U16s high) {
#if HWY_TARGET == HWY_AVX2
  return U16s{_mm256_permute4x64_epi64(_mm256_hadd_epi16(low.raw, high.raw), 0xD8)};
#elif HWY_TARGET == HWY_SSE4
  return U16s{_mm_hadd_epi16(low.raw, high.raw)};
#else
  return hn::ConcatEven(U16(), high, low) + hn::ConcatOdd(U16(), high, low);
#endif
}

template <int kChannels, bool kBlueFirst>
void color_to_ycc420(const uint8_t* upper, const uint8_t* lower, int width, const Ycc420Rows& rows) {
  if (width < kLanes16) return color_to_ycc420_plain<kChannels, kBlueFirst>(upper, lower, width, rows);
  const hn::Half<U16> half;
  const auto [upper_luma, lower_luma] = rows.luma;
  const auto [cb_row, cr_row] = rows.chroma_sums;
  const size_t last = (width - kLanes16) / 2;
  for (size_t x = 0;; x = std::min(x + kLanes16 / 2, last)) {
    const auto above = convert_pixels<kChannels, kBlueFirst>(upper + 2 * x * kChannels, upper_luma + 2 * x);
    const auto below = convert_pixels<kChannels, kBlueFirst>(lower + 2 * x * kChannels, lower_luma + 2 * x);
    const U16s sums = sums_of_pairs(above[0] + below[0], above[1] + below[1]);
    hn::StoreU(hn::LowerHalf(half, sums), half, cb_row + x);
    hn::StoreU(hn::UpperHalf(half, sums), half, cr_row + x);
    if (x == last) break;
  }
}

void gray_to_luma(const uint8_t* pixels, int width, const YccRows& rows) {
  if (width < kLanes16) return gray_to_luma_plain(pixels, width, rows);
  for (int next = 0; next < width; next += kLanes16) {
    const int x = std::min(next, width - kLanes16);
    hn::StoreU(hn::BitCast(U16(), load_widened(pixels + x)), U16(), rows[0] + x);
  }
}

constexpr std::array<ToYcc, 5> kByFormat = {gray_to_luma, color_to_ycc<3, false>, color_to_ycc<3, true>,
                                            color_to_ycc<4, false>, color_to_ycc<4, true>};
constexpr std::array<ToYcc420, 4> k420ByFormat = {color_to_ycc420<3, false>, color_to_ycc420<3, true>,
                                                  color_to_ycc420<4, false>, color_to_ycc420<4, true>};

}  // namespace
}  // namespace octile::codec::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#if HWY_ONCE
namespace octile::codec {

ToYcc to_ycc_for(Isa isa, PixelFormat format) {
  static constexpr std::array<ToYcc, 5> kPlain = {gray_to_luma_plain, color_to_ycc_plain<3, false>,
                                                  color_to_ycc_plain<3, true>, color_to_ycc_plain<4, false>,
                                                  color_to_ycc_plain<4, true>};
  return OCTILE_FOR_ISA(isa, kByFormat, &kPlain)->at(static_cast<size_t>(format));
}

ToYcc420 to_ycc420_for(Isa isa, PixelFormat format) {
  static constexpr std::array<ToYcc420, 4> kPlain = {
      color_to_ycc420_plain<3, false>, color_to_ycc420_plain<3, true>, color_to_ycc420_plain<4, false>,
      color_to_ycc420_plain<4, true>};
  return OCTILE_FOR_ISA(isa, k420ByFormat, &kPlain)->at(static_cast<size_t>(format) - 1);
}

}  // namespace octile::codec
#endif
