// The operations that Highway 1.0.3 lacks. Like all of Highway, this header is compiled once per target.

#if defined(OCTILE_CODEC_SIMD_VECTORS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef OCTILE_CODEC_SIMD_VECTORS_INL_H
#undef OCTILE_CODEC_SIMD_VECTORS_INL_H
#else
#define OCTILE_CODEC_SIMD_VECTORS_INL_H
#endif

#include <array>
#include <bit>
#include <cstdint>

#include "codec/base/integers.h"
#include "hwy/highway.h"

HWY_BEFORE_NAMESPACE();
namespace octile::codec::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// Gathers the bits of `bits` at the set bits of `places`. pext takes hundreds of cycles on Zen 1 and 2,
/// which have AVX2, so only AVX-512 uses it.
HWY_INLINE uint64_t extract_bits(uint64_t bits, uint64_t places) {
#if HWY_TARGET == HWY_AVX3_DL
  return _pext_u64(bits, places);
#else
  uint64_t gathered = 0;
  for (int i = 0; places != 0; places &= places - 1, ++i)
    gathered |= (bits >> std::countr_zero(places) & 1) << i;
  return gathered;
#endif
}

using U8 = hn::ScalableTag<uint8_t>;
using U16 = hn::ScalableTag<uint16_t>;
using I16 = hn::ScalableTag<int16_t>;
using U32 = hn::ScalableTag<uint32_t>;
using I32 = hn::ScalableTag<int32_t>;
using U64 = hn::ScalableTag<uint64_t>;
using F32 = hn::ScalableTag<float>;
using U8s = hn::Vec<U8>;
using U16s = hn::Vec<U16>;
using I16s = hn::Vec<I16>;
using U32s = hn::Vec<U32>;
using I32s = hn::Vec<I32>;
using F32s = hn::Vec<F32>;

inline constexpr int kLanes8 = HWY_LANES(uint8_t);
inline constexpr int kLanes16 = HWY_LANES(uint16_t);
inline constexpr int kLanes32 = HWY_LANES(uint32_t);

/// To the nearest integer, ties to even, for magnitudes under 2^22.
HWY_INLINE I32s round_small(F32s values) {
  const F32s shift = hn::Set(F32(), kRoundingShift);
  return hn::BitCast(I32(), values + shift) - hn::BitCast(I32(), shift);
}

#if OCTILE_VECTOR_TARGET

/// Loads kLanes16 bytes into 16-bit lanes.
HWY_INLINE I16s load_widened(const uint8_t* bytes) {
  return hn::PromoteTo(I16(), hn::LoadU(hn::Rebind<uint8_t, I16>(), bytes));
}

/// Bit i is lane i.
template <class D>
HWY_INLINE uint64_t mask_bits(D d, hn::Mask<D> mask) {
  uint64_t bits = 0;
  hn::StoreMaskBits(d, mask, reinterpret_cast<uint8_t*>(&bits));
  return bits;
}

#if HWY_TARGET == HWY_AVX2
/// Highway's own version for 16-bit lanes uses pext.
HWY_INLINE uint64_t mask_bits(I16 d, hn::Mask<I16> mask) {
  const __m256i lanes = hn::VecFromMask(d, mask).raw;
  return _mm_movemask_epi8(
      _mm_packs_epi16(_mm256_castsi256_si128(lanes), _mm256_extracti128_si256(lanes, 1)));
}
#endif

/// Bit i is set if lane i is zero, where the lanes of `high` follow those of `low`.
HWY_INLINE uint64_t zero_bits(I16s low, I16s high) {
#if HWY_TARGET == HWY_AVX2
  const __m256i packed = _mm256_permute4x64_epi64(_mm256_packs_epi16(low.raw, high.raw), 0xD8);
  return mask_bits(U8(), U8s{packed} == hn::Zero(U8()));
#elif HWY_TARGET == HWY_SSE4
  return mask_bits(U8(), U8s{_mm_packs_epi16(low.raw, high.raw)} == hn::Zero(U8()));
#else
  return mask_bits(I16(), low == hn::Zero(I16())) | mask_bits(I16(), high == hn::Zero(I16())) << kLanes16;
#endif
}

/// Bit k is set unless coefficient k of the block is zero.
HWY_INLINE uint64_t nonzero_bits(const int16_t* block) {
  uint64_t zeros = 0;
  for (int k = 0; k < 64; k += 2 * kLanes16)
    zeros |= zero_bits(hn::Load(I16(), block + k), hn::Load(I16(), block + k + kLanes16)) << k;
  return ~zeros;
}

/// The low half of each lane, with its sign.
HWY_INLINE I32s low_halves(I32s pairs) {
#if HWY_TARGET == HWY_AVX2  // One multiplication leaves the busier units to the shuffles.
  return I32s{_mm256_madd_epi16(pairs.raw, _mm256_set1_epi32(1))};
#elif HWY_TARGET == HWY_SSE4
  return I32s{_mm_madd_epi16(pairs.raw, _mm_set1_epi32(1))};
#else
  return hn::ShiftRight<16>(hn::ShiftLeft<16>(pairs));
#endif
}

/// To the nearest integer, ties to even. Values below the range give INT32_MIN; those above it are undefined.
HWY_INLINE I32s round_to_ints(F32s values) {
#if HWY_TARGET == HWY_AVX3_DL
  return I32s{_mm512_cvtps_epi32(values.raw)};
#elif HWY_TARGET == HWY_AVX2
  return I32s{_mm256_cvtps_epi32(values.raw)};
#elif HWY_TARGET == HWY_SSE4
  return I32s{_mm_cvtps_epi32(values.raw)};
#else
  return hn::NearestInt(values);
#endif
}

/// Clamps to bytes. Each 128-bit block gets the eight lanes of `low`, then those of `high`.
HWY_INLINE U8s pack_bytes(I16s low, I16s high) {
#if HWY_TARGET == HWY_AVX3_DL
  return U8s{_mm512_packus_epi16(low.raw, high.raw)};
#elif HWY_TARGET == HWY_AVX2
  return U8s{_mm256_packus_epi16(low.raw, high.raw)};
#elif HWY_TARGET == HWY_SSE4
  return U8s{_mm_packus_epi16(low.raw, high.raw)};
#else
  const hn::Half<U8> half;
  return hn::Combine(U8(), hn::DemoteTo(half, high), hn::DemoteTo(half, low));
#endif
}

/// As pack_bytes(), but to the range from −128 to 127.
HWY_INLINE U8s pack_signed_bytes(I16s low, I16s high) {
#if HWY_TARGET == HWY_AVX3_DL
  return U8s{_mm512_packs_epi16(low.raw, high.raw)};
#elif HWY_TARGET == HWY_AVX2
  return U8s{_mm256_packs_epi16(low.raw, high.raw)};
#elif HWY_TARGET == HWY_SSE4
  return U8s{_mm_packs_epi16(low.raw, high.raw)};
#else
  const hn::Repartition<int8_t, U8> d;
  const hn::Half<decltype(d)> half;
  return hn::BitCast(U8(), hn::Combine(d, hn::DemoteTo(half, high), hn::DemoteTo(half, low)));
#endif
}

/// Brings the lanes of `mask` to the front. Below AVX-512, GCC copies the whole table of Highway's own
/// version at every call.
HWY_INLINE U32s compress_lanes(U32s values, hn::Mask<U32> mask) {
#if HWY_TARGET == HWY_AVX3_DL
  return hn::Compress(values, mask);
#else
  static constexpr auto kSources = [] {
    std::array<std::array<uint8_t, kLanes32>, 1 << kLanes32> sources{};
    for (int set = 0; set < 1 << kLanes32; ++set) {
      for (int lane = 0, next = 0; lane < kLanes32; ++lane) {
        if ((set >> lane & 1) != 0) sources[set][next++] = lane;
      }
    }
    return sources;
  }();
  const auto sources = hn::LoadU(hn::Rebind<uint8_t, I32>(), kSources[mask_bits(U32(), mask)].data());
  return hn::TableLookupLanes(values, hn::IndicesFromVec(U32(), hn::PromoteTo(I32(), sources)));
#endif
}

/// Transposes the 4×4 square in each 128-bit block of four vectors.
HWY_INLINE void transpose_within_blocks(U32s* rows) {
  const auto a = hn::BitCast(U64(), hn::InterleaveLower(U32(), rows[0], rows[1]));
  const auto b = hn::BitCast(U64(), hn::InterleaveLower(U32(), rows[2], rows[3]));
  const auto c = hn::BitCast(U64(), hn::InterleaveUpper(U32(), rows[0], rows[1]));
  const auto d = hn::BitCast(U64(), hn::InterleaveUpper(U32(), rows[2], rows[3]));
  rows[0] = hn::BitCast(U32(), hn::InterleaveLower(U64(), a, b));
  rows[1] = hn::BitCast(U32(), hn::InterleaveUpper(U64(), a, b));
  rows[2] = hn::BitCast(U32(), hn::InterleaveLower(U64(), c, d));
  rows[3] = hn::BitCast(U32(), hn::InterleaveUpper(U64(), c, d));
}

/// A square of 32-bit values, one row per vector.
using Square = std::array<U32s, kLanes32>;

HWY_INLINE void transpose(Square& rows) {
  // First the 4×4 squares within 128-bit blocks,
#pragma GCC unroll 4
  for (int i = 0; i < kLanes32; i += 4) transpose_within_blocks(&rows[i]);
    // then the blocks themselves.
#if HWY_TARGET == HWY_AVX3_DL
  constexpr int kEvenBlocks = 0x88;
  constexpr int kOddBlocks = 0xDD;
#pragma GCC unroll 4
  for (int i = 0; i < 4; ++i) {
    const __m512i a = _mm512_shuffle_i32x4(rows[i].raw, rows[i + 4].raw, kEvenBlocks);
    const __m512i b = _mm512_shuffle_i32x4(rows[i + 8].raw, rows[i + 12].raw, kEvenBlocks);
    const __m512i c = _mm512_shuffle_i32x4(rows[i].raw, rows[i + 4].raw, kOddBlocks);
    const __m512i d = _mm512_shuffle_i32x4(rows[i + 8].raw, rows[i + 12].raw, kOddBlocks);
    rows[i].raw = _mm512_shuffle_i32x4(a, b, kEvenBlocks);
    rows[i + 4].raw = _mm512_shuffle_i32x4(c, d, kEvenBlocks);
    rows[i + 8].raw = _mm512_shuffle_i32x4(a, b, kOddBlocks);
    rows[i + 12].raw = _mm512_shuffle_i32x4(c, d, kOddBlocks);
  }
#elif HWY_TARGET == HWY_AVX2
#pragma GCC unroll 4
  for (int i = 0; i < 4; ++i) {
    const U32s upper = hn::ConcatUpperUpper(U32(), rows[i + 4], rows[i]);
    rows[i] = hn::ConcatLowerLower(U32(), rows[i + 4], rows[i]);
    rows[i + 4] = upper;
  }
#endif
}

#endif  // OCTILE_VECTOR_TARGET

}  // namespace octile::codec::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
