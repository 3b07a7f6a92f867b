#pragma once

#include <cfenv>

namespace octile::simd {

/// While it lives, this thread rounds to the nearest and keeps subnormal numbers, whatever the caller has set
/// with fesetround() or by linking with -ffast-math. The results depend on both, so every public function
/// that computes with floats begins with one of these. It costs a few nanoseconds if nothing needs changing.
class DefaultRounding {
 public:
  DefaultRounding();
  DefaultRounding(const DefaultRounding&) = delete;
  DefaultRounding& operator=(const DefaultRounding&) = delete;
  ~DefaultRounding();

 private:
  bool has_changed_;
  std::fenv_t callers_;
};

}  // namespace octile::simd
