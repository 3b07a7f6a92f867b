#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <new>

namespace octile::codec {

/// Says that the work which follows takes about so much memory, in many pieces.
///
/// glibc hands freed memory back to the system once there is more of it than twice the largest block that it
/// has seen freed. A loop of calls would then pay for the same pages again in each round. So one block of the
/// whole size is taken and freed, untouched, and from then on the heap keeps that much.
inline void expect_heap_use([[maybe_unused]] uint64_t bytes) {
#ifdef __GLIBC__
  constexpr uint64_t kAlwaysKept = 64 << 10;
  constexpr uint64_t kLargestThatCounts = 31 << 20;
  if (bytes <= kAlwaysKept) return;
  // Volatile, or the compiler could drop the pair of calls.
  void* volatile block = ::operator new(std::min(bytes + 4 * kAlwaysKept, kLargestThatCounts), std::nothrow);
  ::operator delete(block);
#endif
}

}  // namespace octile::codec
