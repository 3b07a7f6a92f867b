#include "codec/encoder/strip_encoder.h"

#include <algorithm>
#include <utility>

namespace octile::codec {

namespace {

constexpr size_t kCacheLine = 64;
constexpr int kFetchesPerBatch = 3;

/// An exact DCT of 8-bit samples stays within what JPEG can code, but nothing is known of a caller's
/// transform.
Quantize quantize_for_plan(const EncodePlan& plan, Isa isa) {
  const bool is_built_in = std::ranges::count(built_in_transforms(), plan.transform) > 0;
  return is_built_in && plan.header.precision == 8 ? unclamped_quantize_for(isa)
                                                   : quantize_for(isa, plan.header.precision);
}

}  // namespace

StripEncoder::StripEncoder(const EncodePlan& plan, const StripInput& input, const ForwardKernel& kernel,
                           const Executor& executor)
    : transformer_(kernel, executor),
      frame_(plan.header),
      executor_(executor),
      samples_(plan.header, input, executor.isa()),
      quantize_(quantize_for_plan(plan, executor.isa())) {
  const Header& header = plan.header;
  int mcu_blocks = 0;
  const int run_mcus = std::min(kRunMcus, frame_.mcus_across);
  int blocks = kBatchBlocks;  // The last batch is written whole.
  for (int c = 0; c < frame_.components; ++c) {
    const QuantTable& steps = header.components[c].quant_table;
    factors_[c] = quantizer_factors(kernel, steps);
    shares_batches_[c] = c + 1 < frame_.components && steps == header.components[c + 1].quant_table &&
                         samples_.scale(c) == samples_.scale(c + 1);
    blocks += frame_.sampling[c].down * round_up(run_mcus * frame_.sampling[c].across, kTileGroupBlocks);
    mcu_blocks += frame_.sampling[c].down * frame_.sampling[c].across;
  }
  blocks_.room(blocks);
  fetches_per_strip_ = kFetchesPerBatch * ceil_div(mcu_blocks * frame_.mcus_across, kBatchBlocks);
}

// A CPU has only a dozen or so requests to memory under way, and stalls on more. So they are spread evenly.
void StripEncoder::expect(ImageView following) {
  constexpr size_t kLeastWorthwhile = 8 << 10;
  const size_t bytes = following.row_bytes() * following.height;
  following_ = bytes >= kLeastWorthwhile ? following : ImageView{};
  fetched_ = 0;
  fetch_bytes_ = (bytes / (fetches_per_strip_ * kCacheLine) + 1) * kCacheLine;
}

void StripEncoder::fetch_ahead() {
  if (following_.height == 0) return;
  const uint8_t* const pixels = following_.data;
  const size_t end = std::min(fetched_ + fetch_bytes_, following_.row_bytes());
  for (; fetched_ < end; fetched_ += kCacheLine) __builtin_prefetch(pixels + fetched_, 0, 2);
  if (fetched_ < following_.row_bytes()) return;
  following_ = following_.height > 1 ? following_.rows(1, following_.height - 1) : ImageView{};
  fetched_ = 0;
}

void StripEncoder::finish_batch(int c) {
  std::fill(groups_.begin() + waiting_groups_, groups_.end(), groups_[0]);
  transformer_.load(groups_, samples_.stride(), samples_.scale(c));
  fetch_ahead();
  const Batch& batch = transformer_.transform(factors_[c]);
  fetch_ahead();
  executor_.enter(Stage::kQuantization);
  quantize_(batch, blocks_.end());
  fetch_ahead();
  blocks_.commit(blocks_.end() + std::exchange(waiting_groups_, 0) * kTileGroupBlocks);
}

// Rows of blocks follow each other in blocks_, each a whole number of groups long. So a batch can span rows,
// and components too.
McuRun StripEncoder::quantize(int mcu_x, int mcu_y, int mcus) {
  PerComponent<MutableBlockGrid> grids;
  blocks_.clear();
  for (int c = 0; c < frame_.components; ++c) {
    const auto [across, down] = frame_.sampling[c];
    grids[c] = {blocks_.end() + waiting_groups_ * kTileGroupBlocks, across,
                round_up(mcus * across, kTileGroupBlocks)};
    for (int y = 0; y < down; ++y) {
      for (int x = 0; x < mcus * across; x += kTileGroupBlocks) {
        groups_[waiting_groups_++] = samples_.row(c, 8 * y) + 8 * (mcu_x * across + x);
        if (waiting_groups_ == groups_.size()) finish_batch(c);
      }
    }
    if (waiting_groups_ > 0 && !shares_batches_[c]) finish_batch(c);
  }
  McuRun run{.grids = {}, .mcus = mcus};
  for (int c = 0; c < frame_.components; ++c) {
    flatten_padding(frame_, c, grids[c], mcu_x, mcu_y, mcus);
    run.grids[c] = {grids[c].first, grids[c].mcu_step, grids[c].row_step};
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
