#pragma once

#include <functional>
#include <memory>

#include "octile/execution.h"

namespace octile::codec {

/// Runs one picture's work as an Execution asks: on which instruction set, on how many threads, and observed
/// by whom.
class Executor {
 public:
  /// `worker` is below threads(), and no two tasks that run at once have the same.
  using Task = std::function<void(int task, int worker)>;

  explicit Executor(const Execution& execution);
  Executor(const Executor&) = delete;
  Executor& operator=(const Executor&) = delete;
  ~Executor();

  Isa isa() const { return isa_; }
  int threads() const { return threads_; }

  void enter(Stage stage) const {
    if (observer_ != nullptr) observer_->enter(stage);
  }

  /// Runs tasks 0 to count − 1, with the calling thread as worker 0. The first exception ends the work, and
  /// is rethrown. Threads start when there is first work for them.
  ///
  /// Each worker runs its own share of consecutive tasks, and then takes from the end of the others'. So from
  /// one call to the next the same part of a picture stays in the same core's cache.
  void run(int count, const Task& task);

  /// As run(), and passes the finished tasks to `collect` in order, on the calling thread, between its own.
  void run_and_collect(int count, const Task& task, const std::function<void(int task)>& collect);

 private:
  class Pool;

  Isa isa_;
  StageObserver* observer_;
  int threads_;
  std::unique_ptr<Pool> pool_;
};

}  // namespace octile::codec
