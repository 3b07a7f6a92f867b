#include "apps/lab/timing/race.h"

#include <gtest/gtest.h>

#include <atomic>

#include "testimages/testimages.h"

namespace octile::app {
namespace {

/// The default transform, counting the calls of its kernels.
class CountingTransform : public BlockTransform {
 public:
  std::string_view name() const override { return "counting"; }

  ForwardKernel forward(Isa isa) const override {
    return counting(default_transform().forward(isa), forward_calls);
  }

  InverseKernel inverse(Isa isa, int size) const override {
    return counting(default_transform().inverse(isa, size), inverse_calls);
  }

  mutable std::atomic<int> forward_calls = 0;
  mutable std::atomic<int> inverse_calls = 0;

 private:
  template <class Kernel>
  static Kernel counting(Kernel kernel, std::atomic<int>& calls) {
    kernel.run = [run = kernel.run, &calls](const auto&... arguments) {
      ++calls;
      run(arguments...);
    };
    return kernel;
  }
};

TEST(StageTally, CreditsAStageOnlyWhileTheWorkerRuns) {
  StageTally tally;
  tally.add(Stage::kEntropy, 10);
  tally.add(Stage::kColor, 20);
  for (int i = 0; i < 5; ++i) tally.add(Stage::kColor, 20);
  tally.add(Stage::kEntropy, 21);
  tally.add(Stage::kEntropy, 900);
  EXPECT_EQ(tally.samples(), 4);
  EXPECT_EQ(tally.shares(), (StageShares{0.25, 0, 0, 0, 0.75, 0}));
}

TEST(StageSampler, CreditsNoStageThatWasNotEntered) {
  const StageShares shares =
      sample_stages([](StageObserver& observer) { observer.enter(Stage::kEntropy); }, 0);
  EXPECT_NEAR(shares[static_cast<int>(Stage::kEntropy)] + shares[static_cast<int>(Stage::kOther)], 1, 1e-12);
}

TEST(Race, RunsEachEntrantsOwnOptions) {
  std::vector<Picture> pictures;
  pictures.push_back({"leaves", testimages::dead_leaves(48, 32)});
  const CountingTransform transform;
  std::vector<EncodeOptions> entrants(2);
  entrants[0].transform = &transform;
  entrants[1].quality = 20;

  const std::vector<Timing> timings = race(pictures, entrants, 0, /*restore=*/false);
  EXPECT_GT(transform.forward_calls, 5);
  EXPECT_GT(transform.inverse_calls, 5);
  EXPECT_EQ(timings[0].rounds, 5);
  EXPECT_EQ(timings[0].bytes, encode(pictures[0].image.view()).size());
  EXPECT_EQ(timings[1].bytes, encode(pictures[0].image.view(), entrants[1]).size());
  EXPECT_GT(timings[0].psnr, timings[1].psnr);
}

}  // namespace
}  // namespace octile::app
