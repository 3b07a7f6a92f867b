// The memory manager. All that the library holds hangs from its pools, so that jpeg_abort() and
// jpeg_destroy() free it wherever the program jumped from.
#pragma once

#include <new>

#include "bindings/libjpeg/common/errors.h"

namespace octile::libjpeg {

inline constexpr size_t kPoolAlignment = 64;

/// Gives the object its memory manager.
void create_memory_manager(Object object);

/// Zeros, which last until the pool is freed.
void* allocate_zeros(Object object, int pool, uint64_t bytes);

/// Has `destroy` called on memory from allocate_zeros() before it is freed.
void destroy_with_pool(void* memory, void (*destroy)(void*));

/// A C++ object that lasts until the pool is freed.
template <class T>
T& make_in_pool(Object object, int pool) {
  static_assert(alignof(T) <= kPoolAlignment);
  void* const memory = allocate_zeros(object, pool, sizeof(T));
  T* const made = guarded(object, [memory] { return new (memory) T; });
  destroy_with_pool(memory, [](void* owned) { static_cast<T*>(owned)->~T(); });
  return *made;
}

/// Makes a row of a realised array lie in other memory, which must last as long as the image pool.
void replace_array_row(jvirt_barray_ptr array, int y, JBLOCKROW row);

/// Fails if the program has limited the memory for whole pictures to less than this.
void check_memory_limit(Object object, uint64_t bytes);

}  // namespace octile::libjpeg
