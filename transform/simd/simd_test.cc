#include <gtest/gtest.h>

#include <cfenv>
#include <set>
#include <vector>

#include "octile/dct.h"
#include "octile/error.h"
#include "octile/isa.h"
#include "transform/kernels/kernels.h"

namespace octile::transform {
namespace {

TEST(Isas, EachHasCodeOfItsOwn) {
  std::set<BatchFunction> kernels;
  for (const Isa isa : supported_isas()) kernels.insert(kernels_for(isa).generated->forward);
  EXPECT_EQ(kernels.size(), supported_isas().size());
  EXPECT_FALSE(kernels.contains(nullptr));
}

TEST(Isas, VectorsAreChosenWhereTheCpuHasThem) {
#if defined(__aarch64__)
  EXPECT_EQ(best_isa(), Isa::kNeon);
#elif defined(__wasm_simd128__)
  EXPECT_EQ(best_isa(), Isa::kWasm);
#elif defined(__x86_64__)
  if (!__builtin_cpu_supports("avx2")) GTEST_SKIP() << "the build may lack what this CPU has";
  EXPECT_NE(best_isa(), Isa::kScalar);
  EXPECT_THROW(kernels_for(Isa::kNeon), Error);
#endif
  EXPECT_EQ(supported_isas().back(), Isa::kScalar);
}

#ifdef FE_UPWARD
TEST(RoundingMode, DoesNotChangeADct) {
  const std::vector<double> samples = {0.1, 0.7, -3.3, 2.9, 1e-3, 8.1, -0.6, 4.4, 5.7, -9.2, 0.3, 6.6};
  const std::vector<double> expected = Dct::line(12).forward(samples);
  for (const int mode : {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO}) {
    std::fesetround(mode);
    const std::vector<double> seen = Dct::line(12).forward(samples);
    const int mode_after = std::fegetround();
    std::fesetround(FE_TONEAREST);
    EXPECT_EQ(seen, expected);
    EXPECT_EQ(mode_after, mode);
  }
}
#endif

}  // namespace
}  // namespace octile::transform
