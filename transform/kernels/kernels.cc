// Compiles the kernels once for each instruction set, and once more for plain floats.
#include "transform/kernels/kernels.h"

#include <memory>

#include "transform/simd/dispatch.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "transform/kernels/kernels.cc"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace octile::transform::HWY_NAMESPACE {
#if OCTILE_VECTOR_TARGET
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Floats = hn::CappedTag<float, kBatchBlocks>;
using Vector = hn::Vec<Floats>;
// A browser has to download each kernel, and under the sanitizers they take minutes to compile.
#if HWY_ARCH_WASM || defined(OCTILE_FEW_KERNELS)
constexpr bool kCompilesEverySize = false;
#else
constexpr bool kCompilesEverySize = true;
#endif

HWY_INLINE Vector splat(float value) { return hn::Set(Floats(), value); }
HWY_INLINE Vector load(const float* from) { return hn::Load(Floats(), from); }
HWY_INLINE void store(Vector value, float* to) { hn::Store(value, Floats(), to); }

#include "transform/kernels/passes-inl.h"

}  // namespace
#endif
}  // namespace octile::transform::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace octile::transform {
namespace {
namespace plain {

using Vector = float;
constexpr bool kCompilesEverySize = false;  // Few CPUs run these, and they would lengthen every build.

HWY_INLINE Vector splat(float value) { return value; }
HWY_INLINE Vector load(const float* from) { return *from; }
HWY_INLINE void store(Vector value, float* to) { *to = value; }

#include "transform/kernels/passes-inl.h"

}  // namespace plain
}  // namespace

Kernels kernels_for(Isa isa) { return OCTILE_FOR_ISA(isa, kernels, plain::kernels)(); }

}  // namespace octile::transform
#endif
