#include "codec/postfilter/restoring_source.h"

#include <algorithm>

namespace octile::codec {
namespace {

/// A tile transforms one row of blocks more than it restores, so a taller one wastes less, but holds more.
constexpr int kTileMcuRows = 12;

/// Enough tiles for each thread to have a few, however narrow the picture.
int restored_band_rows(const Region& wanted, int threads) {
  const int tiles_across = ceil_div(wanted.width, TileRestorer::kMaxColumns);
  return std::min(wanted.height, kTileMcuRows * ceil_div(threads, tiles_across));
}

}  // namespace

RestoringSource::RestoringSource(const Header& header, std::span<const Doubling> components,
                                 const Region& wanted, const BlockTransform& transform, McuSource& stored,
                                 Executor& executor)
    : frame_(header),
      wanted_(wanted),
      first_held_mcu_(std::max(wanted.x - 1, 0)),
      end_held_mcu_(std::min(wanted.x + wanted.width + 1, frame_.mcus_across)),
      band_rows_(restored_band_rows(wanted, executor.threads())),
      stored_(stored),
      executor_(executor),
      workers_(executor.threads()) {
  components_.reserve(components.size());
  for (int c = 0; c < std::ssize(components); ++c) {
    RestoredComponent& component =
        components_.emplace_back(header, c, components[c], transform, executor.isa());
    const auto [across, down] = frame_.sampling[c];
    component.stored = {first_held_mcu_ * across, (end_held_mcu_ - first_held_mcu_) * across,
                        (band_rows_ + 2) * down};
    component.restored = {wanted.x * across, wanted.width * across, band_rows_ * down};
    component.restored.clear();  // Blocks that only fill an MCU are decoded too, but never restored.
  }
}

int RestoringSource::prepare(int first, int end) {
  if (first >= restored_end_) {
    const int band_end = std::min(first + band_rows_, wanted_.y + wanted_.height);
    hold_rows(std::max(first - 1, 0), std::min(band_end + 1, frame_.mcus_down));
    const int ready = held_end_ == frame_.mcus_down ? band_end : held_end_ - 1;
    if (ready <= first) return first;
    restore_rows(first, ready);
    restored_end_ = ready;
  }
  return std::min(end, restored_end_);
}

McuRun RestoringSource::run(int mcu_x, int mcu_y, int mcus, Buffer<CoefficientBlock>& /*scratch*/) const {
  McuRun run{.grids = {}, .mcus = mcus};
  for (size_t c = 0; c < components_.size(); ++c) {
    const BlockWindow& window = components_[c].restored;
    const auto [across, down] = frame_.sampling[c];
    run.grids[c] = {window.at(mcu_x * across, mcu_y * down), across, window.columns()};
  }
  return run;
}

RestoringSource::Worker& RestoringSource::worker(int index) {
  if (!workers_[index]) workers_[index] = std::make_unique<Worker>(executor_);
  return *workers_[index];
}

/// Stops short if bytes have yet to be pushed.
void RestoringSource::hold_rows(int first, int end) {
  held_end_ = std::max(held_end_, first);
  while (held_end_ < end) {
    const int ready = stored_.prepare(held_end_, end);
    if (ready == held_end_) return;
    executor_.run(ready - held_end_,
                  [&](int task, int index) { hold_row(held_end_ + task, worker(index).scratch); });
    held_end_ = ready;
  }
}

void RestoringSource::hold_row(int mcu_y, Buffer<CoefficientBlock>& scratch) {
  for (int mcu_x = first_held_mcu_; mcu_x < end_held_mcu_; mcu_x += kRunMcus) {
    const McuRun run = stored_.run(mcu_x, mcu_y, std::min(kRunMcus, end_held_mcu_ - mcu_x), scratch);
    for (size_t c = 0; c < components_.size(); ++c) {
      const auto [across, down] = frame_.sampling[c];
      for (int y = 0; y < down; ++y) {
        CoefficientBlock* const row = components_[c].stored.at(mcu_x * across, mcu_y * down + y);
        for (int mcu = 0; mcu < run.mcus; ++mcu)
          std::copy_n(run.grids[c].at(mcu, 0, y), across, row + mcu * across);
      }
    }
  }
}

void RestoringSource::restore_rows(int first, int end) {
  struct Task {
    const RestoredComponent* component;
    Region tile;
  };
  std::vector<Task> tasks;
  for (int mcu_y = first; mcu_y < end; mcu_y += kTileMcuRows) {
    for (size_t c = 0; c < components_.size(); ++c) {
      const RestoredComponent& component = components_[c];
      const auto [across, down] = frame_.sampling[c];
      const int end_x = std::min((wanted_.x + wanted_.width) * across, component.blocks_across);
      const int y = mcu_y * down;
      const int end_y = std::min(std::min(mcu_y + kTileMcuRows, end) * down, component.blocks_down);
      for (int x = wanted_.x * across; x < end_x; x += TileRestorer::kMaxColumns)
        tasks.push_back({&component, {x, y, std::min(TileRestorer::kMaxColumns, end_x - x), end_y - y}});
    }
  }
  executor_.run(static_cast<int>(tasks.size()), [&](int task, int index) {
    worker(index).tiles.restore(*tasks[task].component, tasks[task].tile);
  });
}

}  // namespace octile::codec
