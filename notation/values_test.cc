#include "notation/values.h"

#include <gtest/gtest.h>

namespace octile {
namespace {

TEST(Values, Sizes) {
  EXPECT_EQ(parse_byte_size("20000"), 20'000);
  EXPECT_EQ(parse_byte_size("200k"), 200'000);
  EXPECT_EQ(parse_byte_size("1.5MB"), 1'500'000);
  EXPECT_EQ(parse_byte_size("8.2 mb"), 8'200'000);
  EXPECT_EQ(parse_byte_size("64KiB"), 65'536);
  EXPECT_EQ(parse_pixel_count("1e9"), 1'000'000'000);
  EXPECT_EQ(parse_pixel_count("24MP"), 24'000'000);
  for (const char* text : {"", "k", "0", "-5k", "1.5", "1,5M", "12x", "inf", "nan", "1e99"}) {
    EXPECT_THROW(parse_byte_size(text), Error) << text;
  }
}

TEST(Values, Integers) {
  for (const char* text : {"075", " 75", "75.0", "7.5e+01"})
    EXPECT_EQ(parse_integer(text, 1, 100), 75) << text;
  for (const char* text : {"", "0", "101", "7.5", "75x", "4294967371"})
    EXPECT_THROW(parse_integer(text, 1, 100), Error) << text;
}

TEST(Values, Scales) {
  for (const char* text : {"4/8", "1/2", "0.5", "50%", "8/16"}) EXPECT_EQ(parse_scale(text), 4) << text;
  EXPECT_EQ(parse_scale("2"), 16);
  for (const char* text : {"1/3", "17/8", "1/16", "0/8", "1/0", "1/2/3", "/8", "4"})
    EXPECT_THROW(parse_scale(text), Error) << text;
}

TEST(Values, Regions) {
  EXPECT_TRUE(parse_region("640x480+16+0") == (Region{16, 0, 640, 480}));
  EXPECT_TRUE(parse_region("640X480") == (Region{0, 0, 640, 480}));
  for (const char* text :
       {"", "640", "0x4", "4x4+1", "4x4+-1+0", "4x4-1-1", "4x4+1+1+1", "4x4x4", "4x9999999999"})
    EXPECT_THROW(parse_region(text), Error) << text;
}

TEST(Values, Colours) {
  for (const char* text : {"#ff8800", "FF8800", "#f80", "255, 136, 0"})
    EXPECT_TRUE(parse_color(text) == (Color{255, 136, 0})) << text;
  EXPECT_TRUE(parse_color("Black") == (Color{0, 0, 0}));
  for (const char* text : {"", "#ff88", "256,0,0", "-1,0,0", "1,2", "#-f-f-f", "puce"})
    EXPECT_THROW(parse_color(text), Error) << text;
}

TEST(Values, StripAloneKeepsOnlyTheProfile) {
  Strip all;
  parse_strip("", all);
  EXPECT_TRUE(all.exif && all.xmp && all.comments && all.others && !all.icc);
  Strip some;
  parse_strip("icc, XMP", some);
  EXPECT_TRUE(!some.exif && some.xmp && !some.comments && !some.others && some.icc);
  EXPECT_THROW(parse_strip("icc,,xmp", some), Error);
}

}  // namespace
}  // namespace octile
