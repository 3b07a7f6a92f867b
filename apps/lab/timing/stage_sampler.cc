#include "apps/lab/timing/stage_sampler.h"

#include <pthread.h>

#include <atomic>
#include <chrono>
#include <ctime>
#include <thread>
#include <utility>

namespace octile::app {
namespace {

constexpr std::chrono::microseconds kSamplingPause(40);
/// Enough to know each share within about three points, however short the time allowed.
constexpr int kLeastSamples = 250;

class Sampler final : public StageObserver {
 public:
  Sampler() {
    pthread_getcpuclockid(pthread_self(), &worker_clock_);
    thread_ = std::thread([this] { sample_until_stopped(); });
  }
  ~Sampler() override { stop(); }

  void enter(Stage stage) override { stage_.store(stage, std::memory_order_relaxed); }

  int samples() const { return tally_.samples(); }

  StageShares finish() {
    stop();
    return tally_.shares();
  }

 private:
  void stop() {
    stopped_ = true;
    if (thread_.joinable()) thread_.join();
  }

  int64_t worker_nanoseconds() const {
    timespec time{};
    clock_gettime(worker_clock_, &time);
    return time.tv_sec * int64_t{1'000'000'000} + time.tv_nsec;
  }

  void sample_until_stopped() {
    while (!stopped_) {
      std::this_thread::sleep_for(kSamplingPause);
      const Stage stage = stage_.load(std::memory_order_relaxed);
      tally_.add(stage, worker_nanoseconds());
    }
  }

  std::atomic<Stage> stage_ = Stage::kOther;
  StageTally tally_;
  clockid_t worker_clock_ = CLOCK_MONOTONIC;
  std::atomic<bool> stopped_ = false;
  std::thread thread_;
};

}  // namespace

void StageTally::add(Stage stage, int64_t cpu_time) {
  if (std::exchange(last_cpu_time_, cpu_time) == cpu_time) return;
  ++counts_[static_cast<size_t>(stage)];
  ++samples_;
}

StageShares StageTally::shares() const {
  StageShares result{};
  for (size_t i = 0; i < result.size(); ++i) result[i] = static_cast<double>(counts_[i]) / samples_;
  return result;
}

StageShares sample_stages(const std::function<void(StageObserver&)>& work, double seconds) {
  const auto end = std::chrono::steady_clock::now() + std::chrono::duration<double>(seconds);
  Sampler sampler;
  do {
    work(sampler);
    sampler.enter(Stage::kOther);
  } while (sampler.samples() < kLeastSamples || std::chrono::steady_clock::now() < end);
  return sampler.finish();
}

}  // namespace octile::app
