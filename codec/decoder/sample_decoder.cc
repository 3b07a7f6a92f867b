#include "codec/decoder/sample_decoder.h"

#include <algorithm>
#include <optional>
#include <vector>

#include "codec/decoder/block_decoder.h"

namespace octile::codec {
namespace {

/// The 8×8 inverse, whose samples are then averaged down to size × size.
InverseKernel averaging_inverse(const BlockTransform& transform, Isa isa, int size) {
  InverseKernel kernel = transform.inverse(isa, 8);
  kernel.run = [full_size = std::move(kernel.run), size](const Lanes* coefficients, const BlockTable& factors,
                                                         int extent, Lanes* samples) {
    Batch full;
    full_size(coefficients, factors, extent, full.data());
    const int side = 8 / size;
    const float weight = 1 / static_cast<float>(side * side);
    std::fill_n(samples, size * size, Lanes{});
    for (int i = 0; i < 64; ++i) {
      Lanes& mean = samples[i / 8 / side * size + i % 8 / side];
      for (int block = 0; block < kBatchBlocks; ++block) mean.block[block] += weight * full[i].block[block];
    }
  };
  return kernel;
}

/// How the blocks of one component are decoded.
///
/// A smaller inverse DCT spreads each sample over the whole block, so at the picture's edge it would mix in
/// the hidden padding, which may hold anything. At a half and a quarter of the size, where libjpeg does not
/// do that, such blocks are decoded at full size and averaged.
struct ComponentPlan {
  ComponentPlan(const Frame& frame, int c, int size, const BlockTable& steps, const BlockTransform& transform,
                Isa isa)
      : inverse(transform.inverse(isa, size), size, std::min(size, 8), steps) {
    if (size != 2 && size != 4) return;
    const int width = ceil_div(frame.width * frame.sampling[c].across, frame.max_sampling.across);
    const int height = ceil_div(frame.height * frame.sampling[c].down, frame.max_sampling.down);
    if (width % 8 != 0) padded_column = width / 8;
    if (height % 8 != 0) padded_row = height / 8;
    if (padded_column || padded_row) at_edge.emplace(averaging_inverse(transform, isa, size), size, 8, steps);
  }

  ComponentInverse inverse;
  std::optional<ComponentInverse> at_edge;
  std::optional<int> padded_column;  ///< In blocks
  std::optional<int> padded_row;
};

template <class Sample>
class SampleDecoder : public SampleSource {
 public:
  SampleDecoder(const Header& header, const Geometry& geometry, const BlockTransform& transform,
                McuSource& source, Executor& executor, std::optional<float> sole_step)
      : geometry_(geometry), source_(source), executor_(executor), workers_(executor.threads()) {
    components_.reserve(geometry.frame.components);
    for (int c = 0; c < geometry.frame.components; ++c) {
      BlockTable steps;
      for (int i = 0; i < 64; ++i) steps[i] = sole_step.value_or(header.components[c].quant_table[i]);
      components_.emplace_back(geometry.frame, c, geometry.planes[c].block_size, steps, transform,
                               executor.isa());
    }
  }

  int prepare(int first, int end) override { return source_.prepare(first, end); }

  void fill(int mcu_y, int worker, SampleStrip& strip) override {
    if (!workers_[worker]) workers_[worker] = std::make_unique<Worker>(executor_);
    for (int mcu_x = geometry_.first_mcu; mcu_x < geometry_.end_mcu; mcu_x += kRunMcus) {
      const int mcus = std::min(kRunMcus, geometry_.end_mcu - mcu_x);
      const McuRun run = source_.run(mcu_x, mcu_y, mcus, workers_[worker]->scratch);
      decode_run(run, mcu_x, mcu_y, workers_[worker]->blocks, strip);
    }
  }

 private:
  struct Worker {
    explicit Worker(const Executor& executor) : blocks(executor) {}

    BlockDecoder<Sample> blocks;
    Buffer<CoefficientBlock> scratch;
  };

  void decode_run(const McuRun& run, int mcu_x, int mcu_y, BlockDecoder<Sample>& blocks, SampleStrip& strip) {
    for (int c = 0; c < geometry_.frame.components; ++c) {
      const ComponentPlan& plan = components_[c];
      const Sampling sampling = geometry_.frame.sampling[c];
      const int size = geometry_.planes[c].block_size;
      for (int y = 0; y < sampling.down; ++y) {
        Sample* const samples =
            strip.row<Sample>(c, y * size) + (mcu_x - geometry_.first_mcu) * sampling.across * size;
        const bool is_padded_row = plan.padded_row == mcu_y * sampling.down + y;
        blocks.decode_row(run.grids[c], run.mcus, sampling.across, y,
                          is_padded_row ? *plan.at_edge : plan.inverse, samples, strip.stride(c));
        if (!plan.padded_column || is_padded_row) continue;
        if (const int x = *plan.padded_column - mcu_x * sampling.across; x < run.mcus * sampling.across) {
          blocks.finish_run();
          const BlockGrid padded = {run.grids[c].at(x / sampling.across, x % sampling.across, y)};
          blocks.decode_row(padded, 1, 1, 0, *plan.at_edge, samples + x * size, strip.stride(c));
        }
      }
    }
    blocks.finish_run();
  }

  Geometry geometry_;
  McuSource& source_;
  Executor& executor_;
  std::vector<ComponentPlan> components_;
  std::vector<std::unique_ptr<Worker>> workers_;
};

}  // namespace

std::unique_ptr<SampleSource> make_sample_decoder(const Header& header, const Geometry& geometry,
                                                  const BlockTransform& transform, McuSource& source,
                                                  Executor& executor, std::optional<float> sole_step) {
  if (geometry.sample_bytes == 1)
    return std::make_unique<SampleDecoder<uint8_t>>(header, geometry, transform, source, executor, sole_step);
  return std::make_unique<SampleDecoder<uint16_t>>(header, geometry, transform, source, executor, sole_step);
}

}  // namespace octile::codec
