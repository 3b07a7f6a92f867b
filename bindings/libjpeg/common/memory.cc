#include "bindings/libjpeg/common/memory.h"

#include <cstdlib>
#include <memory>
#include <utility>

#include "bindings/libjpeg/common/environment.h"
#include "codec/base/integers.h"

namespace octile::libjpeg {
namespace {

/// Stands just before the memory that it describes.
struct Allocation {
  Allocation* older;
  void* from_malloc;
  void (*destroy)(void*);
};

/// Rows of samples or of blocks that are asked for early and allocated later. libjpeg could once keep them in
/// a file; like libjpeg-turbo, we keep them in memory.
struct VirtualArray {
  VirtualArray* older;
  uint64_t row_bytes;
  JDIMENSION height;
  JDIMENSION most_at_once;
  void** rows;  ///< Null until it is realised
};

struct MemoryManager {
  jpeg_memory_mgr methods;
  Allocation* newest[JPOOL_NUMPOOLS];
  VirtualArray* newest_array;
};

/// The most that a program may ask for in one piece, which is what max_alloc_chunk tells it.
constexpr long kLargestPiece = 1'000'000'000;

MemoryManager& manager_of(j_common_ptr object) { return *reinterpret_cast<MemoryManager*>(object->mem); }

void check_pool(j_common_ptr object, int pool) {
  if (pool < 0 || pool >= JPOOL_NUMPOOLS) fail(object, JERR_BAD_POOL_ID, {pool});
}

void* allocate_in_pool(j_common_ptr object, int pool, uint64_t bytes, bool zeroed) {
  check_pool(object, pool);
  if (bytes > PTRDIFF_MAX / 2) fail(object, JERR_OUT_OF_MEMORY, {1});
  size_t space = bytes + kPoolAlignment;
  void* const from_malloc =
      zeroed ? std::calloc(1, sizeof(Allocation) + space) : std::malloc(sizeof(Allocation) + space);
  if (from_malloc == nullptr) fail(object, JERR_OUT_OF_MEMORY, {2});
  void* memory = static_cast<Allocation*>(from_malloc) + 1;
  std::align(kPoolAlignment, bytes, memory, space);
  Allocation*& newest = manager_of(object).newest[pool];
  newest = new (static_cast<Allocation*>(memory) - 1) Allocation{newest, from_malloc, nullptr};
  return memory;
}

void* allocate_piece(j_common_ptr object, int pool, size_t bytes) {
  if (bytes > kLargestPiece) fail(object, JERR_OUT_OF_MEMORY, {3});
  return allocate_in_pool(object, pool, bytes, false);
}

void** allocate_rows(j_common_ptr object, int pool, uint64_t row_bytes, JDIMENSION height, bool zeroed) {
  if (row_bytes > kLargestPiece) fail(object, JERR_WIDTH_OVERFLOW);
  // libjpeg-turbo pads its rows as much, and programs that write whole blocks into them rely on that.
  const auto stride = codec::round_up<uint64_t>(row_bytes, kPoolAlignment);
  auto* const first = static_cast<std::byte*>(allocate_in_pool(object, pool, stride * height, zeroed));
  auto** const rows =
      static_cast<void**>(allocate_in_pool(object, pool, uint64_t{height} * sizeof(void*), false));
  for (JDIMENSION y = 0; y < height; ++y) rows[y] = first + y * stride;
  return rows;
}

template <class Element>
Element** allocate_array(j_common_ptr object, int pool, JDIMENSION width, JDIMENSION height) {
  return reinterpret_cast<Element**>(
      allocate_rows(object, pool, uint64_t{width} * sizeof(Element), height, false));
}

/// Every virtual array starts as zeros, asked for or not: fresh pages cost nothing to clear.
template <class Element, class Handle>
Handle request_array(j_common_ptr object, int pool, boolean /*zeroed*/, JDIMENSION width, JDIMENSION height,
                     JDIMENSION most_at_once) {
  if (pool != JPOOL_IMAGE) fail(object, JERR_BAD_POOL_ID, {pool});
  void* const memory = allocate_in_pool(object, pool, sizeof(VirtualArray), false);
  VirtualArray*& newest = manager_of(object).newest_array;
  newest =
      new (memory) VirtualArray{newest, uint64_t{width} * sizeof(Element), height, most_at_once, nullptr};
  return reinterpret_cast<Handle>(newest);
}

void realize_arrays(j_common_ptr object) {
  uint64_t bytes = 0;
  for (VirtualArray* array = manager_of(object).newest_array; array != nullptr; array = array->older) {
    if (array->height > array->most_at_once) bytes += array->row_bytes * array->height;
  }
  check_memory_limit(object, bytes);
  for (VirtualArray* array = manager_of(object).newest_array; array != nullptr; array = array->older) {
    if (array->rows == nullptr)
      array->rows = allocate_rows(object, JPOOL_IMAGE, array->row_bytes, array->height, true);
  }
}

template <class Element, class Handle>
Element** access_array(j_common_ptr object, Handle handle, JDIMENSION first, JDIMENSION count,
                       boolean /*writable*/) {
  const auto& array = *reinterpret_cast<const VirtualArray*>(handle);
  if (array.rows == nullptr || count > array.most_at_once || uint64_t{first} + count > array.height) {
    fail(object, JERR_BAD_VIRTUAL_ACCESS);
  }
  return reinterpret_cast<Element**>(array.rows + first);
}

void free_pool(j_common_ptr object, int pool) {
  check_pool(object, pool);
  MemoryManager& manager = manager_of(object);
  if (pool == JPOOL_IMAGE) manager.newest_array = nullptr;
  for (Allocation* next = std::exchange(manager.newest[pool], nullptr); next != nullptr;) {
    const Allocation allocation = *next;
    if (allocation.destroy != nullptr) allocation.destroy(next + 1);
    std::free(allocation.from_malloc);
    next = allocation.older;
  }
}

void destroy_memory_manager(j_common_ptr object) {
  free_pool(object, JPOOL_IMAGE);
  free_pool(object, JPOOL_PERMANENT);
  delete &manager_of(object);
  object->mem = nullptr;
}

}  // namespace

void create_memory_manager(Object object) {
  auto* const manager = new (std::nothrow) MemoryManager{};
  if (manager == nullptr) fail(object, JERR_OUT_OF_MEMORY, {0});
  manager->methods = {.alloc_small = allocate_piece,
                      .alloc_large = allocate_piece,
                      .alloc_sarray = allocate_array<JSAMPLE>,
                      .alloc_barray = allocate_array<JBLOCK>,
                      .request_virt_sarray = request_array<JSAMPLE, jvirt_sarray_ptr>,
                      .request_virt_barray = request_array<JBLOCK, jvirt_barray_ptr>,
                      .realize_virt_arrays = realize_arrays,
                      .access_virt_sarray = access_array<JSAMPLE, jvirt_sarray_ptr>,
                      .access_virt_barray = access_array<JBLOCK, jvirt_barray_ptr>,
                      .free_pool = free_pool,
                      .self_destruct = destroy_memory_manager,
                      .max_memory_to_use = memory_limit_from_environment(),
                      .max_alloc_chunk = kLargestPiece};
  object->mem = &manager->methods;
}

void* allocate_zeros(Object object, int pool, uint64_t bytes) {
  return allocate_in_pool(object, pool, bytes, true);
}

void destroy_with_pool(void* memory, void (*destroy)(void*)) {
  (static_cast<Allocation*>(memory) - 1)->destroy = destroy;
}

void replace_array_row(jvirt_barray_ptr array, int y, JBLOCKROW row) {
  reinterpret_cast<VirtualArray*>(array)->rows[y] = row;
}

void check_memory_limit(Object object, uint64_t bytes) {
  const long limit = object->mem->max_memory_to_use;
  if (limit > 0 && bytes > static_cast<uint64_t>(limit)) fail(object, JERR_NO_BACKING_STORE);
}

}  // namespace octile::libjpeg
