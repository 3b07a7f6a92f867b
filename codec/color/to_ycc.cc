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

HWY_INLINE U16s chroma_of(U16s channel, U16s luma, int16_t factor) {
  const I16s difference = hn::BitCast(I16(), hn::ShiftRight<8 - kYccFractionBits>(channel) - luma);
  const U16s chroma = hn::BitCast(U16(), hn::MulFixedPoint15(difference, hn::Set(I16(), factor)));
  return hn::ShiftRight<kYccFractionBits>(chroma + hn::Set(U16(), kChromaOffset));
}

/// Y, Cb and Cr of a vector of pixels.
HWY_INLINE std::array<U16s, 3> ycc_of(const std::array<U16s, 3>& channels) {
  const auto [red, green, blue] = channels;
  const U16s sum = hn::MulHigh(red, hn::Set(U16(), kRedInLuma)) +
                   hn::MulHigh(green, hn::Set(U16(), kGreenInLuma)) +
                   hn::MulHigh(blue, hn::Set(U16(), kBlueInLuma));
  const U16s luma = hn::ShiftRight<8 - kYccFractionBits>(sum);
  // The multiplication shifts and rounds in one step.
  const I16s whole = hn::MulFixedPoint15(hn::BitCast(I16(), luma), hn::Set(I16(), 1 << (15 - kYccFractionBits)));
  return {hn::BitCast(U16(), whole), chroma_of(blue, luma, kBlueToCb), chroma_of(red, luma, kRedToCr)};
}

// In bounds, here and below: a row narrower than a vector goes to the plain twin, and the last vector steps
// back to end with the row.
template <int kChannels, bool kBlueFirst>
void color_to_ycc(const uint8_t* pixels, int width, const YccRows& rows) {
  if (width < kLanes16) return color_to_ycc_plain<kChannels, kBlueFirst>(pixels, width, rows);
  const ChannelLoader<kChannels, kBlueFirst> load;
  const auto [luma_row, cb_row, cr_row] = rows;
  const size_t last = width - kLanes16;
  for (size_t x = 0;; x = std::min(x + kLanes16, last)) {
    const auto [luma, cb, cr] = ycc_of(load(pixels + x * kChannels));
    hn::StoreU(luma, U16(), luma_row + x);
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
  const ChannelLoader<kChannels, kBlueFirst> load;
  const hn::Half<U16> half;
  const auto [upper_luma, lower_luma] = rows.luma;
  const auto [cb_row, cr_row] = rows.chroma_sums;
  const size_t last = (width - kLanes16) / 2;
  for (size_t x = 0;; x = std::min(x + kLanes16 / 2, last)) {
    const std::array<U16s, 3> above = ycc_of(load(upper + 2 * x * kChannels));
    const std::array<U16s, 3> below = ycc_of(load(lower + 2 * x * kChannels));
    hn::StoreU(above[0], U16(), upper_luma + 2 * x);
    hn::StoreU(below[0], U16(), lower_luma + 2 * x);
    const U16s sums = sums_of_pairs(above[1] + below[1], above[2] + below[2]);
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
constexpr std::array<ToYcc420, 4> k420ByFormat = {color_to_ycc420<3, false>, color_to_ycc420<3, true>, color_to_ycc420<4, false>, color_to_ycc420<4, true>};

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
  static constexpr std::array<ToYcc420, 4> kPlain = {color_to_ycc420_plain<3, false>, color_to_ycc420_plain<3, true>, color_to_ycc420_plain<4, false>, color_to_ycc420_plain<4, true>};
  return OCTILE_FOR_ISA(isa, k420ByFormat, &kPlain)->at(static_cast<size_t>(format) - 1);
}

}  // namespace octile::codec
#endif
