// Restoring as a stage between the entropy decoder and the inverse DCT. It takes coefficients and gives
// better ones, so scaling, cropping and every colour space follow it unchanged.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "codec/frame/mcu_source.h"
#include "codec/postfilter/tile_restorer.h"

namespace octile::codec {

/// Its coefficients count in restored_step(), and not in the file's steps.
class RestoringSource : public McuSource {
 public:
  /// Only the `wanted` MCUs may be asked for, and only as many `components` as are listed. `stored` must
  /// reach one MCU row further, if the picture does. It and the executor must outlive this.
  RestoringSource(const Header& header, std::span<const Doubling> components, const Region& wanted,
                  const BlockTransform& transform, McuSource& stored, Executor& executor);

  int prepare(int first, int end) override;
  McuRun run(int mcu_x, int mcu_y, int mcus, Buffer<CoefficientBlock>& scratch) const override;

 private:
  struct Worker {
    explicit Worker(const Executor& executor) : tiles(executor) {}

    TileRestorer tiles;
    Buffer<CoefficientBlock> scratch;
  };

  Worker& worker(int index);
  void hold_rows(int first, int end);
  void hold_row(int mcu_y, Buffer<CoefficientBlock>& scratch);
  void restore_rows(int first, int end);

  Frame frame_;
  Region wanted_;
  int first_held_mcu_;  // With a neighbour on each side
  int end_held_mcu_;
  int band_rows_;  // MCU rows that are restored at once
  McuSource& stored_;
  Executor& executor_;
  std::vector<RestoredComponent> components_;
  std::vector<std::unique_ptr<Worker>> workers_;
  int held_end_ = 0;  // In MCU rows
  int restored_end_ = 0;
};

}  // namespace octile::codec
