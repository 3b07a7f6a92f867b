#include "codec/search/visual/kernels.h"

#include <algorithm>

#include "codec/search/analysis/residual.h"
#include "transform/simd/dispatch.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "codec/search/visual/kernels.cc"
#include "hwy/foreach_target.h"

#include "codec/metrics/float_rows-inl.h"

HWY_BEFORE_NAMESPACE();
namespace octile::codec::HWY_NAMESPACE {
namespace {

HWY_INLINE F32s load_as_floats(const int16_t* first) {
  return hn::ConvertTo(F32(), hn::PromoteTo(I32(), hn::LoadU(hn::Rebind<int16_t, I32>(), first)));
}

/// The sums of some samples and of their squares, one of each per lane.
struct SampleSums {
  F32s plain;
  F32s squared;
};

/// Of kLanes32 squares of 2×2 samples.
HWY_INLINE SampleSums sum_squares_of_four(const int16_t* upper, const int16_t* lower) {
#if OCTILE_VECTOR_TARGET
  // Each 32-bit lane holds two neighbours.
  const auto left = [](I32s pairs) {
    return hn::ConvertTo(F32(), hn::ShiftRight<16>(hn::ShiftLeft<16>(pairs)));
  };
  const auto right = [](I32s pairs) { return hn::ConvertTo(F32(), hn::ShiftRight<16>(pairs)); };
  const I32s above = hn::BitCast(I32(), hn::LoadU(I16(), upper));
  const I32s below = hn::BitCast(I32(), hn::LoadU(I16(), lower));
  const F32s a = left(above), b = right(above), c = left(below), d = right(below);
#else
  const auto every_other = [](const int16_t* first) {
    std::array<float, kLanes32> samples;
    for (int i = 0; i < kLanes32; ++i) samples[i] = first[2 * i];
    return load_floats(samples.data());
  };
  const F32s a = every_other(upper), b = every_other(upper + 1), c = every_other(lower),
             d = every_other(lower + 1);
#endif
  return {(a + b) + (c + d), (a * a + b * b) + (c * c + d * d)};
}

void summarize_cells(const std::array<const int16_t*, kCellSide>& rows, int cells, const CellRows& out) {
  constexpr float kUnit = 1.0F / (1 << kResidualFractionBits);
  for (int cell = 0; cell < cells; cell += kLanes32) {
    // First each half of a cell, which is two squares one above the other.
    std::array<float, 2 * kLanes32> sums, square_sums, squared_sums;
    for (int half = 0; half < 2 * kLanes32; half += kLanes32) {
      const int x = kCellSide * cell + 2 * half;
      const SampleSums top = sum_squares_of_four(rows[0] + x, rows[1] + x);
      const SampleSums bottom = sum_squares_of_four(rows[2] + x, rows[3] + x);
      store_floats(top.plain + bottom.plain, &sums[half]);
      store_floats(top.squared + bottom.squared, &square_sums[half]);
      store_floats(top.plain * top.plain + bottom.plain * bottom.plain, &squared_sums[half]);
    }
    const F32s mean = add_pairs(sums.data()) * floats_of(kUnit / 16);
    const F32s of_samples = add_pairs(square_sums.data()) * floats_of(kUnit * kUnit / 16);
    const F32s of_squares = add_pairs(squared_sums.data()) * floats_of(kUnit * kUnit / 64);
    store_floats(mean, out.mean + cell);
    store_floats(hn::Max(of_samples - of_squares, hn::Zero(F32())), out.fine + cell);
    store_floats(hn::Max(of_squares - mean * mean, hn::Zero(F32())), out.coarse + cell);
  }
}

void local_variance(const float* const* rows, int width, const std::array<float*, 2>& scratch,
                    float* variance) {
  for (int x = 0; x < width; x += kLanes32) {
    F32s mean = hn::Zero(F32());
    F32s square = hn::Zero(F32());
#pragma GCC unroll 9
    for (int i = -kBlurRadius; i <= kBlurRadius; ++i) {
      const F32s value = load_floats(rows[kBlurRadius + i] + x);
      const F32s share = value * floats_of(kBlurWeights[i < 0 ? -i : i]);
      mean += share;
      square += share * value;
    }
    store_floats(mean, scratch[0] + x);
    store_floats(square, scratch[1] + x);
  }
  for (float* row : scratch) {
    std::fill_n(row - kBlurRadius, kBlurRadius, row[0]);
    std::fill_n(row + width, kBlurRadius, row[width - 1]);
  }
  for (int x = 0; x < width; x += kLanes32) {
    const F32s mean = blur([&](int offset) { return scratch[0] + x + offset; });
    const F32s square = blur([&](int offset) { return scratch[1] + x + offset; });
    store_floats(hn::Max(square - mean * mean, hn::Zero(F32())), variance + x);
  }
}

void expected_errors(const SpectrumBatch& batch, const ErrorForecast& forecast, const ErrorWeights& weights,
                     TermErrors& errors) {
  for (int lane = 0; lane < kBatchBlocks; lane += kLanes32) {
    std::array<F32s, kEmphasizedTerms> sums;
    for (F32s& sum : sums) sum = hn::Zero(F32());
    for (int i = 1; i < 64; ++i) {
      const F32s size = hn::Abs(load_as_floats(&batch.frequencies[i][lane]));
      const F32s error = hn::IfThenElse(size < floats_of(forecast.lost_below[i]), size * size,
                                        floats_of(forecast.rounding_error[i]));
      for (int t = 0; t < kEmphasizedTerms; ++t) sums[t] += error * floats_of(weights.frequencies[t][i]);
    }
    for (int t = 0; t < kEmphasizedTerms; ++t) store_floats(sums[t], &errors[t].block[lane]);
  }
}

constexpr VisualKernels kVisualKernels = {summarize_cells, local_variance, expected_errors};

}  // namespace
}  // namespace octile::codec::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace octile::codec {

const VisualKernels& visual_kernels_for(Isa isa) {
  return *OCTILE_FOR_ISA(isa, kVisualKernels, &HWY_STATIC_DISPATCH(kVisualKernels));
}

}  // namespace octile::codec
#endif
