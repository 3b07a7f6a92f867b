#include "codec/entropy/bytes/stuffing.h"

#include <bit>

#include "transform/simd/dispatch.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "codec/entropy/bytes/stuffing.cc"
#include "hwy/foreach_target.h"

#include "codec/simd/vectors-inl.h"

#if OCTILE_VECTOR_TARGET
HWY_BEFORE_NAMESPACE();
namespace octile::codec::HWY_NAMESPACE {
namespace {

constexpr int kStep = kStuffingSlack;

/// Copies kStep bytes, and returns the index of the first FF among them, or kStep.
HWY_INLINE int copy_to_first_ff(const uint8_t* from, uint8_t* to) {
  uint64_t found = 0;
  for (int i = 0; i < kStep; i += kLanes8) {
    const U8s bytes = hn::LoadU(U8(), from + i);
    hn::StoreU(bytes, U8(), to + i);
    found |= mask_bits(U8(), bytes == hn::Set(U8(), 0xFF)) << i;
  }
  return std::countr_zero(found);
}

// In bounds, here and below: the loop runs only while a whole step and the byte after it can be read.
uint8_t* stuff(const uint8_t* from, const uint8_t* end, uint8_t* to) {
  while (end - from > kStep) {
    const int first = copy_to_first_ff(from, to);
    if (first < kStep) {
      from += first + 1;
      to += first + 1;
      *to++ = 0;
    } else {
      from += kStep;
      to += kStep;
    }
  }
  return stuff_plain(from, end, to);
}

UnstuffResult unstuff(const uint8_t* from, const uint8_t* end, uint8_t* to) {
  while (end - from > kStep) {
    const int first = copy_to_first_ff(from, to);
    if (first < kStep) {
      if (from[first + 1] != 0) return {from + first, to + first};
      from += first + 2;
      to += first + 1;
    } else {
      from += kStep;
      to += kStep;
    }
  }
  return unstuff_plain(from, end, to);
}

constexpr Stuffer kStuffer = {stuff, unstuff};

}  // namespace
}  // namespace octile::codec::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#if HWY_ONCE
namespace octile::codec {

const Stuffer& stuffer_for(Isa isa) {
  static constexpr Stuffer kPlain = {stuff_plain, unstuff_plain};
  return *OCTILE_FOR_ISA(isa, kStuffer, &kPlain);
}

}  // namespace octile::codec
#endif
