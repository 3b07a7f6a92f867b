#include <gtest/gtest.h>

#include <cstring>
#include <limits>
#include <random>

#include "octile/block_transform.h"
#include "octile/error.h"
#include "transform/analysis/definition.h"
#include "transform/kernels/kernels.h"

namespace octile::transform {
namespace {

using Batch = std::vector<Lanes>;

/// Random values in the lowest extent × extent positions, and `rest` in the others.
Batch random_batch(int extent = 8, float rest = 0) {
  std::minstd_rand random(7);
  Batch batch(64);
  for (int i = 0; i < 64; ++i) {
    for (float& value : batch[i].block) {
      value = i / 8 < extent && i % 8 < extent ? static_cast<float>(random() % 25601) / 100 - 128 : rest;
    }
  }
  return batch;
}

template <class Real>
std::vector<Real> block_of(const Batch& batch, int lane) {
  std::vector<Real> block;
  for (const Lanes& position : batch) block.push_back(position.block[lane]);
  return block;
}

Batch run_forward(const ForwardKernel& kernel, const Batch& samples) {
  Batch coefficients(64);
  kernel.run(samples.data(), kernel.scale, coefficients.data());
  return coefficients;
}

Batch run_inverse(const InverseKernel& kernel, const Batch& coefficients, int size, int extent = 8) {
  Batch samples(size * size);
  kernel.run(coefficients.data(), kernel.scale, extent, samples.data());
  return samples;
}

bool same_bits(const Batch& a, const Batch& b) {
  return std::memcmp(a.data(), b.data(), a.size() * sizeof(Lanes)) == 0;
}

class EveryTransform : public testing::TestWithParam<const Algorithm*> {
 protected:
  const BlockTransform& dct() const { return find_transform(GetParam()->name); }

  std::vector<int> inverse_sizes() const {
    std::vector<int> sizes;
    for (int size = 1; size <= 16; ++size) {
      if (dct().has_inverse(size)) sizes.push_back(size);
    }
    return sizes;
  }
};

INSTANTIATE_TEST_SUITE_P(Kernels, EveryTransform, testing::ValuesIn(algorithms().begin(), algorithms().end()),
                         [](const auto& test) {
                           std::string name(test.param->name);
                           std::erase(name, '-');
                           return name;
                         });

/// To the last bit, so the operations that are counted are those that run.
TEST_P(EveryTransform, ComputesItsOwnGraph) {
  const Algorithm& algorithm = find_algorithm(dct().name());
  const Plan forward = make_plan(algorithm, 8, Direction::kForward);
  const Plan inverse = make_plan(algorithm, 8, Direction::kInverse);
  const Batch input = random_batch();
  const Batch coefficients = run_forward(dct().forward(best_isa()), input);
  const Batch samples = run_inverse(dct().inverse(best_isa(), 8), input, 8);
  for (int lane = 0; lane < kBatchBlocks; ++lane) {
    ASSERT_EQ(block_of<float>(coefficients, lane), forward.transform_block(block_of<float>(input, lane)));
    ASSERT_EQ(block_of<float>(samples, lane), inverse.transform_block(block_of<float>(input, lane)));
  }
}

TEST_P(EveryTransform, ComputesItsOwnGraphAtEverySize) {
  const Batch input = random_batch();
  for (const int size : inverse_sizes()) {
    InverseKernel kernel = dct().inverse(best_isa(), size);
    kernel.scale.fill(1);
    Plan plan = make_plan(*GetParam(), size, Direction::kInverse);
    std::fill(plan.scale.begin(), plan.scale.end(), 1);
    std::vector<float> spectrum(size * size);
    for (int i = 0; i < 64; ++i) {
      if (i / 8 < size && i % 8 < size) spectrum[i / 8 * size + i % 8] = input[i].block[3];
    }
    ASSERT_EQ(block_of<float>(run_inverse(kernel, input, size), 3), plan.transform_block(spectrum)) << size;
  }
}

TEST_P(EveryTransform, GivesTheSameBitsOnEveryInstructionSet) {
  for (const Isa isa : supported_isas()) {
    EXPECT_TRUE(same_bits(run_forward(dct().forward(isa), random_batch()),
                          run_forward(dct().forward(Isa::kScalar), random_batch())))
        << isa_name(isa);
    for (const int size : inverse_sizes()) {
      const InverseKernel kernel = dct().inverse(isa, size), plain = dct().inverse(Isa::kScalar, size);
      for (int extent = size == 8 ? 1 : 8; extent <= 8; extent *= 2) {
        const Batch input = random_batch(extent);
        EXPECT_TRUE(
            same_bits(run_inverse(kernel, input, size, extent), run_inverse(plain, input, size, extent)))
            << isa_name(isa) << ", size " << size << ", extent " << extent;
      }
    }
  }
}

TEST_P(EveryTransform, GivesTheSameSamplesWithTheHint) {
  const InverseKernel kernel = dct().inverse(best_isa(), 8);
  for (int extent = 1; extent <= 8; ++extent) {
    // The kernels for powers of two must not even read the rest.
    const float rest = (extent & (extent - 1)) == 0 ? std::numeric_limits<float>::quiet_NaN() : 0;
    const Batch sparse = run_inverse(kernel, random_batch(extent, rest), 8, extent);
    const Batch full = run_inverse(kernel, random_batch(extent), 8);
    for (int i = 0; i < 64; ++i) ASSERT_EQ(sparse[i].block, full[i].block) << "extent " << extent;
  }
}

TEST_P(EveryTransform, ResizesByTheDefinition) {
  const Batch input = random_batch();
  for (const int size : inverse_sizes()) {
    const Batch samples = run_inverse(dct().inverse(best_isa(), size), input, size);
    for (const int lane : {0, 6, kBatchBlocks - 1}) {
      Exact spectrum(size * size);
      for (int i = 0; i < 64; ++i) {
        if (i / 8 < size && i % 8 < size) spectrum[i / 8 * size + i % 8] = input[i].block[lane];
      }
      const Exact expected = Definition(size, Direction::kInverse).transform_block(spectrum);
      for (int i = 0; i < size * size; ++i)
        ASSERT_NEAR(samples[i].block[lane], expected[i] * size / 8, 3e-4) << size;
    }
  }
}

TEST_P(EveryTransform, UsesTheCallersFactors) {
  ForwardKernel forward = dct().forward(best_isa());
  InverseKernel inverse = dct().inverse(best_isa(), 8);
  for (int i = 0; i < 64; ++i) {
    forward.scale[i] /= i + 1;
    inverse.scale[i] *= i + 1;
  }
  const Batch samples = random_batch();
  const Batch coefficients = run_forward(forward, samples);
  const Batch again = run_inverse(inverse, coefficients, 8);
  const Exact expected =
      Definition(8, Direction::kForward).transform_block(block_of<long double>(samples, 5));
  for (int i = 0; i < 64; ++i) {
    ASSERT_NEAR(coefficients[i].block[5] * (i + 1), expected[i], 3e-4);
    ASSERT_NEAR(again[i].block[5], samples[i].block[5], 3e-4);
  }
}

TEST(BuiltInTransforms, AreFoundByName) {
  for (const BlockTransform* transform : built_in_transforms())
    EXPECT_EQ(&find_transform(transform->name()), transform);
  EXPECT_THROW(find_transform("chan"), Error);
  EXPECT_FALSE(find_algorithm(default_transform().name()).is_yardstick);
}

const KernelSet& kernels_of(std::string_view name) {
  const auto found = std::find(algorithms().begin(), algorithms().end(), &find_algorithm(name));
  return kernels_for(best_isa()).generated[found - algorithms().begin()];
}

TEST(BuiltInTransforms, HaveGeneratedKernelsForEveryDefaultScale) {
#ifdef OCTILE_FEW_KERNELS
  GTEST_SKIP() << "this build interprets the rarer scales";
#endif
  if (best_isa() == Isa::kScalar || best_isa() == Isa::kWasm) GTEST_SKIP() << "these interpret most sizes";
  for (size_t shape = 0; shape < kInverseShapes.size(); ++shape) {
    const int size = kInverseShapes[shape].size;
    const std::string_view name =
        default_transform().has_inverse(size) ? kDefaultAlgorithm : kAnyLengthAlgorithm;
    EXPECT_NE(kernels_of(name).inverses[shape], nullptr) << size;
  }
}

TEST(BuiltInTransforms, LeaveOutTheOtherFormsWhichShareStasinskisBlocks) {
  for (const std::string_view name : {"stasinski-nested", "stasinski-common"}) {
    EXPECT_EQ(std::count(built_in_transforms().begin(), built_in_transforms().end(), &find_transform(name)),
              0);
    EXPECT_EQ(kernels_of(name).forward, kernels_of("stasinski").forward);
    for (size_t shape = 0; shape < kInverseShapes.size(); ++shape) {
      if (kInverseShapes[shape].size != 8) continue;
      EXPECT_EQ(kernels_of(name).inverses[shape], kernels_of("stasinski").inverses[shape]);
    }
  }
}

TEST(BuiltInTransforms, RefuseSizesThatTheyLack) {
  for (int size = -1; size <= 32; ++size) {
    EXPECT_EQ(find_transform("stasinski").has_inverse(size), size >= 1 && size <= 16);
    for (const std::string_view name : {"lee", "aan"}) {
      if (find_transform(name).has_inverse(size)) continue;
      EXPECT_THROW(find_transform(name).inverse(best_isa(), size), Error);
    }
  }
}

}  // namespace
}  // namespace octile::transform
