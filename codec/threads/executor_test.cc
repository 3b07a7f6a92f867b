#include "codec/threads/executor.h"

#include <atomic>
#include <set>
#include <thread>

#include "codec/testing/expectations.h"

namespace octile::testing {
namespace {

TEST(Executor, ThreadsRunEachTaskOnceAndNeverShareAWorker) {
  codec::Executor executor({.threads = 4});
  std::array<std::atomic<int>, 4> busy{};
  for (int count = 0; count < 30; ++count) {
    std::vector<int> runs(count);
    executor.run(count, [&](int task, int worker) {
      EXPECT_EQ(++busy.at(worker), 1);
      ++runs[task];
      --busy.at(worker);
    });
    EXPECT_EQ(runs, std::vector<int>(count, 1));
  }
}

TEST(Executor, ThreadsPassAnExceptionToTheCaller) {
  codec::Executor executor({.threads = 3});
  const auto task = [](int index, int /*worker*/) {
    if (index % 4 == 3) throw Error(ErrorKind::kInvalid, "a task failed");
  };
  EXPECT_TRUE(fails([&] { executor.run(9, task); }, ErrorKind::kInvalid, "a task failed"));
  EXPECT_NO_THROW(executor.run(3, task));
}

TEST(Executor, ThreadsHaveTheirTasksCollectedInOrderByTheCaller) {
  codec::Executor executor({.threads = 4});
  std::vector<int> results(200);
  int collected = 0;
  const auto square = [&](int task, int /*worker*/) { results[task] = task * task + 1; };
  executor.run_and_collect(200, square, [&, caller = std::this_thread::get_id()](int task) {
    EXPECT_EQ(std::this_thread::get_id(), caller);
    EXPECT_EQ(task, collected++);
    EXPECT_EQ(results[task], task * task + 1);
  });
  EXPECT_EQ(collected, 200);

  int failures = 0;
  const auto refuse = [&](int /*task*/) { throw Error(ErrorKind::kInvalid, std::to_string(++failures)); };
  EXPECT_THROW(executor.run_and_collect(200, square, refuse), Error);
  EXPECT_EQ(failures, 1);
}

TEST(Executor, AnObserverHearsOfEveryStageOnTheCallingThread) {
  struct Listener : StageObserver {
    void enter(Stage stage) override {
      stages.insert(stage);
      threads.insert(std::this_thread::get_id());
    }

    std::set<Stage> stages;
    std::set<std::thread::id> threads;
  };
  Listener encoding;
  Listener decoding;
  const Bytes jpeg = small_file({.execution = {.threads = 4, .observer = &encoding}});
  decode(jpeg, {.execution = {.threads = 4, .observer = &decoding}});
  for (const Listener* listener : {&encoding, &decoding}) {
    EXPECT_EQ(std::ssize(listener->stages), kStageCount);
    EXPECT_TRUE(listener->threads == std::set{std::this_thread::get_id()});
  }
}

}  // namespace
}  // namespace octile::testing
