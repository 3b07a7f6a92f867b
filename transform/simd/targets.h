// The instruction sets that vector code is compiled for, which Highway calls targets.
//
// The wanted ones are named and all others disabled, because each release of Highway adds some. This header
// must come before any of Highway's.
#pragma once

#ifdef __FAST_MATH__
#error "-ffast-math would change Octile's output; add -fno-fast-math after it"
#endif

#if defined(__x86_64__)
#ifndef OCTILE_X86_TARGETS  // The CMake option OCTILE_X86_ISAS may name fewer.
#define OCTILE_X86_TARGETS (HWY_SSE4 | HWY_AVX2 | HWY_AVX3_DL)
#endif
#define OCTILE_WANTED_TARGETS OCTILE_X86_TARGETS
#define HWY_WANT_AVX3_DL            // AVX-512 with byte and word compression
#define HWY_COMPILE_ALL_ATTAINABLE  // Even those below what -march promises
#elif defined(__aarch64__)
#define OCTILE_WANTED_TARGETS HWY_BASELINE_NEON  // Highway's name for plain NEON differs between releases.
#else
#define OCTILE_WANTED_TARGETS HWY_BASELINE_WASM  // None, unless this is WebAssembly with -msimd128
#endif

#define HWY_DISABLED_TARGETS (~(OCTILE_WANTED_TARGETS | HWY_SCALAR))
#define HWY_BROKEN_EMU128 1   // So that the fallback has one lane with every compiler.
#define HWY_IS_DEBUG_BUILD 0  // Highway's assertions would need its library.

#include <hwy/detect_targets.h>

#include "octile/isa.h"

// The CPU features of each x86 target. One list tells the compiler what it may use (dispatch.h) and the
// run-time test what to look for (isa.cc), so the two cannot differ.
#define OCTILE_SSE4_FEATURES(X) X("ssse3") X("sse4.1") X("sse4.2") X("popcnt")
#define OCTILE_AVX2_FEATURES(X) OCTILE_SSE4_FEATURES(X) X("avx") X("avx2") X("bmi") X("bmi2") X("fma")
// clang-format off
#define OCTILE_AVX512_FEATURES(X) OCTILE_AVX2_FEATURES(X) \
  X("avx512f") X("avx512cd") X("avx512vl") X("avx512dq") X("avx512bw") X("avx512vbmi") X("avx512vbmi2") \
  X("avx512vnni") X("avx512bitalg") X("avx512vpopcntdq") X("gfni")
// clang-format on

namespace octile::simd {

/// Throws Error unless this CPU runs `isa`.
void require(Isa isa);

}  // namespace octile::simd
