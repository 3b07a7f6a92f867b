// Real DFTs of odd length, for Stasiński's algorithm: Winograd's modules for 3, 5, 7 and 9, the prime-factor
// mapping for lengths with coprime factors, and a direct sum for the rest.
#include "transform/algorithms/real_dft.h"

#include <array>

namespace octile::transform {
namespace {

using Triple = std::array<Signal, 3>;

/// For length 3 this is Winograd's module already.
RealDft direct_dft(const Signals& x) {
  const int q = length(x);
  std::vector<double> cosines(q), sines(q);
  Signals sums(q / 2 + 1), differences(q / 2 + 1);
  for (int n = 0; n < q; ++n) {
    cosines[n] = cos_pi(2 * n, q);
    sines[n] = sin_pi(2 * n, q);
  }
  for (int n = 1; n <= q / 2; ++n) {
    sums[n] = mirrored_sum(x, n);
    differences[n] = mirrored_difference(x, n);
  }
  RealDft dft(q);
  for (int k = 0; k <= q / 2; ++k) {
    Signal cosine = x[0], sine;
    for (int n = 1; n <= q / 2; ++n) {
      cosine += sums[n] * cosines[n * k % q];
      sine += differences[n] * sines[n * k % q];
    }
    dft.set(k, cosine, sine);
  }
  return dft;
}

RealDft winograd_5(const Signals& x) {
  const Signal total = mirrored_sum(x, 1) + mirrored_sum(x, 2);
  const Signal mean = x[0] - total / 4;  // cos(2π/5) + cos(4π/5) = −½
  const Signal swing = (mirrored_sum(x, 1) - mirrored_sum(x, 2)) * ((cos_pi(2, 5) - cos_pi(4, 5)) / 2);
  const auto [sine_1, sine_2] = symmetric_product(sin_pi(2, 5), sin_pi(4, 5), -sin_pi(2, 5),
                                                  mirrored_difference(x, 1), mirrored_difference(x, 2));
  RealDft dft(5);
  dft.set(0, x[0] + total);
  dft.set(1, mean + swing, sine_1);
  dft.set(2, mean - swing, sine_2);
  return dft;
}

/// Modulo 7 and modulo 9, the indices 1, g and g² are closed under multiplication and hold one of each
/// mirrored pair of units. Among them the DFT is a cyclic correlation of length 3 (Rader's idea).
struct Orbit {
  Orbit(const Signals& x, int g) : q(length(x)), indices{1, g, g * g % q} {
    for (int i = 0; i < 3; ++i) {
      sums[i] = mirrored_sum(x, indices[i]);
      differences[i] = mirrored_difference(x, indices[i]);
    }
  }

  /// Σ u[j] (wave(2π indices[i + j] / q) − mean) for each i, where `mean` is that of the three values of the
  /// wave.
  Triple correlate(const Triple& u, double (*wave)(int64_t, int64_t), double mean) const {
    const auto h = [&](int i) { return wave(2 * indices[i], q) - mean; };
    const auto [first, second] = symmetric_product(h(0), h(1), h(2), u[0] - u[2], u[1] - u[2]);
    return {first, second, -(first + second)};
  }

  /// Sets the three frequencies of the orbit, given the terms that they have in common.
  void finish(double cosine_mean, Signal cosine_common, double sine_mean, Signal sine_common,
              RealDft& dft) const {
    const Triple cosines = correlate(sums, cos_pi, cosine_mean);
    const Triple sines = correlate(differences, sin_pi, sine_mean);
    for (int i = 0; i < 3; ++i) dft.set(indices[i], cosine_common + cosines[i], sine_common + sines[i]);
  }

  int q;
  std::array<int, 3> indices;
  Triple sums, differences;
};

Signal total_of(const Triple& u) { return u[0] + u[1] + u[2]; }

RealDft winograd_7(const Signals& x) {
  const Orbit orbit(x, 2);
  const double cosine_mean = -1.0 / 6;
  const double sine_mean = std::sqrt(7.0) / 6;
  RealDft dft(7);
  dft.set(0, x[0] + total_of(orbit.sums));
  orbit.finish(cosine_mean, x[0] + total_of(orbit.sums) * cosine_mean, sine_mean,
               total_of(orbit.differences) * sine_mean, dft);
  return dft;
}

RealDft winograd_9(const Signals& x) {
  const Orbit orbit(x, 4);
  const Signal thirds = x[0] + mirrored_sum(x, 3);
  RealDft dft(9);
  dft.set(0, thirds + total_of(orbit.sums));
  dft.set(3, thirds - total_of(orbit.sums) / 2, total_of(orbit.differences) * sin_pi(2, 3));
  orbit.finish(0, x[0] - mirrored_sum(x, 3) / 2, 0, mirrored_difference(x, 3) * sin_pi(2, 3), dft);
  return dft;
}

/// Good's mapping: with coprime p and q, a DFT of length pq is a p × q one, with no twiddle factors between.
RealDft prime_factor_dft(const Signals& x, int p, int q) {
  std::vector<Signals> cosines(p / 2 + 1), sines(p / 2 + 1);
  for (int j = 0; j < q; ++j) {
    const RealDft first = odd_real_dft(prime_factor_column(x, p, j));
    for (int r = 0; r <= p / 2; ++r) {
      cosines[r].push_back(first.cosine(r));
      sines[r].push_back(first.sine(r));
    }
  }
  RealDft dft(p * q);
  for (int r = 0; r <= p / 2; ++r) {
    const RealDft of_cosines = odd_real_dft(cosines[r]);
    const RealDft of_sines = odd_real_dft(sines[r]);
    for (int k = r; k < p * q; k += p) dft.set_from_parts(k, of_cosines, of_sines);
  }
  return dft;
}

}  // namespace

int first_prime_power(int n) {
  int prime = 3;
  while (prime < n && n % prime != 0) prime += 2;
  int power = 1;
  for (; n % prime == 0; n /= prime) power *= prime;
  return power;
}

Signals prime_factor_column(const Signals& x, int p, int j) {
  Signals column(p);
  for (int i = 0; i < p; ++i) column[i] = x[(i * (length(x) / p) + j * p) % length(x)];
  return column;
}

RealDft odd_real_dft(const Signals& x) {
  const int n = length(x);
  if (n == 5) return winograd_5(x);
  if (n == 7) return winograd_7(x);
  if (n == 9) return winograd_9(x);
  const int factor = first_prime_power(n);
  return factor < n ? prime_factor_dft(x, factor, n / factor) : direct_dft(x);
}

}  // namespace octile::transform
