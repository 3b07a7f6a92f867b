// Between interleaved 8-bit pixels and one vector of 16-bit lanes per channel.
//
// The bytes of a group of pixels are covered by two vectors, the "head" that starts with the group and the
// "tail" that ends with it, so nothing outside the group is touched. AVX-512 shuffles whole vectors, and its
// group is 32 pixels. The others shuffle within 128-bit blocks, and each block has a group of 8 pixels.

#if defined(OCTILE_CODEC_COLOR_CHANNELS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef OCTILE_CODEC_COLOR_CHANNELS_INL_H
#undef OCTILE_CODEC_COLOR_CHANNELS_INL_H
#else
#define OCTILE_CODEC_COLOR_CHANNELS_INL_H
#endif

#include "codec/pixels/channels.h"
#include "codec/simd/vectors-inl.h"

#if OCTILE_VECTOR_TARGET
HWY_BEFORE_NAMESPACE();
namespace octile::codec::HWY_NAMESPACE {

inline constexpr int kShuffleBytes = HWY_TARGET == HWY_AVX3_DL ? 64 : 16;
inline constexpr int kGroupPixels = kShuffleBytes / 2;
inline constexpr uint8_t kZeroByte = 0x80;

/// For each byte of the result, its index in the first source followed by the second, or kZeroByte.
using ShufflePattern = std::array<uint8_t, kShuffleBytes>;

class TwoSourceShuffle {
 public:
#if HWY_TARGET == HWY_AVX3_DL
  explicit TwoSourceShuffle(const ShufflePattern& pattern)
      : indexes_(hn::LoadU(U8(), pattern.data())), kept_(~_mm512_movepi8_mask(indexes_.raw)) {}

  HWY_INLINE U8s operator()(U8s first, U8s second) const {
    return U8s{_mm512_maskz_permutex2var_epi8(kept_, first.raw, indexes_.raw, second.raw)};
  }

 private:
  U8s indexes_;
  __mmask64 kept_;
#else
  HWY_INLINE explicit TwoSourceShuffle(const ShufflePattern& pattern) {
    const U8s indexes = hn::LoadDup128(U8(), pattern.data());
    const U8s zero = hn::Set(U8(), kZeroByte);
    const U8s source = hn::And(indexes, hn::Set(U8(), kZeroByte | kShuffleBytes));
    from_first_ = hn::IfThenElse(source == hn::Zero(U8()), indexes, zero);
    from_second_ = hn::IfThenElse(source == hn::Set(U8(), kShuffleBytes), hn::Xor(indexes, source), zero);
  }

  HWY_INLINE U8s operator()(U8s first, U8s second) const {
    return hn::Or(hn::TableLookupBytesOr0(first, from_first_), hn::TableLookupBytesOr0(second, from_second_));
  }

 private:
  U8s from_first_;
  U8s from_second_;
#endif
};

template <int kChannels>
inline constexpr int kTailOffset = kGroupPixels* kChannels - kShuffleBytes;

/// The heads of a vector's groups, or their tails, from where the first of them starts.
template <int kChannels>
HWY_INLINE U8s load_groups(const uint8_t* bytes) {
#if HWY_TARGET == HWY_AVX2
  const hn::Half<U8> half;
  return hn::Combine(U8(), hn::LoadU(half, bytes + kGroupPixels * kChannels), hn::LoadU(half, bytes));
#else
  return hn::LoadU(U8(), bytes);
#endif
}

/// Reads kLanes16 pixels. Red, green and blue come out multiplied by 256.
template <int kChannels, bool kBlueFirst>
class ChannelLoader {
 public:
  HWY_INLINE ChannelLoader() = default;  // Clang gives the target's features only to what is declared.

  HWY_INLINE std::array<U16s, 3> operator()(const uint8_t* pixels) const {
    const U8s head = load_groups<kChannels>(pixels);
    const U8s tail = load_groups<kChannels>(pixels + kTailOffset<kChannels>);
    return {hn::BitCast(U16(), red_(head, tail)), hn::BitCast(U16(), green_(head, tail)),
            hn::BitCast(U16(), blue_(head, tail))};
  }

 private:
  template <int kOffset>
  static constexpr ShufflePattern kPattern = [] {
    ShufflePattern pattern{};
    for (int pixel = 0; pixel < kGroupPixels; ++pixel) {
      const int byte = pixel * kChannels + kOffset;
      pattern[2 * pixel] = kZeroByte;
      pattern[2 * pixel + 1] = byte < kShuffleBytes ? byte : byte - kTailOffset<kChannels> + kShuffleBytes;
    }
    return pattern;
  }();

  static constexpr int kRed = kBlueFirst ? 2 : 0;
  TwoSourceShuffle red_{kPattern<kRed>};
  TwoSourceShuffle green_{kPattern<1>};
  TwoSourceShuffle blue_{kPattern<2 - kRed>};
};

/// Writes kLanes16 pixels, clamping each channel to a byte.
template <int kChannels>
class ChannelStorer {
 public:
  HWY_INLINE ChannelStorer() = default;  // Clang gives the target's features only to what is declared.

  HWY_INLINE void operator()(I16s first, I16s second, I16s third, I16s fourth, uint8_t* pixels) const {
    const U8s low = pack_bytes(first, second);
    const U8s high = pack_bytes(third, fourth);
    const U8s head = head_(low, high);
    const U8s tail = tail_(low, high);
#if HWY_TARGET == HWY_AVX2
    const hn::Half<U8> half;
    hn::StoreU(hn::LowerHalf(head), half, pixels);
    hn::StoreU(hn::LowerHalf(tail), half, pixels + kTailOffset<kChannels>);
    hn::StoreU(hn::UpperHalf(half, head), half, pixels + kGroupPixels * kChannels);
    hn::StoreU(hn::UpperHalf(half, tail), half, pixels + kGroupPixels * kChannels + kTailOffset<kChannels>);
#else
    hn::StoreU(head, U8(), pixels);
    hn::StoreU(tail, U8(), pixels + kTailOffset<kChannels>);
#endif
  }

 private:
  template <int kStart>
  static constexpr ShufflePattern kPattern = [] {
    ShufflePattern pattern{};
    for (int i = 0; i < kShuffleBytes; ++i) {
      const int pixel = (kStart + i) / kChannels;
      const int channel = (kStart + i) % kChannels;
      pattern[i] = channel / 2 * kShuffleBytes + pixel / 8 * 16 + channel % 2 * 8 +
                   pixel % 8;  // As pack_bytes left it
    }
    return pattern;
  }();

  TwoSourceShuffle head_{kPattern<0>};
  TwoSourceShuffle tail_{kPattern<kTailOffset<kChannels>>};
};

}  // namespace octile::codec::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif  // OCTILE_VECTOR_TARGET

#endif
