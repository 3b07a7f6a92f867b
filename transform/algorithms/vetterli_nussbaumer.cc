// M. Vetterli and H. J. Nussbaumer, Simple FFT and DCT Algorithms with Reduced Number of Operations, 1984.
//
// A DCT is a real DFT of the same length and rotations; a real DFT is one of half the length, and a DCT and a
// DST of a quarter. The counts equal Lee's, but the graph is another.
#include "transform/algorithms/vetterli_nussbaumer.h"

#include <tuple>

#include "transform/algorithms/real_dft.h"

namespace octile::transform {
namespace {

RealDft power_of_two_dft(const Signals& v) {
  const int n = length(v);
  RealDft dft(n);
  if (n <= 2) {
    dft.set(0, n == 1 ? v[0] : v[0] + v[1]);
    if (n == 2) dft.set(1, v[0] - v[1]);
    return dft;
  }
  Signals even_samples(n / 2), sums(n / 4), differences(n / 4);
  for (int i = 0; i < n / 2; ++i) even_samples[i] = v[2 * i];
  for (int i = 0; i < n / 4; ++i) {
    sums[i] = v[2 * i + 1] + v[n - 2 * i - 1];
    differences[i] = v[2 * i + 1] - v[n - 2 * i - 1];
  }
  const RealDft even = power_of_two_dft(even_samples);
  const Signals cosines = vetterli_nussbaumer_dct(sums);
  const Signals sines = vetterli_nussbaumer_dst(differences);
  for (int k = 0; k <= n / 4; ++k) {
    const Signal a = k < n / 4 ? cosines[k] : Signal();
    const Signal b = k > 0 ? sines[k - 1] : Signal();
    dft.set(k, even.cosine(k) + a, even.sine(k) + b);
    dft.set(n / 2 - k, even.cosine(k) - a, b - even.sine(k));
  }
  return dft;
}

}  // namespace

Signals vetterli_nussbaumer_dct(const Signals& x) {
  const int n = length(x);
  if (n == 1) return x;
  Signals v(n);
  for (int i = 0; i < n / 2; ++i) {
    v[i] = x[2 * i];
    v[n - 1 - i] = x[2 * i + 1];
  }
  const RealDft dft = power_of_two_dft(v);

  Signals spectrum(n);
  spectrum[0] = dft.cosine(0);
  spectrum[n / 2] = dft.cosine(n / 2) * cos_pi(1, 4);
  for (int k = 1; k < n / 2; ++k) {
    const double c = cos_pi(k, 2 * n), s = sin_pi(k, 2 * n);
    std::tie(spectrum[n - k], spectrum[k]) = symmetric_product(s, c, -s, dft.cosine(k), dft.sine(k));
  }
  return spectrum;
}

Signals vetterli_nussbaumer_dst(const Signals& x) { return dst_by(vetterli_nussbaumer_dct, x); }

}  // namespace octile::transform
