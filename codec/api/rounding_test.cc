#include <gtest/gtest.h>

#include <cfenv>

#include "codec/testing/fingerprints.h"
#include "codec/testing/pictures.h"

namespace octile::testing {
namespace {

TEST(RoundingMode, ChangesNoResultOnAnyThreadAndIsLeftAsItWas) {
  const Image image = photo(40, 72);
  const std::string expected = fingerprints(image.view(), {});
  for (const int mode : {FE_UPWARD, FE_TOWARDZERO}) {
    std::fesetround(mode);
    const std::string seen = fingerprints(image.view(), {.threads = 3});
    const int mode_after = std::fegetround();
    std::fesetround(FE_TONEAREST);
    EXPECT_EQ(seen, expected);
    EXPECT_EQ(mode_after, mode);
  }
}

}  // namespace
}  // namespace octile::testing
