#include "apps/cli/suggestions.h"

#include <gtest/gtest.h>

namespace octile::app {
namespace {

TEST(Suggestions, MistakesFindTheirChoice) {
  const std::vector<std::string> names = {"huang", "lee", "storn", "stasinski", "chan-siu"};
  EXPECT_EQ(nearest_choice("haung", names), "huang");
  EXPECT_EQ(nearest_choice("Stasi\xC5\x84ski", names), "stasinski");
  EXPECT_EQ(nearest_choice("chan", names), "chan-siu");
  EXPECT_EQ(nearest_choice("loeffler", names), "");
}

}  // namespace
}  // namespace octile::app
