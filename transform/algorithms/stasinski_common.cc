// The common-factor form of Stasiński's algorithm (section 4). The prime-factor mapping starts each odd DFT
// somewhere along its stride. Here each starts at the beginning, which is a simpler order, and twiddle
// factors make up for the shift.
#include "transform/algorithms/stasinski.h"
#include "transform/algorithms/vetterli_nussbaumer.h"

namespace octile::transform {
namespace {

/// The DFT that the samples would have if they began `shift` places later.
RealDft twiddled(const RealDft& dft, int q, int shift) {
  RealDft turned(q);
  for (int r = 0; r <= q / 2; ++r) {
    const double c = cos_pi(2 * shift * r, q), s = sin_pi(2 * shift * r, q);
    const auto [cosine, negated_sine] = symmetric_product(c, s, -c, dft.cosine(r), dft.sine(r));
    turned.set(r, cosine, -negated_sine);
  }
  return turned;
}

Signals common_factor_dct(const Signals& x) {
  const int l = power_of_two_in(length(x));
  const int q = length(x) / l;
  std::vector<RealDft> odd_dfts;
  odd_dfts.reserve(l);
  for (int a = 0; a < l; ++a) {
    const int first = (2 * a + 1) * q;  // Where the prime-factor form begins
    odd_dfts.push_back(twiddled(odd_real_dft(strided_inputs(x, first % (4 * l))), q, first / (4 * l)));
  }
  return finish_stasinski(odd_dfts, q, vetterli_nussbaumer_dct, vetterli_nussbaumer_dst);
}

}  // namespace

extern constexpr Algorithm kStasinskiCommon =
    other_stasinski_form("stasinski-common", "plain strides and twiddle factors", common_factor_dct);

}  // namespace octile::transform
