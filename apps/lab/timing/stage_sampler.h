#pragma once

#include <array>
#include <atomic>
#include <functional>
#include <string_view>

#include "octile/execution.h"

namespace octile::app {

/// By Stage. They add up to 1.
using StageShares = std::array<double, kStageCount>;

inline constexpr std::array<std::string_view, kStageCount> kStageNames = {
    "color", "tiling", "transform", "quantization", "entropy", "other"};

/// Counts how often a worker was seen in each stage.
class StageTally {
 public:
  /// `cpu_time` is the reading of the worker's own clock. While it waits for a core, its clock and its stage
  /// stand still, and the stage is not counted again.
  void add(Stage stage, int64_t cpu_time);

  /// Another thread may call this one.
  int samples() const { return samples_; }

  StageShares shares() const;

 private:
  std::array<int, kStageCount> counts_{};
  std::atomic<int> samples_ = 0;
  int64_t last_cpu_time_ = 0;
};

/// Repeats `work`, which hands the observer to the codec, for at least `seconds` and once at least.
///
/// A stage may last less than 100 ns, so reading a clock at each change would distort it. The observer only
/// stores the stage, and a second thread looks at it several thousand times a second.
StageShares sample_stages(const std::function<void(StageObserver&)>& work, double seconds);

}  // namespace octile::app
