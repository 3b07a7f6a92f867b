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

/// `mixture` is in the order of the channels in memory.
template <int kChannels>
void mix_colors(const uint8_t* pixels, const uint8_t* base, int width, Mixture mixture, int16_t* samples) {
  int x = 0;
#if OCTILE_VECTOR_TARGET
  const ChannelLoader<kChannels, false> load;
  for (; x + kLanes16 <= width; x += kLanes16) {
    const std::array<U16s, 3> ours = load(pixels + x * kChannels);
    const std::array<U16s, 3> theirs = load(base + x * kChannels);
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
      const int difference = pixels[x * kChannels + i] - base[x * kChannels + i];
      sum += weighted(static_cast<int16_t>(difference * (1 << kResidualFractionBits)), mixture[i]);
    }
    samples[x] = static_cast<int16_t>(sum);
  }
}

void mix(const uint8_t* pixels, const uint8_t* base, int width, PixelFormat format, const Mixture& mixture,
         int16_t* HWY_RESTRICT samples) {
  if (format == PixelFormat::kGray) {
    for (int x = 0; x < width; ++x) {
      samples[x] = static_cast<int16_t>((pixels[x] - base[x]) * (1 << kResidualFractionBits));
    }
    return;
  }
  const Channels channels(format);
  (channels.count == 3 ? mix_colors<3> : mix_colors<4>)(pixels, base, width,
                                                        in_memory_order(mixture, channels), samples);
}

// In mix_colors_by_light(), slopes and differences fill their 16 bits with so many after the point.
constexpr int kSlopeBits = 6;
constexpr int kDifferenceBits = 7;
constexpr float kQuotientScale = 1 << (15 - kDifferenceBits + kResidualFractionBits);

template <int kChannels>
void mix_colors_by_light(const uint8_t* pixels, const uint8_t* base, int width, Mixture mixture,
                         int black_slope, int16_t* samples) {
  int x = 0;
#if OCTILE_VECTOR_TARGET
  const ChannelLoader<kChannels, false> load;
  const hn::Half<I16> half;
  const auto quotient = [half](auto sum, auto total) {
    const F32s scaled = hn::ConvertTo(F32(), hn::PromoteTo(I32(), sum)) * hn::Set(F32(), kQuotientScale);
    return hn::DemoteTo(half, round_small(scaled / hn::ConvertTo(F32(), hn::PromoteTo(I32(), total))));
  };
  for (; x + kLanes16 <= width; x += kLanes16) {
    const std::array<U16s, 3> ours = load(pixels + x * kChannels);
    const std::array<U16s, 3> theirs = load(base + x * kChannels);
    I16s sum = hn::Zero(I16());
    I16s total = hn::Zero(I16());
    for (int i = 0; i < 3; ++i) {
      const U16s slope = hn::ShiftRight<8 - kSlopeBits>(ours[i]) +
                         hn::Set(U16(), static_cast<uint16_t>(black_slope << kSlopeBits));
      const I16s share = hn::MulFixedPoint15(hn::BitCast(I16(), slope), hn::Set(I16(), mixture[i]));
      const U16s difference =
          hn::ShiftRight<8 - kDifferenceBits>(ours[i]) - hn::ShiftRight<8 - kDifferenceBits>(theirs[i]);
      sum += hn::MulFixedPoint15(hn::BitCast(I16(), difference), share);
      total += share;
    }
    hn::StoreU(quotient(hn::LowerHalf(half, sum), hn::LowerHalf(half, total)), half, samples + x);
    hn::StoreU(quotient(hn::UpperHalf(half, sum), hn::UpperHalf(half, total)), half, samples + x + kLanes32);
  }
#endif
#pragma GCC unroll 1
  for (; x < width; ++x) {
    int sum = 0;
    int total = 0;
    for (int i = 0; i < 3; ++i) {
      const int level = pixels[x * kChannels + i];
      const int16_t share = weighted(static_cast<int16_t>((level + black_slope) << kSlopeBits), mixture[i]);
      sum +=
          weighted(static_cast<int16_t>((level - base[x * kChannels + i]) * (1 << kDifferenceBits)), share);
      total += share;
    }
    samples[x] = static_cast<int16_t>(
        round_to_int(static_cast<float>(sum) * kQuotientScale / static_cast<float>(total)));
  }
}

void mix_by_light(const uint8_t* pixels, const uint8_t* base, int width, PixelFormat format,
                  const Mixture& mixture, int black_slope, int16_t* samples) {
  if (format == PixelFormat::kGray) return mix(pixels, base, width, format, mixture, samples);
  const Channels channels(format);
  (channels.count == 3 ? mix_colors_by_light<3> : mix_colors_by_light<4>)(pixels, base, width,
                                                                          in_memory_order(mixture, channels),
                                                                          black_slope, samples);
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

void store_sum(const Batch& residual, const Batch& quantized, const QuantTable& steps, int blocks,
               SpectrumBatch& sum) {
  const hn::Rebind<int16_t, I32> narrow;
  for (int lane = 0; lane < kBatchBlocks; lane += kLanes32) {
    const F32s scale =
        hn::IfThenElseZero(hn::FirstN(F32(), std::max(blocks - lane, 0)), hn::Set(F32(), 1 / kSpectrumUnit));
    for (int i = 0; i < 64; ++i) {
      const F32s value = hn::Load(F32(), &residual[i].block[lane]) +
                         hn::Load(F32(), &quantized[i].block[lane]) * hn::Set(F32(), steps[i]);
      hn::Store(hn::DemoteTo(narrow, round_small(value * scale)), narrow, &sum.frequencies[i][lane]);
    }
  }
}

constexpr ResidualKernels kResidualKernels = {mix,          mix_by_light,  halve_down,
                                              halve_across, make_unsigned, store_sum};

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
