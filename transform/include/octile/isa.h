#pragma once

#include <span>
#include <string_view>

namespace octile {

/// An instruction set that kernels are built for. The choice changes the speed and never the result.
/// kAvx512 needs VBMI2 and its companions, as on Ice Lake, Zen 4 and later. kWasm is WebAssembly's SIMD.
enum class Isa { kScalar, kSse4, kAvx2, kAvx512, kNeon, kWasm };

/// Those that this CPU runs, the fastest first. The last is always kScalar.
std::span<const Isa> supported_isas();

inline Isa best_isa() { return supported_isas().front(); }

/// "scalar", "sse4", "avx2", "avx512", "neon" or "wasm".
std::string_view isa_name(Isa isa);

/// Throws Error, naming the choices, unless `name` is an instruction set that this CPU runs.
Isa find_isa(std::string_view name);

}  // namespace octile
