#include "octile/dct.h"

#include <cmath>
#include <string>
#include <utility>

#include "octile/error.h"
#include "transform/algorithms/plan.h"
#include "transform/algorithms/stasinski.h"
#include "transform/simd/default_rounding.h"

namespace octile {

using transform::Algorithm;
using transform::Direction;
using transform::Plan;

struct Dct::Plans {
  Plans(const Algorithm& algorithm, int length, bool for_blocks) : is_block(for_blocks) {
    const simd::DefaultRounding rounding;
    forward = make_plan(algorithm, length, Direction::kForward);
    inverse = make_plan(algorithm, length, Direction::kInverse);
  }

  std::vector<double> run(const Plan& plan, std::span<const double> input) const {
    const size_t expected = is_block ? plan.length * plan.length : plan.length;
    if (input.size() != expected) {
      throw Error(ErrorKind::kInvalid, "the transform takes " + std::to_string(expected) + " values, not " +
                                           std::to_string(input.size()));
    }
    const simd::DefaultRounding rounding;
    std::vector<double> values(input.begin(), input.end());
    return is_block ? plan.transform_block(std::move(values)) : plan.transform_line(std::move(values));
  }

  Plan forward, inverse;
  bool is_block;
};

Dct::Dct(Plans plans) : plans_(std::make_shared<const Plans>(std::move(plans))) {}

Dct Dct::line(int length, std::string_view algorithm) {
  const Algorithm& found = transform::find_algorithm(algorithm);
  if (found.is_two_dimensional) {
    throw Error(ErrorKind::kUnsupported,
                std::string(algorithm) + " transforms only square blocks; use Dct::block");
  }
  return Dct({found, length, false});
}

Dct Dct::block(int side, std::string_view algorithm) {
  return Dct({transform::find_algorithm(algorithm), side, true});
}

Dct Dct::sine(int length) {
  Algorithm dst = transform::find_algorithm("stasinski");
  dst.forward = transform::stasinski_dst;
  // A plan gives the first output a smaller norm than the others, as a DCT needs. In a DST it is the last.
  dst.omitted_factor = [](int k, int n) {
    return std::sqrt((k == 0 ? 2.0 : 1.0) / (k == n - 1 ? 2.0 : 1.0));
  };
  return Dct({dst, length, false});
}

std::vector<double> Dct::forward(std::span<const double> samples) const {
  return plans_->run(plans_->forward, samples);
}

std::vector<double> Dct::inverse(std::span<const double> coefficients) const {
  return plans_->run(plans_->inverse, coefficients);
}

}  // namespace octile
