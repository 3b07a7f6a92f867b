#include "codec/threads/executor.h"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <string>
#include <system_error>
#include <thread>
#include <utility>
#include <vector>

#include "octile/error.h"
#include "transform/simd/default_rounding.h"
#include "transform/simd/targets.h"

namespace octile::codec {
namespace {

constexpr int kMaxThreads = 256;

// Rounds of work follow each other within microseconds, which is less than it takes to wake a sleeping
// thread.
constexpr auto kSpinTime = std::chrono::microseconds(200);

template <class Condition>
void spin_until(Condition condition) {
  const auto deadline = std::chrono::steady_clock::now() + kSpinTime;
  while (!condition() && std::chrono::steady_clock::now() < deadline) std::this_thread::yield();
}

int thread_count(const Execution& execution) {
  if (execution.threads < 0) throw Error(ErrorKind::kInvalid, "the number of threads cannot be negative");
  if (execution.observer != nullptr) return 1;
  const int wanted =
      execution.threads > 0 ? execution.threads : static_cast<int>(std::thread::hardware_concurrency());
  return std::clamp(wanted, 1, kMaxThreads);
}

}  // namespace

class Executor::Pool {
 public:
  ~Pool() {
    {
      const std::lock_guard lock(mutex_);
      closing_ = true;
    }
    work_posted_.notify_all();
    for (std::thread& helper : helpers_) helper.join();
  }

  void run(int count, int threads, const Task& task) {
    {
      const std::lock_guard lock(mutex_);
      task_ = &task;
      shares_.assign(threads, {});
      for (int64_t workers = std::min(count, threads), i = 0; i < workers; ++i) {
        shares_[i] = {static_cast<int>(count * i / workers), static_cast<int>(count * (i + 1) / workers)};
      }
      unclaimed_ = count;
      unfinished_ = count;
    }
    work_posted_.notify_all();
    hire(std::min(count, threads) - 1);
    work(0);
    wait(work_done_, [this] { return unfinished_ == 0; });
    if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
  }

 private:
  struct Share {
    int first = 0;
    int end = 0;

    int size() const { return end - first; }
  };

  void hire(size_t helpers) {
    try {
      while (helpers_.size() < helpers) helpers_.emplace_back(&Pool::help, this, helpers_.size() + 1);
    } catch (const std::system_error&) {
      // The system grants no more threads, so those that we have share the work.
    }
  }

  void help(int worker) {
    const simd::DefaultRounding rounding;
    while (!closing_) {
      work(worker);
      wait(work_posted_, [this] { return unclaimed_ > 0 || closing_; });
    }
  }

  int claim(int worker) {
    --unclaimed_;
    if (Share& own = shares_[worker]; own.size() > 0) return own.first++;
    return --std::ranges::max_element(shares_, {}, &Share::size)->end;
  }

  void work(int worker) {
    std::unique_lock lock(mutex_);
    while (unclaimed_ > 0) {
      const int index = claim(worker);
      const bool has_failed = failure_ != nullptr;
      lock.unlock();
      std::exception_ptr failure;
      try {
        if (!has_failed) (*task_)(index, worker);
      } catch (...) {
        failure = std::current_exception();
      }
      lock.lock();
      if (!failure_) failure_ = std::move(failure);
      if (--unfinished_ == 0) work_done_.notify_one();
    }
  }

  template <class Condition>
  void wait(std::condition_variable& signal, Condition condition) {
    spin_until(condition);
    // Spinning on the lock too: its holder is about to release it.
    std::unique_lock lock(mutex_, std::defer_lock);
    spin_until([&lock] { return lock.try_lock(); });
    if (!lock) lock.lock();
    signal.wait(lock, condition);
  }

  std::vector<std::thread> helpers_;
  // Guards every write to the members below; the atomic ones are also read while spinning.
  std::mutex mutex_;
  std::condition_variable work_posted_;
  std::condition_variable work_done_;
  const Task* task_ = nullptr;
  std::vector<Share> shares_;  // Of the unclaimed tasks, for each worker
  std::atomic<int> unclaimed_ = 0;
  std::atomic<int> unfinished_ = 0;
  std::atomic<bool> closing_ = false;
  std::exception_ptr failure_;
};

Executor::Executor(const Execution& execution)
    : isa_(execution.isa), observer_(execution.observer), threads_(thread_count(execution)) {
  simd::require(isa_);
}

Executor::~Executor() = default;

void Executor::run(int count, const Task& task) {
  if (threads_ == 1 || count <= 1) {
    for (int index = 0; index < count; ++index) task(index, 0);
    return;
  }
  if (!pool_) pool_ = std::make_unique<Pool>();
  pool_->run(count, threads_, task);
}

void Executor::run_and_collect(int count, const Task& task, const std::function<void(int task)>& collect) {
  std::vector<std::atomic<bool>> finished(count);
  int next = 0;
  const auto collect_finished = [&] {
    while (next < count && finished[next].load(std::memory_order_acquire)) collect(next++);
  };
  run(count, [&](int index, int worker) {
    task(index, worker);
    finished[index].store(true, std::memory_order_release);
    if (worker == 0) collect_finished();
  });
  collect_finished();
}

}  // namespace octile::codec
