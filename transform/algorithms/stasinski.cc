// A DCT of length N is a DFT of length 4N whose input is mirrored and zero at every even index. Stasiński
// writes N = qL, with q odd and L a power of two, and splits that DFT by the prime-factor mapping. The
// symmetries leave L real DFTs of length q, followed by DCTs and DSTs of length L (section 3). For odd N,
// that is one real DFT between two permutations (section 2).
#include "transform/algorithms/stasinski.h"

#include "transform/algorithms/vetterli_nussbaumer.h"

namespace octile::transform {
namespace {

/// Σ u[a] cos(θ) − Σ v[a] sin(θ), with θ = π(2a+1)k / 2L and any k ≥ 0, from the DCT of u and the DST of v.
Signal combine_halves(const Signals& dct, const Signals& dst, int k) {
  const int l = length(dct);
  k %= 4 * l;
  if (k >= 2 * l) return -combine_halves(dct, dst, k - 2 * l);
  const Signal cosine = k < l ? dct[k] : k == l ? Signal() : -dct[2 * l - k];
  const Signal sine = k == 0 ? Signal() : dst[(k <= l ? k : 2 * l - k) - 1];
  return cosine - sine;
}

Signals stasinski_dct(const Signals& x) {
  const int l = power_of_two_in(length(x));
  const int q = length(x) / l;
  std::vector<RealDft> odd_dfts;
  odd_dfts.reserve(l);
  for (int a = 0; a < l; ++a)
    odd_dfts.push_back(odd_real_dft(strided_inputs(x, (2 * a + 1) * q)));  // Equation 5
  return finish_stasinski(odd_dfts, q, vetterli_nussbaumer_dct, vetterli_nussbaumer_dst);
}

}  // namespace

Signal mirrored_input(const Signals& x, int index) {
  const int n = length(x);
  index %= 4 * n;
  return x[(index < 2 * n ? index - 1 : 4 * n - index - 1) / 2];
}

Signals strided_inputs(const Signals& x, int first) {
  const int l = power_of_two_in(length(x));
  Signals inputs(length(x) / l);
  for (int b = 0; b < length(inputs); ++b) inputs[b] = mirrored_input(x, first + 4 * l * b);
  return inputs;
}

Signals finish_stasinski(const std::vector<RealDft>& odd_dfts, int q, LineTransform dct, LineTransform dst) {
  // By the Chinese remainder theorem, frequency k is frequency k mod q of the first stage and k mod 4L of the
  // second. Residues r and q − r ask for the same DCT and, but for its sign, the same DST, so the graph holds
  // each once.
  Signals spectrum(odd_dfts.size() * q);
  for (int r = 0; r < q; ++r) {
    Signals cosines, sines;
    for (const RealDft& dft : odd_dfts) {
      cosines.push_back(dft.cosine(r));
      sines.push_back(dft.sine(r));
    }
    const Signals of_cosines = dct(cosines);
    const Signals of_sines = dst(sines);
    for (int k = r; k < length(spectrum); k += q) spectrum[k] = combine_halves(of_cosines, of_sines, k);
  }
  return spectrum;
}

Signals stasinski_dst(const Signals& x) { return dst_by(stasinski_dct, x); }

extern constexpr Algorithm kStasinski = {
    .name = "stasinski",
    .title = "prime factors and real DFTs",
    .citation = "R. Stasiński, DCT Computation Using Real-Valued DFT Algorithms, 2002",
    .lengths = "any length up to 1024, and powers of two up to 4096",
    .has_length = [](int n) { return any_length_up_to<1024>(n) || power_of_two_up_to<4096>(n); },
    .forward = stasinski_dct,
};

}  // namespace octile::transform
