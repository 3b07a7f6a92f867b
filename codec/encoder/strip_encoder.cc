#include "codec/encoder/strip_encoder.h"

#include <algorithm>

namespace octile::codec {

StripEncoder::StripEncoder(const Frame& frame, PixelFormat format, const ForwardKernel& kernel,
                           const Executor& executor)
    : frame_(frame),
      kernel_(kernel),
      executor_(executor),
      to_ycc_(to_ycc_for(executor.isa(), format)),
      downsample_(downsample_for(executor.isa())),
      tile_(tile_for(executor.isa())),
      quantize_(quantize_for(executor.isa())),
      // Whole batches, and a cache line more so that rows do not compete for one set of the cache
      stride_(round_up(frame.mcus_across * frame.max_sampling.across, kBatchBlocks) * 8 + 32) {
  const int luma_rows = 8 * frame.max_sampling.down;
  origins_ = {0, luma_rows, luma_rows + 8, luma_rows + 16};
  samples_.resize((origins_[3] + 4) * stride_);
  samples_.fill(0);  // Lanes beyond the picture are transformed along with the others, and then ignored.
  blocks_.resize(kRunMcus * static_cast<size_t>(frame.max_sampling.across * frame.max_sampling.down + 2));
}

void StripEncoder::load(ImageView rows, ImageView following) {
  executor_.enter(Stage::kColor);
  following_ = following;
  fetched_ = 0;
  const auto [across, down] = frame_.max_sampling;
  const bool subsampled = across * down > 1;
  const int padded_width = frame_.mcus_across * across * 8;
  for (int y = 0; y < 8 * down; ++y) {
    const YccRows ycc = {row(0, y), subsampled ? full_size_chroma(1, y % down) : row(1, y),
                         subsampled ? full_size_chroma(2, y % down) : row(2, y)};
    to_ycc_(rows.row(std::min(y, rows.height - 1)), rows.width, ycc);
    for (int c = 0; c < frame_.components; ++c) {
      std::fill(ycc[c] + rows.width, ycc[c] + padded_width, ycc[c][rows.width - 1]);
      if (c == 0 || !subsampled || y % down != down - 1) continue;
      downsample_(full_size_chroma(c, 0), down == 2 ? full_size_chroma(c, 1) : nullptr, across,
                  padded_width / across, row(c, y / down));
    }
  }
}

void StripEncoder::fetch_ahead() {
  constexpr size_t kLine = 64;
  constexpr size_t kLinesAtOnce = 24;  // Enough to finish with the strip, in any format
  if (following_.height == 0) return;
  const uint8_t* const pixels = following_.data;
  const size_t end = std::min(fetched_ + kLinesAtOnce * kLine, following_.row_bytes());
  for (; fetched_ < end; fetched_ += kLine) __builtin_prefetch(pixels + fetched_, 0, 2);
  if (fetched_ < following_.row_bytes()) return;
  following_ = following_.height > 1 ? following_.rows(1, following_.height - 1) : ImageView{};
  fetched_ = 0;
}

void StripEncoder::transform(int c, int x, int y, const BlockTable& factors) {
  executor_.enter(Stage::kTiling);
  const int summed_bits = c == 0 ? 0 : frame_.max_sampling.across - 1 + frame_.max_sampling.down - 1;
  tile_(row(c, 8 * y) + 8 * x, stride_, summed_bits, tiles_);
  fetch_ahead();
  executor_.enter(Stage::kTransform);
  kernel_.run(tiles_.data(), factors, transformed_.data());
  fetch_ahead();
}

McuRun StripEncoder::quantize(int mcu_x, int mcu_y, int mcus, const PerComponent<BlockTable>& factors) {
  McuRun run{.grids = {}, .mcus = mcus};
  CoefficientBlock* next = blocks_.data();
  for (int c = 0; c < frame_.components; ++c) {
    const auto [across, down] = frame_.sampling[c];
    const MutableBlockGrid grid = {next, across, kRunMcus * across};
    for (int y = 0; y < down; ++y) {
      for (int x = 0; x < mcus * across; x += kBatchBlocks) {
        transform(c, mcu_x * across + x, y, factors[c]);
        executor_.enter(Stage::kQuantization);
        quantize_(transformed_, grid.at(0, x, y));
      }
    }
    flatten_padding(frame_, c, grid, mcu_x, mcu_y, mcus);
    run.grids[c] = {grid.first, grid.mcu_step, grid.row_step};
    next += down * grid.row_step;
  }
  return run;
}

void flatten_padding(const Frame& frame, int c, const MutableBlockGrid& grid, int mcu_x, int mcu_y,
                     int mcus) {
  const auto [across, down] = frame.sampling[c];
  const bool at_bottom = mcu_y + 1 == frame.mcus_down;
  if (across * down == 1 || (!at_bottom && mcu_x + mcus < frame.mcus_across)) return;
  const int columns = frame.blocks_across(c) - mcu_x * across;
  const int rows = frame.blocks_down(c) - mcu_y * down;
  for (int mcu = rows < down ? 0 : mcus - 1; mcu < mcus; ++mcu) {
    int16_t dc = 0;
    for (int y = 0; y < down; ++y) {
      for (int x = 0; x < across; ++x) {
        CoefficientBlock& block = *grid.at(mcu, x, y);
        if (mcu * across + x >= columns || y >= rows) block = {{dc}};
        dc = block.zigzag[0];
      }
    }
  }
}

}  // namespace octile::codec
