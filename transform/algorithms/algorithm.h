#pragma once

#include <span>
#include <string_view>

#include "transform/graph/graph.h"

namespace octile::transform {

/// A DCT algorithm as its paper gives it. Everything else (see plan.h) is derived from this.
struct Algorithm {
  std::string_view name;   ///< As in `--dct`
  std::string_view title;  ///< The idea, in a few words
  std::string_view citation;
  bool is_yardstick = false;  ///< There only to compare the others with
  /// A further form from one of the papers. It is the first form at powers of two, and so on the codec's 8×8
  /// blocks.
  bool is_other_form = false;

  std::string_view lengths;  ///< has_length, in words
  bool (*has_length)(int n) = nullptr;
  /// A two-dimensional algorithm takes an N×N block, row by row, and has no form for a single line.
  bool is_two_dimensional = false;

  /// X[k] = Σ x[n] cos(π(2n+1)k / 2N), without normalisation.
  Signals (*forward)(const Signals& x) = nullptr;
  /// x[n] = Σ X[k] cos(π(2n+1)k / 2N). If there is none, the forward graph is transposed.
  Signals (*inverse)(const Signals& spectrum) = nullptr;
  /// The factor that `forward` leaves out of output k at length n, for the quantiser to absorb; 1 if there is
  /// none.
  double (*omitted_factor)(int k, int n) = nullptr;
};

template <int kLongest>
bool any_length_up_to(int n) {
  return n >= 1 && n <= kLongest;
}

template <int kLongest>
bool power_of_two_up_to(int n) {
  return any_length_up_to<kLongest>(n) && (n & (n - 1)) == 0;
}

/// The five papers, then the yardsticks, then the other forms.
std::span<const Algorithm* const> algorithms();

/// Throws Error, naming the choices, if there is none of that name.
const Algorithm& find_algorithm(std::string_view name);

/// Throws Error, naming the algorithms that have the length, if this one lacks it.
void require_length(const Algorithm& algorithm, int n);

}  // namespace octile::transform
