#include "apps/os/heap.h"

#include <atomic>
#include <cstdint>
#include <cstdlib>
#include <new>

#include "apps/os/platform.h"

#ifndef __has_feature
#define __has_feature(name) 0  // NOLINT(bugprone-reserved-identifier): Clang's, which GCC 12 lacks
#endif

// A sanitizer brings its own allocator.
#if OCTILE_LINUX && defined(__GLIBC__) && !__has_feature(address_sanitizer) && \
    !__has_feature(thread_sanitizer) && !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

namespace octile::app {
namespace {

constexpr size_t kHugePage = 2 << 20;

void ask_for_huge_pages(void* start, size_t bytes) {
  const size_t skipped = -reinterpret_cast<uintptr_t>(start) % kHugePage;
  if (bytes >= skipped + kHugePage)
    madvise(static_cast<char*>(start) + skipped, bytes - skipped, MADV_HUGEPAGE);
}

/// Both for a large block, which may have a mapping of its own, and for what the heap has grown by.
void* with_huge_pages(void* block, size_t bytes) {
  if (block == nullptr) throw std::bad_alloc();
  if (bytes < 4096) return block;
  static char* const heap_start = static_cast<char*>(sbrk(0));
  static std::atomic<char*> known_end = heap_start;
  if (char* const end = static_cast<char*>(sbrk(0)); end != known_end.load(std::memory_order_relaxed)) {
    known_end.store(end, std::memory_order_relaxed);
    if (end > heap_start) ask_for_huge_pages(heap_start, end - heap_start);
  }
  ask_for_huge_pages(block, bytes);
  return block;
}

}  // namespace

void prepare_heap() {
  constexpr int kStepBytes = 24 << 20;  // Pages that are never touched cost nothing.
  mallopt(M_TOP_PAD, kStepBytes);
  mallopt(M_MMAP_THRESHOLD, kStepBytes);
  mallopt(M_TRIM_THRESHOLD, 3 * kStepBytes);
  // Grows the heap, and then gives back all from its first whole huge page on.
  static void* volatile unaligned =
      with_huge_pages(std::malloc(kStepBytes - kHugePage), kStepBytes - kHugePage);
  unaligned = std::realloc(unaligned, kHugePage - reinterpret_cast<uintptr_t>(unaligned) % kHugePage);
}

void share_heap_among_threads() { mallopt(M_ARENA_MAX, 1); }

}  // namespace octile::app

// The other forms of new and delete come down to these.

void* operator new(size_t bytes) { return octile::app::with_huge_pages(std::malloc(bytes), bytes); }

void* operator new(size_t bytes, std::align_val_t alignment) {
  return octile::app::with_huge_pages(memalign(static_cast<size_t>(alignment), bytes), bytes);
}

void operator delete(void* block) noexcept { std::free(block); }
void operator delete(void* block, size_t /*bytes*/) noexcept { std::free(block); }
void operator delete(void* block, std::align_val_t /*alignment*/) noexcept { std::free(block); }

#else

void octile::app::prepare_heap() {}
void octile::app::share_heap_among_threads() {}

#endif
