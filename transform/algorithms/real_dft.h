#pragma once

#include <utility>

#include "transform/algorithms/trigonometry.h"
#include "transform/graph/graph.h"

namespace octile::transform {

/// The DFT of N real samples, as the sums Σ x[n] cos(2πnk/N) and Σ x[n] sin(2πnk/N). Any k may be used: by
/// symmetry only those up to N/2 are stored.
class RealDft {
 public:
  explicit RealDft(int n) : n_(n), cosines_(n / 2 + 1), sines_(n / 2 + 1) {}

  Signal cosine(int k) const { return cosines_[folded(k)]; }
  Signal sine(int k) const { return is_mirrored(k) ? -sines_[folded(k)] : sines_[folded(k)]; }

  void set(int k, Signal cosine_sum, Signal sine_sum = {}) {
    cosines_[folded(k)] = cosine_sum;
    sines_[folded(k)] = is_mirrored(k) ? -sine_sum : sine_sum;
  }

  /// Sets frequency k from a second stage, which has transformed the cosine and the sine sums of a first.
  void set_from_parts(int k, const RealDft& of_cosines, const RealDft& of_sines) {
    set(k, of_cosines.cosine(k) - of_sines.sine(k), of_sines.cosine(k) + of_cosines.sine(k));
  }

 private:
  bool is_mirrored(int k) const { return 2 * modulo(k, n_) > n_; }
  int folded(int k) const { return modulo(is_mirrored(k) ? -k : k, n_); }

  int n_;
  Signals cosines_, sines_;
};

/// Cosines see only the sums of mirrored samples, and sines only their differences.
inline Signal mirrored_sum(const Signals& x, int n) { return x[n] + x[length(x) - n]; }
inline Signal mirrored_difference(const Signals& x, int n) { return x[n] - x[length(x) - n]; }

/// The whole power of the smallest prime in an odd n.
int first_prime_power(int n);

/// The p samples that Good's mapping puts in column j, where p is coprime to the rest of the length.
Signals prime_factor_column(const Signals& x, int p, int j);

/// The DFT of an odd number of samples.
RealDft odd_real_dft(const Signals& x);

/// {a·u + b·v, b·u + c·v} in three multiplications and three additions. With c = −a it is a rotation.
inline std::pair<Signal, Signal> symmetric_product(double a, double b, double c, Signal u, Signal v) {
  const Signal shared = (u + v) * b;
  return {shared + u * (a - b), shared + v * (c - b)};
}

}  // namespace octile::transform
