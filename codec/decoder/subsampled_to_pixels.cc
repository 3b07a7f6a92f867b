#include "codec/decoder/subsampled_to_pixels.h"

#include <algorithm>
#include <array>
#include <cstring>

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
constexpr int kPiecePixels = 1024;

/// 3 × near + far, from sample −1 of a piece on.
class BlendedChroma {
 public:
  HWY_INLINE BlendedChroma(NearAndFar<uint8_t> rows, int first, int count) {
    for (int x = 0; x < count + 2; x += kLanes16) {
      const I16s blend = load_widened(rows.near + first + x - 1) * hn::Set(I16(), 3) +
                         load_widened(rows.far + first + x - 1);
      hn::Store(blend, I16(), &blends_[x]);
    }
    // The last vector of pixels reads two lanes further than it has samples.
    hn::Store(hn::Zero(I16()), I16(), &blends_[round_up(count + 2, kLanes16)]);
  }

  /// The even and the odd pixels' chroma, for the samples from `x` on.
  HWY_INLINE std::array<I16s, 2> upsampled(int x, I16s even_bias, I16s odd_bias) const {
    const I16s center = hn::LoadU(I16(), &blends_[x + 1]) * hn::Set(I16(), 3);
    return {hn::ShiftRight<4>(center + hn::LoadU(I16(), &blends_[x]) + even_bias),
            hn::ShiftRight<4>(center + hn::LoadU(I16(), &blends_[x + 2]) + odd_bias)};
  }

 private:
  alignas(64) std::array<int16_t, kPiecePixels / 2 + 2 * kLanes16> blends_;
};

/// Where pack_bytes(even, odd) leaves each of a 128-bit block's 16 pixels.
constexpr uint8_t packed_place(int pixel) { return static_cast<uint8_t>(pixel % 2 * 8 + pixel / 2); }

using BlockPattern = std::array<uint8_t, 16>;

/// Writes each 128-bit block of a vector, `step` bytes after the one before.
template <class D>
HWY_INLINE void store_blocks(D d, hn::Vec<D> bytes, uint8_t* to, int step) {
  if constexpr (hn::MaxLanes(D()) == 16) {
    hn::StoreU(bytes, d, to);
  } else {
    const hn::Half<D> half;
    store_blocks(half, hn::LowerHalf(half, bytes), to, step);
    store_blocks(half, hn::UpperHalf(half, bytes), to + hn::MaxLanes(half) / 16 * step, step);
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
    store_blocks(U8(), hn::IfThenElse(is_third, c, hn::IfThenElse(is_second, b, a)), pixels, 48);
    store_blocks(U8(), hn::IfThenElse(is_third, a, hn::IfThenElse(is_second, c, b)), pixels + 16, 48);
    store_blocks(U8(), hn::IfThenElse(is_third, b, hn::IfThenElse(is_second, a, c)), pixels + 32, 48);
  }
}

template <int kChannels, bool kBlueFirst>
void convert_piece(const SubsampledRow& row, int first, int count, uint8_t* HWY_RESTRICT pixels) {
  const BlendedChroma cb(row.cb, first / 2, ceil_div(count, 2));
  const BlendedChroma cr(row.cr, first / 2, ceil_div(count, 2));
  // The filter's weights add up to 16, so the biases can also take away the middle level.
  const I16s even_bias = hn::Set(I16(), static_cast<int16_t>(row.bias.even - 16 * 128));
  const I16s odd_bias = hn::Set(I16(), static_cast<int16_t>(row.bias.odd - 16 * 128));
  const uint8_t* const luma_row = row.luma + first;
  std::array<uint8_t, kChannels * kLanes8> staged;  // The caller's row may end within a vector.
  for (int x = 0; x < count; x += kLanes8) {
    const std::array<I16s, 2> blue = cb.upsampled(x / 2, even_bias, odd_bias);
    const std::array<I16s, 2> red = cr.upsampled(x / 2, even_bias, odd_bias);
    const U16s luma = hn::BitCast(U16(), hn::LoadU(U8(), luma_row + x));
    const Rgb even =
        to_rgb<uint8_t>(hn::BitCast(I16(), hn::And(luma, hn::Set(U16(), 0xFF))), blue[0], red[0]);
    const Rgb odd = to_rgb<uint8_t>(hn::BitCast(I16(), hn::ShiftRight<8>(luma)), blue[1], red[1]);
    const U8s reds = pack_bytes(even.red, odd.red);
    const U8s blues = pack_bytes(even.blue, odd.blue);
    store_packed<kChannels>(kBlueFirst ? blues : reds, pack_bytes(even.green, odd.green),
                            kBlueFirst ? reds : blues,
                            x + kLanes8 <= count ? pixels + x * kChannels : staged.data());
  }
  if (const int rest = count % kLanes8; rest > 0)
    std::memcpy(pixels + (count - rest) * kChannels, staged.data(), rest * kChannels);
}

void subsampled_to_pixels(const SubsampledRow& row, int width, PixelFormat format, uint8_t* pixels) {
  const auto convert = format == PixelFormat::kRgb    ? convert_piece<3, false>
                       : format == PixelFormat::kBgr  ? convert_piece<3, true>
                       : format == PixelFormat::kRgba ? convert_piece<4, false>
                                                      : convert_piece<4, true>;
  for (int x = 0; x < width; x += kPiecePixels)
    convert(row, x, std::min(kPiecePixels, width - x), pixels + x * bytes_per_pixel(format));
}

}  // namespace
}  // namespace octile::codec::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#if HWY_ONCE
namespace octile::codec {

SubsampledToPixels subsampled_to_pixels_for(Isa isa) {
  return OCTILE_FOR_ISA(isa, subsampled_to_pixels, SubsampledToPixels{});
}

}  // namespace octile::codec
#endif
