#include "octile/isa.h"

#include <algorithm>
#include <functional>
#include <string>
#include <vector>

#include "octile/error.h"
#include "transform/simd/targets.h"

namespace octile {
namespace {

/// Those that are both compiled and on this CPU.
std::vector<Isa> detect_isas() {
  std::vector<Isa> found;
#if defined(__x86_64__)
#define OCTILE_CPU_HAS(feature) __builtin_cpu_supports(feature) != 0,
  const auto all = [](std::initializer_list<bool> tests) {
    return std::ranges::all_of(tests, std::identity());
  };
  __builtin_cpu_init();
#if HWY_TARGETS & HWY_AVX3_DL
  if (all({OCTILE_AVX512_FEATURES(OCTILE_CPU_HAS)})) found.push_back(Isa::kAvx512);
#endif
#if HWY_TARGETS & HWY_AVX2
  if (all({OCTILE_AVX2_FEATURES(OCTILE_CPU_HAS)})) found.push_back(Isa::kAvx2);
#endif
#if HWY_TARGETS & HWY_SSE4
  if (all({OCTILE_SSE4_FEATURES(OCTILE_CPU_HAS)})) found.push_back(Isa::kSse4);
#endif
#elif HWY_STATIC_TARGET & HWY_BASELINE_NEON
  found.push_back(Isa::kNeon);
#elif HWY_STATIC_TARGET & HWY_BASELINE_WASM
  found.push_back(Isa::kWasm);
#endif
#ifndef OCTILE_WITHOUT_SCALAR
  found.push_back(Isa::kScalar);
#endif
  return found;
}

[[noreturn]] void refuse_isa(std::string_view name) {
  std::string choices;
  for (const Isa isa : supported_isas())
    choices += (choices.empty() ? "" : ", ") + std::string(isa_name(isa));
  throw Error(ErrorKind::kUnsupported,
              "this CPU has no instruction set named '" + std::string(name) + "'; it has " + choices);
}

}  // namespace

std::span<const Isa> supported_isas() {
  static const std::vector<Isa> isas = detect_isas();
  return isas;
}

std::string_view isa_name(Isa isa) {
  switch (isa) {
    case Isa::kScalar:
      return "scalar";
    case Isa::kSse4:
      return "sse4";
    case Isa::kAvx2:
      return "avx2";
    case Isa::kAvx512:
      return "avx512";
    case Isa::kNeon:
      return "neon";
    case Isa::kWasm:
      return "wasm";
  }
  return "unknown";
}

Isa find_isa(std::string_view name) {
  for (const Isa isa : supported_isas()) {
    if (isa_name(isa) == name) return isa;
  }
  refuse_isa(name);
}

void simd::require(Isa isa) {
  const std::span<const Isa> isas = supported_isas();
  if (std::find(isas.begin(), isas.end(), isa) == isas.end()) refuse_isa(isa_name(isa));
}

}  // namespace octile
