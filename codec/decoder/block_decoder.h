// Coefficients → inverse DCT → samples.
#pragma once

#include <algorithm>
#include <bit>
#include <optional>

#include "codec/decoder/geometry.h"
#include "codec/quantization/dequantize.h"
#include "codec/threads/executor.h"
#include "codec/tiling/untile.h"

namespace octile::codec {

/// A component's inverse transform, with its quantisation steps folded in.
struct ComponentInverse {
  ComponentInverse(InverseKernel inverse, int block_size, int used_extent, const BlockTable& steps)
      : kernel(std::move(inverse)), size(block_size), extent(used_extent) {
    for (int i = 0; i < 64; ++i) factors[i] = kernel.scale[i] * steps[i];
    tie_breaker = 1 / (64 * (steps[0] > 0 ? steps[0] : 1));
    // Up to this step, not even the largest coefficients give a sample of 2^31, which untiling cannot take.
    constexpr float kLargestSafeStep = 4095;
    if (std::ranges::count_if(steps, [](float step) { return step > kLargestSafeStep; }) > 0) limit_samples();
  }

  /// Of two made from the same transform.
  bool equals(const ComponentInverse& other) const {
    using Bits = std::array<uint32_t, 64>;  // These compare much faster than floats.
    return this == &other || (size == other.size && extent == other.extent &&
                              std::bit_cast<Bits>(factors) == std::bit_cast<Bits>(other.factors));
  }

  InverseKernel kernel;
  int size;
  int extent;  ///< The kernel reads the lowest extent × extent frequencies.
  BlockTable factors;
  /// Flat blocks often fall exactly between two levels. This much more DC, 1/512 of a level, sends them
  /// upwards under every transform, as integer decoders do.
  float tie_breaker;

 private:
  void limit_samples() {
    kernel.run = [run = std::move(kernel.run), count = size * size](
                     const Lanes* coefficients, const BlockTable& scaled, int used_extent, Lanes* samples) {
      run(coefficients, scaled, used_extent, samples);
      for (Lanes& lanes : std::span(samples, count)) {
        for (float& sample : lanes.block) sample = std::min<float>(sample, INT16_MAX);
      }
    };
  }
};

/// One thread's means of decoding blocks.
template <class Sample>
class BlockDecoder {
 public:
  explicit BlockDecoder(const Executor& executor)
      : executor_(executor),
        dequantizer_(dequantizer_for(executor.isa())),
        untile_(untile_for<Sample>(executor.isa())) {}

  /// Decodes one row of blocks of a run of MCUs, which has `across` of them in each. Some may wait for
  /// finish_run().
  void decode_row(const BlockGrid& grid, int mcus, int across, int y, const ComponentInverse& inverse,
                  Sample* samples, size_t stride) {
    std::array<const CoefficientBlock*, kRunMcus * kMaxSampling + kBatchBlocks> pointers;
    const size_t count = mcus * across;
    const std::ptrdiff_t step = grid.mcu_step;
    for (int x = 0; x < across; ++x) {
      const CoefficientBlock* const first = grid.at(0, x, y);
      for (size_t i = x, mcu = 0; i < count; i += across, ++mcu) pointers[i] = first + mcu * step;
    }
    if (count % kBatchBlocks != 0) std::fill_n(&pointers[count], kBatchBlocks, pointers[count - 1]);
    for (size_t first = 0; first < count; first += kBatchBlocks) {
      const BatchBlocks blocks(&pointers[first], kBatchBlocks);
      const Target target = {&inverse, samples + first * inverse.size, stride};
      count - first > kHalf ? decode_batch(blocks, target) : pair_up(blocks, target);
    }
  }

  /// Call it before the run's blocks go away.
  void finish_run() {
    if (waiting_) decode_batch(waiting_blocks_, *waiting_);
    waiting_.reset();
  }

 private:
  static constexpr int kHalf = kBatchBlocks / 2;

  struct Target {
    const ComponentInverse* inverse;
    Sample* samples;
    size_t stride;
  };

  /// In a narrow picture most batches are half empty, so two rows share one.
  void pair_up(BatchBlocks blocks, const Target& target) {
    if (!waiting_ || !waiting_->inverse->equals(*target.inverse)) {
      finish_run();
      waiting_ = target;
      std::ranges::copy(blocks, waiting_blocks_.begin());
      return;
    }
    std::copy_n(blocks.begin(), kHalf, waiting_blocks_.begin() + kHalf);
    decode_batch(waiting_blocks_, *waiting_);
    const int size = target.inverse->size;
    for (int y = 0; y < size; ++y) {
      std::copy_n(waiting_->samples + y * waiting_->stride + kHalf * size, kHalf * size,
                  target.samples + y * target.stride);
    }
    waiting_.reset();
  }

  void decode_batch(BatchBlocks blocks, const Target& target) {
    const ComponentInverse& inverse = *target.inverse;
    executor_.enter(Stage::kQuantization);
    const int extent = inverse.extent <= 4 ? 4 : dequantizer_.find_extent(blocks);
    Batch& coefficients = extent <= 4 ? sparse_ : dense_;
    dequantizer_.spread(blocks, extent <= 4 ? kSparseCoefficients : 64, coefficients);
    const float tie_breaker = inverse.tie_breaker;
    for (float& dc : coefficients[0].block) dc += tie_breaker;
    executor_.enter(Stage::kTransform);
    inverse.kernel.run(coefficients.data(), inverse.factors, extent, transformed_.data());
    executor_.enter(Stage::kTiling);
    untile_(transformed_.data(), inverse.size, target.samples, target.stride);
  }

  Batch sparse_{};  // Its higher frequencies are never written, and stay zero.
  Batch dense_;
  std::array<Lanes, kMaxBlockSize * kMaxBlockSize> transformed_;
  std::optional<Target> waiting_;
  BlockPointers waiting_blocks_{};
  const Executor& executor_;
  const Dequantizer& dequantizer_;
  Untile<Sample> untile_;
};

}  // namespace octile::codec
