// A program of its own, because what other tests free would tune the heap.

#include <gtest/gtest.h>
#include <sys/resource.h>

#include "octile/encode.h"

#if defined(__GLIBC__) && __GLIBC_MINOR__ >= 33
#include <malloc.h>

namespace octile {
namespace {

/// Once a loop of calls has settled.
template <class Work>
long faults_per_call(const Work& work) {
  constexpr int kCalls = 10;
  for (int i = 0; i < kCalls; ++i) work();
  rusage before = {};
  rusage after = {};
  getrusage(RUSAGE_THREAD, &before);
  for (int i = 0; i < kCalls; ++i) work();
  getrusage(RUSAGE_THREAD, &after);
  return (after.ru_minflt - before.ru_minflt) / kCalls;
}

TEST(PageFaults, ASettledLoopHasNone) {
  if (mallinfo2().arena == 0) GTEST_SKIP() << "a sanitizer has replaced glibc's allocator";
  // Most of the memory grows with the width. Nothing large is freed before the loops begin.
  Image wide(4096, 48, PixelFormat::kRgb);
  const size_t bytes = wide.view().row_bytes() * wide.height();
  for (size_t i = 0; i < bytes; ++i) wide.mutable_view().data[i] = i * i / 4096;
  // From the least memory to the most, since each case leaves the heap tuned for the next.
  for (const EncodeOptions& options :
       {EncodeOptions{.effort = 0}, EncodeOptions{.effort = 1}, EncodeOptions{.progressive = true}})
    EXPECT_LE(faults_per_call([&] { encode(wide.view(), options); }), 10) << options.effort;
}

}  // namespace
}  // namespace octile

#else

TEST(PageFaults, ASettledLoopHasNone) { GTEST_SKIP() << "only glibc's heap is tuned"; }

#endif
