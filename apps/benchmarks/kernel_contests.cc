#include "apps/benchmarks/kernel_contests.h"

#include <fftw3.h>
#include <fmt/format.h>

#include <array>
#include <memory>

#include "apps/lab/timing/kernel_loop.h"

namespace octile::app {
namespace {

constexpr int kBatchesPerJob = 256;

/// One batch of blocks, in whichever of the two layouts FFTW is faster with.
class FftwLoop {
 public:
  FftwLoop(Direction direction, bool block_per_lane) {
    const std::array<int, 2> sizes = {8, 8};
    const fftwf_r2r_kind kind = direction == Direction::kForward ? FFTW_REDFT10 : FFTW_REDFT01;
    const std::array<fftwf_r2r_kind, 2> kinds = {kind, kind};
    const int stride = block_per_lane ? kBatchBlocks : 1;
    const int distance = block_per_lane ? 1 : 64;
    plan_ = fftwf_plan_many_r2r(2, sizes.data(), kBatchBlocks, input_.data(), nullptr, stride, distance,
                                output_.data(), nullptr, stride, distance, kinds.data(), FFTW_PATIENT);
    for (size_t i = 0; i < input_.size(); ++i) input_[i] = static_cast<float>(i * 37 % 256) - 128;
  }
  FftwLoop(const FftwLoop&) = delete;
  FftwLoop& operator=(const FftwLoop&) = delete;
  ~FftwLoop() { fftwf_destroy_plan(plan_); }

  void run(int batches) {
    for (int i = 0; i < batches; ++i) fftwf_execute(plan_);
  }

  /// As FFTW's planner measured it.
  double cost() const { return fftwf_cost(plan_); }

 private:
  alignas(64) std::array<float, 64 * kBatchBlocks> input_{};
  alignas(64) std::array<float, 64 * kBatchBlocks> output_{};
  fftwf_plan plan_;
};

std::shared_ptr<FftwLoop> best_fftw_loop(Direction direction) {
  fftwf_forget_wisdom();  // A plan from wisdom is not measured, and has no cost.
  auto by_lane = std::make_shared<FftwLoop>(direction, true);
  auto by_block = std::make_shared<FftwLoop>(direction, false);
  return by_lane->cost() < by_block->cost() ? by_lane : by_block;
}

template <class Loop>
Contestant loop_contestant(const std::shared_ptr<Loop>& loop) {
  return [loop](size_t /*job*/) {
    loop->run(kBatchesPerJob);
    return size_t{0};
  };
}

/// Whether fewer multiplications are faster: the inverses of scaled decoding, in each of Stasiński's forms.
void add_forms(Isa isa, std::vector<Contest>& contests) {
  for (const char* form : {"stasinski-nested", "stasinski-common"}) {
    for (const int size : {6, 10, 12, 14, 15}) {
      const auto loop = [=](const char* name) {
        return loop_contestant(
            std::make_shared<KernelLoop>(find_transform(name), isa, Direction::kInverse, size));
      };
      const auto prepare = [=] {
        return Match{1, kBatchesPerJob * kBatchBlocks, loop(form), loop("stasinski")};
      };
      contests.push_back({fmt::format("forms/{}/{}", form, size), "block", "stasinski", prepare, 0.1});
    }
  }
}

}  // namespace

std::vector<Contest> kernel_contests(Isa isa) {
  std::vector<Contest> contests;
  for (const Direction direction : {Direction::kForward, Direction::kInverse}) {
    const auto fftw = std::make_shared<Contestant>();  // Planned once, by the first contest that runs
    for (const BlockTransform* transform : built_in_transforms()) {
      const auto prepare = [=] {
        if (!*fftw) *fftw = loop_contestant(best_fftw_loop(direction));
        return Match{1, kBatchesPerJob * kBatchBlocks,
                     loop_contestant(std::make_shared<KernelLoop>(*transform, isa, direction)), *fftw};
      };
      const char* way = direction == Direction::kForward ? "forward" : "inverse";
      contests.push_back(
          {fmt::format("kernel/{}/{}", way, transform->name()), "block", "FFTW", prepare, 0.1});
    }
  }
  add_forms(isa, contests);
  return contests;
}

}  // namespace octile::app
