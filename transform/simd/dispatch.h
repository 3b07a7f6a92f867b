// Run-time choice among the copies of a function that Highway compiles, one per instruction set.
//
// Include this before any header of Highway's. Highway's fallback target has a single lane, so vector code
// stands under `#if OCTILE_VECTOR_TARGET`, and Isa::kScalar runs a plain C++ twin.
#pragma once

#include "transform/simd/targets.h"
// The targets must be chosen first.
#include <hwy/base.h>

#include <type_traits>

#define OCTILE_VECTOR_TARGET (HWY_TARGET != HWY_SCALAR)

// Highway marks the functions of a target, its own and ours, with the CPU features that the compiler may use
// in them. Its lists hold more than we test for: in release 1.0.3, AVX-VNNI, which many CPUs with AVX-512
// lack. So our lists replace them. NEON and WebAssembly's SIMD are on for the whole build and need no mark.
#undef HWY_PUSH_ATTRIBUTES
#undef HWY_POP_ATTRIBUTES
#if !defined(__x86_64__)
#define HWY_PUSH_ATTRIBUTES(ignored)
#define HWY_POP_ATTRIBUTES
#elif HWY_COMPILER_CLANG
#define HWY_PUSH_ATTRIBUTES(ignored) OCTILE_PUSH_FEATURES(HWY_CONCAT(OCTILE_MARK_, HWY_NAMESPACE))
#define OCTILE_PUSH_FEATURES(list) \
  HWY_PRAGMA(clang attribute push(__attribute__((target(list))), apply_to = function))
#define HWY_POP_ATTRIBUTES HWY_PRAGMA(clang attribute pop)
#else
#define HWY_PUSH_ATTRIBUTES(ignored) OCTILE_PUSH_FEATURES(HWY_CONCAT(OCTILE_MARK_, HWY_NAMESPACE))
#define OCTILE_PUSH_FEATURES(list) HWY_PRAGMA(GCC push_options) HWY_PRAGMA(GCC target list)
#define HWY_POP_ATTRIBUTES HWY_PRAGMA(GCC pop_options)
#endif

// Some compilers treat the 512-bit registers as a feature of their own. Every CPU with AVX-512 has them.
#if (HWY_COMPILER_GCC_ACTUAL >= 1400 && HWY_COMPILER_GCC_ACTUAL < 1600) || \
    (HWY_COMPILER_CLANG >= 1800 && HWY_COMPILER_CLANG < 2200)
#define OCTILE_WIDE_REGISTERS ",evex512"
#else
#define OCTILE_WIDE_REGISTERS ""
#endif

#define OCTILE_AFTER_COMMA(feature) "," feature
#define OCTILE_MARK_N_SSE4 "sse2" OCTILE_SSE4_FEATURES(OCTILE_AFTER_COMMA)
#define OCTILE_MARK_N_AVX2 "sse2" OCTILE_AVX2_FEATURES(OCTILE_AFTER_COMMA)
#define OCTILE_MARK_N_AVX3_DL "sse2" OCTILE_AVX512_FEATURES(OCTILE_AFTER_COMMA) OCTILE_WIDE_REGISTERS

/// A pointer to the copy of `vector_name` for `isa`, or `plain` for Isa::kScalar.
#if defined(__x86_64__)
#define OCTILE_FOR_ISA(isa, vector_name, plain)                                                  \
  ::octile::simd::choose(isa, plain, HWY_CHOOSE_SSE4(vector_name), HWY_CHOOSE_AVX2(vector_name), \
                         HWY_CHOOSE_AVX3_DL(vector_name))
#elif HWY_STATIC_TARGET != HWY_SCALAR
#define OCTILE_FOR_ISA(isa, vector_name, plain) \
  ::octile::simd::choose(isa, plain, &HWY_STATIC_DISPATCH(vector_name))
#else
#define OCTILE_FOR_ISA(isa, vector_name, plain) ::octile::simd::choose(isa, plain, nullptr)
#endif

namespace octile::simd {

/// `narrow` has 128 bits: it is the copy for SSE4, NEON or WebAssembly.
template <class Pointer>
Pointer choose(Isa isa, Pointer plain, std::type_identity_t<Pointer> narrow,
               std::type_identity_t<Pointer> avx2 = nullptr, std::type_identity_t<Pointer> avx512 = nullptr) {
  require(isa);
#ifdef OCTILE_WITHOUT_SCALAR  // So that a browser need not download the plain twins, which it would never run
  plain = narrow;
#endif
  return isa == Isa::kScalar ? plain : isa == Isa::kAvx2 ? avx2 : isa == Isa::kAvx512 ? avx512 : narrow;
}

}  // namespace octile::simd
