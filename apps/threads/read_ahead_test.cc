#include "apps/threads/read_ahead.h"

#include <gtest/gtest.h>

#include <atomic>
#include <stdexcept>

namespace octile::app {
namespace {

TEST(ReadAheadThread, GivesEveryByteInOrderAtAnyDepth) {
  for (const size_t depth : {1, 2, 5, 100}) {
    uint8_t made = 0;
    ReadAhead stream(250, 7, depth, [&](std::span<uint8_t> piece) {
      for (uint8_t& byte : piece) byte = made++;
    });
    int seen = 0;
    for (std::span<const uint8_t> piece = stream.next(); !piece.empty(); piece = stream.next()) {
      for (const uint8_t byte : piece) ASSERT_EQ(byte, seen++);
    }
    EXPECT_EQ(seen, 250);
  }
}

TEST(ReadAheadThread, AFailureWaitsForItsTurn) {
  for (const size_t depth : {1, 8}) {
    int calls = 0;
    ReadAhead stream(10, 1, depth, [&](std::span<uint8_t>) {
      if (++calls == 3) throw std::runtime_error("the third");
    });
    EXPECT_EQ(stream.next().size(), 1);
    EXPECT_EQ(stream.next().size(), 1);
    EXPECT_THROW(stream.next(), std::runtime_error);
  }
}

TEST(ReadAheadThread, StaysWithinItsDepthAndCanBeAbandoned) {
  std::atomic<int> calls = 0;
  {
    ReadAhead stream(1000, 1, 4, [&](std::span<uint8_t>) { ++calls; });
    stream.next();
    while (calls < 4) std::this_thread::yield();
  }
  EXPECT_EQ(calls, 4);
}

}  // namespace
}  // namespace octile::app
