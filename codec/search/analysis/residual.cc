#include "codec/search/analysis/residual.h"

#include <algorithm>

#include "transform/simd/dispatch.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "codec/search/analysis/residual.cc"
#include "hwy/foreach_target.h"

#include "codec/color/channels-inl.h"

HWY_BEFORE_NAMESPACE();
namespace octile::codec::HWY_NAMESPACE {
namespace {

Mixture in_memory_order(const Mixture& mixture, const Channels& channels) {
  return {mixture[channels.offsets[0]], mixture[1], mixture[channels.offsets[2]]};
}

constexpr int kMidGray = 128;

/// `mixture` is in the order of the channels in memory.
template <int kChannels, bool kHasBase>
void mix_colors(const uint8_t* pixels, const uint8_t* base, int width, Mixture mixture, int16_t* samples) {
  int x = 0;
#if OCTILE_VECTOR_TARGET
  const ChannelLoader<kChannels, false> load;
  const U16s gray = hn::Set(U16(), kMidGray << 8);
  for (; x + kLanes16 <= width; x += kLanes16) {
    const std::array<U16s, 3> ours = load(pixels + x * kChannels);
    const std::array<U16s, 3> theirs = kHasBase ? load(base + x * kChannels) : std::array{gray, gray, gray};
    I16s sum = hn::Zero(I16());
    for (int i = 0; i < 3; ++i) {
      constexpr int kExcess = 8 - kResidualFractionBits;
      const U16s difference = hn::ShiftRight<kExcess>(ours[i]) - hn::ShiftRight<kExcess>(theirs[i]);
      sum += hn::MulFixedPoint15(hn::BitCast(I16(), difference), hn::Set(I16(), mixture[i]));
    }
    hn::StoreU(sum, I16(), samples + x);
  }
#endif
#pragma GCC unroll 1
  for (; x < width; ++x) {
    int sum = 0;
    for (int i = 0; i < 3; ++i) {
      const int difference = pixels[x * kChannels + i] - (kHasBase ? base[x * kChannels + i] : kMidGray);
      sum += weighted(static_cast<int16_t>(difference * (1 << kResidualFractionBits)), mixture[i]);
    }
    samples[x] = static_cast<int16_t>(sum);
  }
}

template <bool kHasBase>
void mix_any_format(const uint8_t* pixels, const uint8_t* base, int width, PixelFormat format,
                    const Mixture& mixture, int16_t* HWY_RESTRICT samples) {
  if (format == PixelFormat::kGray) {
    for (int x = 0; x < width; ++x) {
      samples[x] =
          static_cast<int16_t>((pixels[x] - (kHasBase ? base[x] : kMidGray)) * (1 << kResidualFractionBits));
    }
    return;
  }
  const Channels channels(format);
  (channels.count == 3
       ? mix_colors<3, kHasBase>
       : mix_colors<4, kHasBase>)(pixels, base, width, in_memory_order(mixture, channels), samples);
}

void mix(const uint8_t* pixels, const uint8_t* base, int width, PixelFormat format, const Mixture& mixture,
         int16_t* samples) {
  (base != nullptr ? mix_any_format<true> : mix_any_format<false>)(pixels, base, width, format, mixture,
                                                                   samples);
}

/// The changes of red, green and blue with Cb and with Cr (T.871 section 7), in units of 2^-14.
constexpr Mixture kByCb = {0, -5638, 29032};
constexpr Mixture kByCr = {22970, -11700, 0};

enum class Base { kPixels, kChroma };

/// The mixtures are in the order of the channels in memory.
struct LightTerms {
  Mixture shares;
  Mixture by_cb;
  Mixture by_cr;
  int black_slope;
};

// Slopes and differences fill their 16 bits with so many after the point.
constexpr int kLightBits = 6;
constexpr float kQuotientScale = 1 << (15 - kLightBits + kResidualFractionBits);

template <int kChannels, Base kBase>
void mix_colors_by_light(const uint8_t* pixels, const uint8_t* base, int width, LightTerms terms,
                         int16_t* samples) {
  // NOLINTNEXTLINE(bugprone-branch-clone): kChannels may be 3
  constexpr int kBaseChannels = kBase == Base::kPixels ? kChannels : 3;
  int x = 0;
#if OCTILE_VECTOR_TARGET
  const ChannelLoader<kChannels, false> load;
  const ChannelLoader<kBaseChannels, false> load_base;
  const auto all = [](int value) { return hn::Set(I16(), static_cast<int16_t>(value)); };
  const auto level = [](U16s channel) { return hn::BitCast(I16(), hn::ShiftRight<8 - kLightBits>(channel)); };
  const auto chroma = [&](U16s channel) {
    return hn::BitCast(I16(), hn::ShiftRight<7 - kLightBits>(channel)) - all(kMidGray << (kLightBits + 1));
  };
  const hn::Half<I16> half;
  const auto quotient = [half](auto sum, auto total) {
    const F32s scaled = hn::ConvertTo(F32(), hn::PromoteTo(I32(), sum)) * hn::Set(F32(), kQuotientScale);
    return hn::DemoteTo(half, round_small(scaled / hn::ConvertTo(F32(), hn::PromoteTo(I32(), total))));
  };
  for (; x + kLanes16 <= width; x += kLanes16) {
    const std::array<U16s, 3> ours = load(pixels + x * kChannels);
    const std::array<U16s, 3> theirs = load_base(base + x * kBaseChannels);
    I16s sum = hn::Zero(I16());
    I16s total = hn::Zero(I16());
    for (int i = 0; i < 3; ++i) {
      const I16s shown = kBase == Base::kPixels
                             ? level(theirs[i])
                             : all(kMidGray << kLightBits) +
                                   hn::MulFixedPoint15(chroma(theirs[1]), all(terms.by_cb[i])) +
                                   hn::MulFixedPoint15(chroma(theirs[2]), all(terms.by_cr[i]));
      const I16s share =
          hn::MulFixedPoint15(level(ours[i]) + all(terms.black_slope << kLightBits), all(terms.shares[i]));
      sum += hn::MulFixedPoint15(level(ours[i]) - shown, share);
      total += share;
    }
    hn::StoreU(quotient(hn::LowerHalf(half, sum), hn::LowerHalf(half, total)), half, samples + x);
    hn::StoreU(quotient(hn::UpperHalf(half, sum), hn::UpperHalf(half, total)), half, samples + x + kLanes32);
  }
#endif
#pragma GCC unroll 1
  for (; x < width; ++x) {
    const uint8_t* const theirs = base + x * kBaseChannels;
    const auto chroma_at = [&](int c) {
      return static_cast<int16_t>((theirs[c] - kMidGray) * (2 << kLightBits));
    };
    int sum = 0;
    int total = 0;
    for (int i = 0; i < 3; ++i) {
      const int own = pixels[x * kChannels + i] << kLightBits;
      const int shown = kBase == Base::kPixels
                            ? theirs[i] << kLightBits
                            : (kMidGray << kLightBits) + weighted(chroma_at(1), terms.by_cb[i]) +
                                  weighted(chroma_at(2), terms.by_cr[i]);
      const int16_t share =
          weighted(static_cast<int16_t>(own + (terms.black_slope << kLightBits)), terms.shares[i]);
      sum += weighted(static_cast<int16_t>(own - shown), share);
      total += share;
    }
    samples[x] = static_cast<int16_t>(
        round_to_int(static_cast<float>(sum) * kQuotientScale / static_cast<float>(total)));
  }
}

template <Base kBase>
void mix_by_light(const uint8_t* pixels, const uint8_t* base, int width, PixelFormat format,
                  const Mixture& mixture, int black_slope, int16_t* samples) {
  const Channels channels(format);
  const LightTerms terms = {in_memory_order(mixture, channels), in_memory_order(kByCb, channels),
                            in_memory_order(kByCr, channels), black_slope};
  (channels.count == 3 ? mix_colors_by_light<3, kBase> : mix_colors_by_light<4, kBase>)(pixels, base, width,
                                                                                        terms, samples);
}

/// sample(0) and sample(1) are the pair that is replaced.
template <class Sample>
HWY_INLINE int16_t halve(HalvingFilter filter, Sample sample) {
  int16_t sum = 0;
#pragma GCC unroll 4
  for (int n = 0; n < 4; ++n) {
    sum = static_cast<int16_t>(sum +
                               weighted(static_cast<int16_t>(sample(-2 * n) + sample(2 * n + 1)), filter[n]));
  }
  return sum;
}

void halve_down(const int16_t* const* rows, int count, const HalvingFilter& filter,
                int16_t* HWY_RESTRICT halved) {
  for (int x = 0; x < count; ++x)
    halved[x] = halve(filter, [&](int i) { return rows[kHalvingReach + i][x]; });
}

void halve_across(const int16_t* row, int count, const HalvingFilter& filter, int16_t* HWY_RESTRICT halved) {
  for (std::ptrdiff_t x = 0; x < count; ++x) halved[x] = halve(filter, [&](int i) { return row[2 * x + i]; });
}

void make_unsigned(const int16_t* samples, int count, uint16_t* HWY_RESTRICT raised) {
  for (int x = 0; x < count; ++x) raised[x] = samples[x] + (1 << 15);
}

void store_sum(const Batch& residual, const Batch* quantized, const QuantTable& steps, int blocks,
               SpectrumBatch& sum) {
  const hn::Rebind<int16_t, I32> narrow;
  for (int lane = 0; lane < kBatchBlocks; lane += kLanes32) {
    const F32s scale =
        hn::IfThenElseZero(hn::FirstN(F32(), std::max(blocks - lane, 0)), hn::Set(F32(), 1 / kSpectrumUnit));
    for (int i = 0; i < 64; ++i) {
      F32s value = hn::Load(F32(), &residual[i].block[lane]);
      if (quantized != nullptr)
        value += hn::Load(F32(), &(*quantized)[i].block[lane]) * hn::Set(F32(), steps[i]);
      hn::Store(hn::DemoteTo(narrow, round_small(value * scale)), narrow, &sum.frequencies[i][lane]);
    }
  }
}

constexpr ResidualKernels kResidualKernels = {mix,
                                              mix_by_light<Base::kPixels>,
                                              mix_by_light<Base::kChroma>,
                                              halve_down,
                                              halve_across,
                                              make_unsigned,
                                              store_sum};

}  // namespace
}  // namespace octile::codec::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace octile::codec {

const ResidualKernels& residual_kernels_for(Isa isa) {
  return *OCTILE_FOR_ISA(isa, kResidualKernels, &HWY_STATIC_DISPATCH(kResidualKernels));
}

}  // namespace octile::codec
#endif
