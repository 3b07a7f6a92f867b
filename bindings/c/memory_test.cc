// Fails each allocation of each operation in turn. Under the address sanitizer this also finds what they
// leak.
#include <gtest/gtest.h>

#include <cstdlib>
#include <functional>
#include <new>

#include "bindings/c/testing.h"
#include "octile/encode.h"
#include "testimages/testimages.h"

namespace {

/// While it is 0, every allocation fails. Negative for no limit.
long allocations_left = -1;

void* allocate_or_null(size_t size,
                       std::align_val_t alignment = std::align_val_t{alignof(std::max_align_t)}) {
  if (allocations_left == 0) return nullptr;
  if (allocations_left > 0) --allocations_left;
  const auto unit = static_cast<size_t>(alignment);
  return std::aligned_alloc(unit, (size / unit + 1) * unit);
}

void* or_bad_alloc(void* memory) { return memory != nullptr ? memory : throw std::bad_alloc(); }

}  // namespace

// Sanitizers replace every form, so none can be left to call the plain one.
void* operator new(size_t size) { return or_bad_alloc(allocate_or_null(size)); }
void* operator new[](size_t size) { return or_bad_alloc(allocate_or_null(size)); }
void* operator new(size_t size, std::align_val_t to) { return or_bad_alloc(allocate_or_null(size, to)); }
void* operator new[](size_t size, std::align_val_t to) { return or_bad_alloc(allocate_or_null(size, to)); }
void* operator new(size_t size, const std::nothrow_t&) noexcept { return allocate_or_null(size); }
void operator delete(void* memory) noexcept { std::free(memory); }
void operator delete[](void* memory) noexcept { std::free(memory); }
void operator delete(void* memory, size_t) noexcept { std::free(memory); }
void operator delete[](void* memory, size_t) noexcept { std::free(memory); }
void operator delete(void* memory, std::align_val_t) noexcept { std::free(memory); }
void operator delete[](void* memory, std::align_val_t) noexcept { std::free(memory); }
void operator delete(void* memory, size_t, std::align_val_t) noexcept { std::free(memory); }
void operator delete[](void* memory, size_t, std::align_val_t) noexcept { std::free(memory); }

namespace octile::c {
namespace {

TEST(CMemory, EveryFailedAllocationGivesAStatus) {
  allocations_left = 0;
  OctileContext* const none = octile_new();
  allocations_left = -1;
  EXPECT_EQ(none, nullptr);

  const OwnedContext owner = new_context();
  OctileContext* const context = owner.get();
  Image picture = testimages::dead_leaves(16, 16);
  const OctileImage image = image_in(picture);
  const Bytes jpeg = encode(picture.view());
  OctileBytes result{};
  OctileImage decoded{};
  int components = 0;
  const std::function<OctileStatus()> operations[] = {
      [&] { return octile_set(context, "rotate", "90"); },
      [&] { return octile_decode(context, jpeg.data(), jpeg.size(), OCTILE_AUTO, &decoded); },
      [&] { return octile_inspect(context, jpeg.data(), jpeg.size()); },
      [&] { return octile_edit(context, jpeg.data(), jpeg.size(), &result); },
      [&] { return octile_read_coefficients(context, jpeg.data(), jpeg.size(), &components); },
      [&] { return octile_write_coefficients(context, &result); },
      [&] { return octile_compare(context, &image, &decoded); },
      [&] { return octile_encode(context, &image, &result); }};
  for (const auto& operation : operations) {
    SCOPED_TRACE(&operation - operations);
    for (long allowed = 0;; ++allowed) {
      allocations_left = allowed;
      const OctileStatus status = operation();
      allocations_left = -1;
      if (status == OCTILE_OK && allowed > 0) break;
      ASSERT_EQ(status, OCTILE_NO_MEMORY) << allowed << ": " << octile_message(context);
    }
  }
  EXPECT_EQ(copy_of(result), jpeg);
}

}  // namespace
}  // namespace octile::c
