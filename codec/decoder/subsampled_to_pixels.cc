#include "codec/decoder/subsampled_to_pixels.h"

#include <algorithm>
#include <array>
#include <cstring>

#include "codec/base/prefetch.h"
#include "codec/color/to_pixels.h"
#include "transform/simd/dispatch.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "codec/decoder/subsampled_to_pixels.cc"
#include "hwy/foreach_target.h"

#include "codec/color/to_rgb-inl.h"

#if OCTILE_VECTOR_TARGET
HWY_BEFORE_NAMESPACE();
namespace octile::codec::HWY_NAMESPACE {
namespace {

// The filter makes an even and an odd pixel of each chroma sample. They stay in separate vectors until they
// are stored, so nothing has to be interleaved on the way.

/// A row is taken in pieces of this many pixels, whose blended chroma fits on the stack.
constexpr size_t kPiecePixels = 1024;

/// 3 × near + far, from sample −1 of a piece on.
class BlendedChroma {
 public:
  /// Blends the samples from `x` − 1 on.
  HWY_INLINE void blend(NearAndFar<uint8_t> rows, size_t x) {
    const I16s near = load_widened(rows.near + x - 1);
    hn::Store(near + near + near + load_widened(rows.far + x - 1), I16(), &blends_[x]);
  }

  /// The even and the odd pixels' chroma, for the samples from `x` on, as to_rgb() takes it.
  HWY_INLINE std::array<I16s, 2> upsampled(size_t x, I16s even_bias, I16s odd_bias) const {
    static_assert(1 << RgbFactors<uint8_t>::kShift == 16, "the filter's weights add up to the wanted scale");
    const I16s whole_levels = hn::Set(I16(), -16);
    const I16s center = hn::LoadU(I16(), &blends_[x + 1]) * hn::Set(I16(), 3);
    return {hn::And(center + hn::Load(I16(), &blends_[x]) + even_bias, whole_levels),
            hn::And(center + hn::LoadU(I16(), &blends_[x + 2]) + odd_bias, whole_levels)};
  }

 private:
  alignas(64) std::array<int16_t, kPiecePixels / 2 + kLanes16> blends_;
};

/// Where pack_bytes(even, odd) leaves each of a 128-bit block's 16 pixels.
constexpr uint8_t packed_place(int pixel) { return static_cast<uint8_t>(pixel % 2 * 8 + pixel / 2); }

using BlockPattern = std::array<uint8_t, 16>;

/// Writes the first 128-bit block of each of three vectors, then the second of each, and so on.
template <class D>
HWY_INLINE void store_blocks_in_turn(D d, hn::Vec<D> a, hn::Vec<D> b, hn::Vec<D> c, uint8_t* to) {
  constexpr size_t kBytes = hn::MaxLanes(D());
  if constexpr (kBytes == 16) {
    hn::StoreU(a, d, to);
    hn::StoreU(b, d, to + 16);
    hn::StoreU(c, d, to + 32);
  } else if constexpr (kBytes == 32) {
    hn::StoreU(hn::ConcatLowerLower(d, b, a), d, to);
    hn::StoreU(hn::ConcatUpperLower(d, a, c), d, to + 32);
    hn::StoreU(hn::ConcatUpperUpper(d, c, b), d, to + 64);
  } else {
    const hn::Half<D> half;
    store_blocks_in_turn(half, hn::LowerHalf(half, a), hn::LowerHalf(half, b), hn::LowerHalf(half, c), to);
    store_blocks_in_turn(half, hn::UpperHalf(half, a), hn::UpperHalf(half, b), hn::UpperHalf(half, c),
                         to + 3 * kBytes / 2);
  }
}

/// Writes kLanes8 pixels from three channels as pack_bytes(even, odd) leaves them.
template <int kChannels>
HWY_INLINE void store_packed(U8s first, U8s second, U8s third, uint8_t* pixels) {
  if constexpr (kChannels == 4) {
    alignas(16) static constexpr BlockPattern kInOrder = [] {
      BlockPattern pattern{};
      for (int pixel = 0; pixel < 16; ++pixel) pattern[pixel] = packed_place(pixel);
      return pattern;
    }();
    const U8s order = hn::LoadDup128(U8(), kInOrder.data());
    hn::StoreInterleaved4(hn::TableLookupBytes(first, order), hn::TableLookupBytes(second, order),
                          hn::TableLookupBytes(third, order), hn::Set(U8(), 255), U8(), pixels);
  } else {
    // 16 pixels fill three blocks, and a channel has each of the 16 places in just one of them. So one
    // shuffle of each channel serves all three blocks, which then only choose among the channels.
    alignas(16) static constexpr auto kPlaces = [] {
      std::array<BlockPattern, 3> patterns{};
      for (int byte = 0; byte < 48; ++byte) patterns[byte % 3][byte % 16] = packed_place(byte / 3);
      return patterns;
    }();
    alignas(16) static constexpr BlockPattern kThirds = {0, 1, 2, 0, 1, 2, 0, 1, 2, 0, 1, 2, 0, 1, 2, 0};
    const auto is_second = hn::LoadDup128(U8(), kThirds.data()) == hn::Set(U8(), 1);
    const auto is_third = hn::LoadDup128(U8(), kThirds.data()) == hn::Set(U8(), 2);
    const U8s a = hn::TableLookupBytes(first, hn::LoadDup128(U8(), kPlaces[0].data()));
    const U8s b = hn::TableLookupBytes(second, hn::LoadDup128(U8(), kPlaces[1].data()));
    const U8s c = hn::TableLookupBytes(third, hn::LoadDup128(U8(), kPlaces[2].data()));
    store_blocks_in_turn(U8(), hn::IfThenElse(is_third, c, hn::IfThenElse(is_second, b, a)),
                         hn::IfThenElse(is_third, a, hn::IfThenElse(is_second, c, b)),
                         hn::IfThenElse(is_third, b, hn::IfThenElse(is_second, a, c)), pixels);
  }
}

template <int kChannels, bool kBlueFirst>
HWY_INLINE void convert_piece(const SubsampledRow& row, size_t first, size_t count,
                              uint8_t* HWY_RESTRICT pixels) {
  constexpr size_t kPrefetchBytes = 512;
  BlendedChroma cb;
  BlendedChroma cr;
  const NearAndFar<uint8_t> cb_rows = {row.cb.near + first / 2, row.cb.far + first / 2};
  const NearAndFar<uint8_t> cr_rows = {row.cr.near + first / 2, row.cr.far + first / 2};
  // One vector more than there are pixels, for the samples on either side
  for (size_t x = 0; 2 * x < count + kLanes8; x += kLanes16) {
    cb.blend(cb_rows, x);
    cr.blend(cr_rows, x);
  }
  // The filter's weights add up to 16, so the biases can also take away the middle level.
  const I16s even_bias = hn::Set(I16(), static_cast<int16_t>(row.bias.even - 16 * 128));
  const I16s odd_bias = hn::Set(I16(), static_cast<int16_t>(row.bias.odd - 16 * 128));
  const uint8_t* const luma_row = row.luma + first;
  std::array<uint8_t, kChannels * kLanes8> staged;  // The caller's row may end within a vector.
  const size_t rest = count % kLanes8;
  uint8_t* const rest_pixels = pixels + (count - rest) * kChannels;
  for (size_t x = 0; 2 * x < count; x += kLanes16, pixels += kChannels * kLanes8) {
    for (size_t line = 0; line < kChannels * kLanes8; line += 64)
      prefetch_after(pixels, kPrefetchBytes + line);
    const std::array<I16s, 2> blue = cb.upsampled(x, even_bias, odd_bias);
    const std::array<I16s, 2> red = cr.upsampled(x, even_bias, odd_bias);
    const U16s luma = hn::BitCast(U16(), hn::LoadU(U8(), luma_row + 2 * x));
    const Rgb even =
        to_rgb<uint8_t>(hn::BitCast(I16(), hn::And(luma, hn::Set(U16(), 0xFF))), blue[0], red[0]);
    const Rgb odd = to_rgb<uint8_t>(hn::BitCast(I16(), hn::ShiftRight<8>(luma)), blue[1], red[1]);
    const U8s reds = pack_bytes(even.red, odd.red);
    const U8s blues = pack_bytes(even.blue, odd.blue);
    store_packed<kChannels>(kBlueFirst ? blues : reds, pack_bytes(even.green, odd.green),
                            kBlueFirst ? reds : blues, pixels == rest_pixels ? staged.data() : pixels);
    if (pixels == rest_pixels) return static_cast<void>(std::memcpy(pixels, staged.data(), rest * kChannels));
  }
}

template <int kChannels, bool kBlueFirst>
void convert_row(const SubsampledRow& row, size_t width, uint8_t* pixels) {
  for (size_t x = 0; x < width; x += kPiecePixels)
    convert_piece<kChannels, kBlueFirst>(row, x, std::min(kPiecePixels, width - x), pixels + x * kChannels);
}

constexpr std::array<SubsampledToPixels, 4> kSubsampledByFormat = {
    convert_row<3, false>, convert_row<3, true>, convert_row<4, false>, convert_row<4, true>};

}  // namespace
}  // namespace octile::codec::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#if HWY_ONCE
namespace octile::codec {

SubsampledToPixels subsampled_to_pixels_for(Isa isa, PixelFormat format) {
  static constexpr std::array<SubsampledToPixels, 4> kNone{};
  return OCTILE_FOR_ISA(isa, kSubsampledByFormat, &kNone)->at(static_cast<size_t>(format) - 1);
}

}  // namespace octile::codec
#endif
