#pragma once

#include <cstddef>
#include <cstdint>

namespace octile::codec {

/// Asks for the memory that lies `bytes` after `place`, which need not exist.
[[gnu::always_inline]] inline void prefetch_after(const void* place, size_t bytes) {
  // NOLINTNEXTLINE(performance-no-int-to-ptr): a pointer may not be moved beyond its array, but a number may.
  __builtin_prefetch(reinterpret_cast<const void*>(reinterpret_cast<uintptr_t>(place) + bytes));
}

}  // namespace octile::codec
