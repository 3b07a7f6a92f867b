// The nested form of Stasiński's algorithm (section 4), which is to the first form what Winograd's Fourier
// transform is to the prime-factor FFT.
//
// Each short transform is additions, one layer of products, and additions. The next transform runs in place
// of each product and takes over its constant, so that the whole DCT has only one layer of products.
#include <functional>

#include "transform/algorithms/one_layer.h"
#include "transform/algorithms/stasinski.h"
#include "transform/algorithms/vetterli_nussbaumer.h"

namespace octile::transform {
namespace {

/// Replaces one product of a DFT, in all rows at once: it gets the operand of each row, and gives each a
/// result.
using InnerTransform = std::function<Signals(const Signals& operands, double constant, Half half)>;

/// The DFT of each row, for a length that has a module.
std::vector<RealDft> nest_in_module(const std::vector<Signals>& rows, const InnerTransform& inner) {
  struct Product {
    Signals values;
    double constant;
    Half half;
  };
  // A first run of the module does its first additions, and notes its products.
  std::vector<Product> products;
  for (const Signals& row : rows) {
    size_t next = 0;
    one_layer_dft(row, [&](Signal operand, double constant, Half half) {
      if (next == products.size()) products.push_back({{}, constant, half});
      products[next++].values.push_back(operand);
      return Signal();
    });
  }
  for (Product& product : products) product.values = inner(product.values, product.constant, product.half);
  // A second run does its last additions.
  std::vector<RealDft> dfts;
  for (size_t i = 0; i < rows.size(); ++i) {
    size_t next = 0;
    dfts.push_back(one_layer_dft(rows[i], [&](Signal, double, Half) { return products[next++].values[i]; }));
  }
  return dfts;
}

/// The DFT of each row, for any odd length. With coprime p and q, that of length q nests in that of length p.
std::vector<RealDft> nested_dfts(const std::vector<Signals>& rows, const InnerTransform& inner) {
  const int p = first_prime_power(length(rows.front()));
  const int q = length(rows.front()) / p;
  if (q == 1) return nest_in_module(rows, inner);

  std::vector<Signals> columns;
  for (const Signals& row : rows) {
    for (int j = 0; j < q; ++j) columns.push_back(prime_factor_column(row, p, j));
  }
  const auto second_stage = [&](const Signals& operands, double constant, Half half) {
    std::vector<Signals> short_rows;
    for (auto first = operands.begin(); first != operands.end(); first += q)
      short_rows.emplace_back(first, first + q);
    // A sine times a sine belongs to the cosine of the summed angles.
    const auto last_stage = [&](const Signals& values, double own_constant, Half own_half) {
      return inner(values, constant * own_constant, half == own_half ? Half::kCosine : Half::kSine);
    };
    Signals results;  // Each DFT as q numbers: its cosine sums, and its sine sums at the mirrored frequencies
    for (const RealDft& dft : nested_dfts(short_rows, last_stage)) {
      for (int k = 0; k < q; ++k) results.push_back(k <= q / 2 ? dft.cosine(k) : dft.sine(q - k));
    }
    return results;
  };
  const std::vector<RealDft> both_stages = nest_in_module(columns, second_stage);

  std::vector<RealDft> dfts(rows.size(), RealDft(p * q));
  for (size_t i = 0; i < rows.size(); ++i) {
    const RealDft* const row = &both_stages[i * q];
    for (int r = 0; r <= p / 2; ++r) {
      RealDft of_cosines(q), of_sines(q);
      for (int k = 0; k <= q / 2; ++k) {
        of_cosines.set(k, row[k].cosine(r), k == 0 ? Signal() : row[q - k].cosine(r));
        of_sines.set(k, row[k].sine(r), k == 0 ? Signal() : row[q - k].sine(r));
      }
      for (int k = r; k < p * q; k += p) dfts[i].set_from_parts(k, of_cosines, of_sines);
    }
  }
  return dfts;
}

Signals nested_dct(const Signals& x) {
  const int l = power_of_two_in(length(x));
  const int q = length(x) / l;
  if (q == 1) return vetterli_nussbaumer_dct(x);  // There is nothing to nest it in.

  std::vector<Signals> rows(l);
  for (int a = 0; a < l; ++a) rows[a] = strided_inputs(x, (2 * a + 1) * q);
  const auto across_rows = [](const Signals& operands, double constant, Half half) {
    const auto dct = [constant](const Signals& samples) { return one_layer_dct(samples, constant); };
    return half == Half::kCosine ? dct(operands) : dst_by(dct, operands);
  };
  const auto done_already = [](const Signals& spectrum) { return spectrum; };
  return finish_stasinski(nested_dfts(rows, across_rows), q, done_already, done_already);
}

}  // namespace

extern constexpr Algorithm kStasinskiNested =
    other_stasinski_form("stasinski-nested", "one layer of products, like Winograd's", nested_dct);

}  // namespace octile::transform
