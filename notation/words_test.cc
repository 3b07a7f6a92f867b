#include "notation/words.h"

#include <gtest/gtest.h>

#include <cmath>

namespace octile {
namespace {

TEST(Words, NumbersAreDecimal) {
  std::string_view text = "-1.5e3kB";
  EXPECT_EQ(take_number(text), -1500);
  EXPECT_EQ(text, "kB");
  text = "0x10";
  EXPECT_EQ(take_number(text), 0);
  EXPECT_EQ(text, "x10");
  text = "2eggs";
  EXPECT_EQ(take_number(text), 2);
  EXPECT_EQ(text, "eggs");
  for (std::string_view wrong : {"", " 1", "k", "-", ".", "1e999", "1e99999999999999999999"})
    EXPECT_FALSE(take_number(wrong)) << wrong;
}

TEST(Words, NumbersAreReadAsTheCompilerReadsThem) {
  EXPECT_EQ(to_number("0.1"), 0.1);
  EXPECT_EQ(to_number("+.5E-2"), .5E-2);
  EXPECT_EQ(to_number("1.600000000000000000e+01"), 16);
  EXPECT_EQ(to_number("38.123456789012345"), 38.123456789012345);
  EXPECT_EQ(to_number("inf"), INFINITY);
  EXPECT_EQ(to_number("-Infinity"), -INFINITY);
  EXPECT_FALSE(to_number("1.5 "));
}

TEST(Words, OnlySplitKeepsEmptyPieces) {
  using Pieces = std::vector<std::string_view>;
  EXPECT_EQ(split("a,,b,", ','), (Pieces{"a", "", "b", ""}));
  EXPECT_EQ(split_words(" a,, b\n"), (Pieces{"a", "b"}));
}

}  // namespace
}  // namespace octile
