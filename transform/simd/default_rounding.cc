#include "transform/simd/default_rounding.h"

#include <limits>

namespace octile::simd {
namespace {

/// Tries the arithmetic itself. Reading the whole environment is slow, and on x86 fegetround() may not see a
/// mode that was set for the vector unit alone.
bool has_default_rounding() {
  const volatile float one = 1;
  const volatile float subnormal = std::numeric_limits<float>::denorm_min();
  constexpr float kStep = std::numeric_limits<float>::epsilon();
  const volatile float rounded_down = one + kStep / 4;
  const volatile float rounded_up = one + 3 * kStep / 4;
  return rounded_down == 1 && rounded_up > 1 && subnormal > 0;
}

}  // namespace

DefaultRounding::DefaultRounding() : has_changed_(!has_default_rounding()) {
  if (!has_changed_) return;
  std::fegetenv(&callers_);
  std::fesetenv(FE_DFL_ENV);
}

DefaultRounding::~DefaultRounding() {
  if (has_changed_) std::fesetenv(&callers_);
}

}  // namespace octile::simd
