// The algorithms as the codec sees them.
#include <algorithm>
#include <vector>

#include "octile/block_transform.h"
#include "octile/error.h"
#include "transform/kernels/kernels.h"
#include "transform/simd/default_rounding.h"

namespace octile {
namespace transform {
namespace {

#include "transform/generated/scales.inc"

class BuiltInTransform final : public BlockTransform {
 public:
  explicit BuiltInTransform(size_t index) : index_(index), algorithm_(*algorithms()[index]) {}

  std::string_view name() const override { return algorithm_.name; }

  bool has_inverse(int size) const override { return size <= kLargestInverse && algorithm_.has_length(size); }

  ForwardKernel forward(Isa isa) const override {
    return {kernels_for(isa).generated[index_].forward, *kScaleSets[index_].forward};
  }

  InverseKernel inverse(Isa isa, int size) const override {
    if (size < 1 || size > kLargestInverse) {
      throw Error(ErrorKind::kInvalid,
                  "the size of an inverse must be from 1 to 16, not " + std::to_string(size));
    }
    require_length(algorithm_, size);
    const Kernels kernels = kernels_for(isa);
    for (size_t shape = 0; shape < kInverseShapes.size(); ++shape) {
      if (kInverseShapes[shape].size == size && kernels.generated[index_].inverses[shape] != nullptr)
        return generated_inverse(kernels, shape);
    }
    return interpreted_inverse(kernels, size);
  }

 private:
  InverseKernel generated_inverse(const Kernels& kernels, size_t cheapest) const {
    const auto run = [set = &kernels.generated[index_], cheapest](
                         const Lanes* coefficients, const BlockTable& factors, int extent, Lanes* samples) {
      // The last shape of each size takes every coefficient that the size uses, which ends the search.
      size_t shape = cheapest;
      while (kInverseShapes[shape].extent < std::min(extent, kInverseShapes[cheapest].size)) ++shape;
      set->inverses[shape](coefficients, factors, samples);
    };
    return {run, *kScaleSets[index_].inverses[cheapest]};
  }

  InverseKernel interpreted_inverse(const Kernels& kernels, int size) const {
    const simd::DefaultRounding rounding;
    const Plan plan = make_plan(algorithm_, size, Direction::kInverse);
    const int extent = std::min(size, 8);
    const InterpretedInverse inverse{{size, extent}, plan.is_two_dimensional, plan.sparse_inverse(extent)};
    const auto run = [inverse, interpret = kernels.interpret](
                         const Lanes* coefficients, const BlockTable& factors, int, Lanes* samples) {
      interpret(inverse, coefficients, factors, samples);
    };
    return {run, kernel_scale(plan)};
  }

  size_t index_;
  const Algorithm& algorithm_;
};

struct BuiltInTransforms {
  BuiltInTransforms() {
    for (size_t i = 0; i < algorithms().size(); ++i) objects.emplace_back(i);
    for (size_t i = 0; i < objects.size(); ++i) {
      if (!algorithms()[i]->is_other_form) listed.push_back(&objects[i]);
    }
  }

  std::vector<BuiltInTransform> objects;  ///< In the order of algorithms()
  std::vector<const BlockTransform*> listed;
};

const BuiltInTransforms& all_built_in() {
  // Never destroyed, so that another thread or a static object may still use the codec while the program
  // exits.
  static const auto* const transforms = new BuiltInTransforms;
  return *transforms;
}

}  // namespace
}  // namespace transform

std::span<const BlockTransform* const> built_in_transforms() { return transform::all_built_in().listed; }

const BlockTransform& find_transform(std::string_view name) {
  const auto all = transform::algorithms();
  const auto found = std::find(all.begin(), all.end(), &transform::find_algorithm(name));
  return transform::all_built_in().objects[found - all.begin()];
}

const BlockTransform& default_transform() { return find_transform(transform::kDefaultAlgorithm); }

}  // namespace octile
