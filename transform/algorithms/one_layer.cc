#include "transform/algorithms/one_layer.h"

#include <algorithm>
#include <array>

#include "transform/algorithms/stasinski.h"

namespace octile::transform {
namespace {

/// The modules of real_dft.cc add x[0] to their products. These add the whole sum in its place, and take the
/// difference off their constants, so that only one signal needs a product by 1.
class OneLayerModule {
 public:
  OneLayerModule(const Signals& x, const ProductLayer& multiply)
      : x_(x), multiply_(multiply), q_(length(x)), dft_(q_) {}

  RealDft run() {
    q_ == 5 ? length_5() : q_ == 7 ? length_7() : q_ == 9 ? length_9() : direct_sum();
    return dft_;
  }

 private:
  Signal sum(int n) const { return mirrored_sum(x_, n); }
  Signal difference(int n) const { return mirrored_difference(x_, n); }
  Signal cosine_product(Signal u, double constant) const { return multiply_(u, constant, Half::kCosine); }
  Signal sine_product(Signal u, double constant) const { return multiply_(u, constant, Half::kSine); }

  Signal set_dc(Signal sums) {
    dft_.set(0, cosine_product(x_[0] + sums, 1));
    return dft_.cosine(0);
  }

  /// As symmetric_product.
  std::pair<Signal, Signal> symmetric(double a, double b, double c, Signal u, Signal v, Half half) const {
    const Signal shared = multiply_(u + v, b, half);
    const Signal first = multiply_(u, a - b, half);
    return {shared + first, shared + multiply_(v, c - b, half)};
  }

  /// For length 3 this is Winograd's module already.
  void direct_sum() {
    Signal sums;
    for (int n = 1; n <= q_ / 2; ++n) sums += sum(n);
    const Signal dc = set_dc(sums);
    for (int k = 1; k <= q_ / 2; ++k) {
      Signal cosine = dc, sine;
      for (int n = 1; n <= q_ / 2; ++n) {
        cosine += cosine_product(sum(n), cos_pi(2 * n * k, q_) - 1);
        sine += sine_product(difference(n), sin_pi(2 * n * k, q_));
      }
      dft_.set(k, cosine, sine);
    }
  }

  void length_5() {
    const Signal dc = set_dc(sum(1) + sum(2));
    const Signal mean = dc + cosine_product(sum(1) + sum(2), -1.0 / 4 - 1);
    const Signal swing = cosine_product(sum(1) - sum(2), (cos_pi(2, 5) - cos_pi(4, 5)) / 2);
    const auto [sine_1, sine_2] =
        symmetric(sin_pi(2, 5), sin_pi(4, 5), -sin_pi(2, 5), difference(1), difference(2), Half::kSine);
    dft_.set(1, mean + swing, sine_1);
    dft_.set(2, mean - swing, sine_2);
  }

  void length_7() {
    const Signal sums = sum(1) + sum(2) + sum(4);
    const double cosine_mean = -1.0 / 6, sine_mean = std::sqrt(7.0) / 6;
    const Signal dc = set_dc(sums);
    const Signal cosine = dc + cosine_product(sums, cosine_mean - 1);
    const Signal sine = sine_product(difference(1) + difference(2) + difference(4), sine_mean);
    finish_orbit({1, 2, 4}, cosine_mean, cosine, sine_mean, sine);
  }

  void length_9() {
    const Signal sums = sum(1) + sum(4) + sum(7);
    const Signal dc = set_dc(sums + sum(3));
    const Signal half = cosine_product(sums, 0.5);
    const Signal thirds = dc - (half + half);
    dft_.set(3, thirds - half, sine_product(difference(1) + difference(4) + difference(7), sin_pi(2, 3)));
    const Signal cosine = thirds + cosine_product(sum(3), -1.0 / 2 - 1);
    finish_orbit({1, 4, 7}, 0, cosine, 0, sine_product(difference(3), sin_pi(2, 3)));
  }

  /// Among these three indices the DFT is a cyclic correlation; see Orbit in real_dft.cc.
  void finish_orbit(std::array<int, 3> n, double cosine_mean, Signal cosine, double sine_mean, Signal sine) {
    const auto c = [&](int i) { return cos_pi(2 * n[i], q_) - cosine_mean; };
    const auto s = [&](int i) { return sin_pi(2 * n[i], q_) - sine_mean; };
    const auto [c0, c1] =
        symmetric(c(0), c(1), c(2), sum(n[0]) - sum(n[2]), sum(n[1]) - sum(n[2]), Half::kCosine);
    const auto [s0, s1] = symmetric(s(0), s(1), s(2), difference(n[0]) - difference(n[2]),
                                    difference(n[1]) - difference(n[2]), Half::kSine);
    dft_.set(n[0], cosine + c0, sine + s0);
    dft_.set(n[1], cosine + c1, sine + s1);
    dft_.set(n[2], cosine - (c0 + c1), sine - (s0 + s1));
  }

  const Signals& x_;
  const ProductLayer& multiply_;
  int q_;
  RealDft dft_;
};

/// Σ h[i + j] u[j] for each i. It is symmetric_product on halves of u, and so three products of half the
/// size.
Signals hankel_product(const std::vector<double>& h, const Signals& u) {
  if (length(u) == 1) return {u[0] * h[0]};
  const int half = length(u) / 2;
  std::vector<double> middle(2 * half - 1), low(2 * half - 1), high(2 * half - 1);
  for (int i = 0; i < 2 * half - 1; ++i) {
    middle[i] = h[i + half];
    low[i] = h[i] - middle[i];
    high[i] = h[i + 2 * half] - middle[i];
  }
  Signals sums(half), result(2 * half);
  for (int i = 0; i < half; ++i) sums[i] = u[i] + u[i + half];
  const Signals shared = hankel_product(middle, sums);
  const Signals first = hankel_product(low, Signals(u.begin(), u.begin() + half));
  const Signals second = hankel_product(high, Signals(u.begin() + half, u.end()));
  for (int i = 0; i < half; ++i) {
    result[i] = shared[i] + first[i];
    result[i + half] = shared[i] + second[i];
  }
  return result;
}

}  // namespace

RealDft one_layer_dft(const Signals& x, const ProductLayer& multiply) {
  return OneLayerModule(x, multiply).run();
}

Signals one_layer_dct(const Signals& x, double factor) {
  const int l = length(x);
  if (l == 1) return {x[0] * factor};

  // The even frequencies are a DCT of half the length. The odd numbers modulo 4L are the powers of 3 and
  // their negatives, so in that order the odd frequencies are a correlation.
  std::vector<int> powers(l - 1);
  std::vector<double> cosines(l - 1);
  for (int i = 0; i < l - 1; ++i) {
    powers[i] = i == 0 ? 1 : 3 * powers[i - 1] % (4 * l);
    cosines[i] = factor * cos_pi(powers[i], 2 * l);
  }
  Signals sums(l / 2), differences(l / 2), spectrum(l);
  for (int i = 0; i < l / 2; ++i) {
    sums[i] = x[i] + x[l - 1 - i];
    differences[i] = mirrored_input(x, powers[i]) - mirrored_input(x, powers[i] + 2 * l);
  }
  const Signals even = one_layer_dct(sums, factor);
  const Signals odd = hankel_product(cosines, differences);
  for (int i = 0; i < l / 2; ++i) {
    const int k = std::min(powers[i], 4 * l - powers[i]);
    spectrum[2 * i] = even[i];
    spectrum[std::min(k, 2 * l - k)] = k < l ? odd[i] : -odd[i];
  }
  return spectrum;
}

}  // namespace octile::transform
