#include "apps/imageio/image_writer.h"
#include "apps/imageio/read_testing.h"

namespace octile::app::samples {
namespace {

TEST(PnmInput, EveryKind) {
  EXPECT_EQ(read("P1\n3 2\n010\n1 1 0"), (Values{255, 0, 255, 0, 0, 255}));
  EXPECT_EQ(read("P2\n2 1\n255\n7 200\n"), (Values{7, 200}));
  EXPECT_EQ(read("P3\n1 1\n255\n1 2 3"), (Values{1, 2, 3}));
  EXPECT_EQ(read("P4\n2 2\n" + raw({0x80, 0x7F})), (Values{0, 255, 255, 0}));
  EXPECT_EQ(read("P5\n2 1\n255\n" + raw({7, 200})), (Values{7, 200}));
  EXPECT_EQ(read("P6\n1 1\n255\n" + raw({1, 2, 3})), (Values{1, 2, 3}));
  EXPECT_EQ(read("P7\nWIDTH 2\nHEIGHT 1\n# note\nDEPTH 4\nMAXVAL 255\nTUPLTYPE RGB_ALPHA\nENDHDR\n" +
                 raw({1, 2, 3, 255, 4, 5, 6, 0})),
            (Values{1, 2, 3, 255, 255, 255}));
  EXPECT_EQ(read("P7\nWIDTH 2\nHEIGHT 1\nDEPTH 1\nMAXVAL 1\nTUPLTYPE BLACKANDWHITE\nENDHDR\n" + raw({0, 1})),
            (Values{0, 255}));
}

TEST(PnmInput, AnyMaximumValueIsScaledAndRounded) {
  EXPECT_EQ(read("P2 4 1 3 0 1 2 3"), (Values{0, 85, 170, 255}));
  EXPECT_EQ(read("P5 3 1 100 " + raw({1, 50, 101})), (Values{3, 128, 255}));
  EXPECT_EQ(read("P5 2 1 1023 " + big(512, 2) + big(1023, 2)), (Values{128, 255}));
  EXPECT_EQ(read("P2 2 1 65535 255 65280"), (Values{1, 254}));
}

TEST(PnmInput, CommentsAndAByteOrderMarkAreSkipped) {
  EXPECT_EQ(read("P5# one\n# two\n2# three\n1\n255# four\n##"), (Values{'#', '#'}));
  EXPECT_EQ(read("\xEF\xBB\xBFP2 2 1 255\n1 # one\n2"), (Values{1, 2}));
}

TEST(PnmInput, LineEndsAreNotMistakenForSamplesNorSamplesForLineEnds) {
  EXPECT_EQ(read("P5\r\n2 1\r\n255\r\nab"), (Values{'a', 'b'}));
  EXPECT_EQ(read("P5 2 1 255\r\nab"), (Values{'a', 'b'}));
  EXPECT_EQ(read("P5\r2 1\r255\r\na"), (Values{'\n', 'a'}));
  EXPECT_EQ(read("P5\n2 1\n255\n\n "), (Values{'\n', ' '}));
  EXPECT_EQ(read("P7\r\nWIDTH 1\r\nHEIGHT 1\r\nDEPTH 1\r\nMAXVAL 255\r\nENDHDR\r\na"), Values{'a'});
}

TEST(PnmInput, BrokenHeadersAreRefused) {
  EXPECT_TRUE(refused("P5 0 1 255 a", ErrorKind::kInvalid, "0x1"));
  EXPECT_TRUE(refused("P5 1 1 0 a", ErrorKind::kInvalid, "maximum value"));
  EXPECT_TRUE(refused("P5 1 1 65536 ab", ErrorKind::kInvalid, "maximum value"));
  EXPECT_TRUE(refused("P5 1 -1 255 a", ErrorKind::kInvalid, "byte 5"));
  EXPECT_TRUE(refused("P5 99999999999999999999 1 255 a", ErrorKind::kInvalid, "too large"));
  EXPECT_TRUE(refused("P7\nWIDTH 1\nHEIGHT 1\nDEPTH 2\nMAXVAL 255\nTUPLTYPE RGB\nENDHDR\nab",
                      ErrorKind::kInvalid, "too few planes"));
}

std::string one_pixel_pam(const std::string& type, const Values& planes) {
  return "P7\nWIDTH 1\nHEIGHT 1\nTUPLTYPE " + type + "\nDEPTH " + std::to_string(planes.size()) +
         "\nMAXVAL 255\nENDHDR\n" + raw(planes);
}

TEST(PnmInput, OnlyTheTupleTypeMakesAPlaneAlpha) {
  for (const char* type : {"RGB", "RGB_DEPTH", "RGB AND HEAT", ""})
    EXPECT_EQ(read(one_pixel_pam(type, {1, 2, 3, 0})), (Values{1, 2, 3})) << type;
  EXPECT_EQ(read(one_pixel_pam("GRAYSCALE", {1, 2, 3})), Values{1});
  EXPECT_EQ(read(one_pixel_pam("GRAYSCALE_ALPHA", {0, 51, 3})), Values{204});
  EXPECT_TRUE(contains(notes_on(one_pixel_pam("RGB", {1, 2, 3, 4, 5})), "2 planes"));
}

TEST(PnmInput, InksAreConvertedUnlessTheyAreWanted) {
  const std::string file = one_pixel_pam("CMYK", {255, 127, 0, 51});
  EXPECT_EQ(read(file), (Values{0, 102, 204}));
  EXPECT_EQ(read(file, {.keep_cmyk = true}), (Values{255, 127, 0, 51}));
}

TEST(PnmInput, SixteenBitsAreGivenIfEightWouldRound) {
  const ReadOptions deep = {.keep_16_bits = true};
  EXPECT_EQ(read("P2 3 1 1000 0 1 1000", deep), (Values{0, 66, 65535}));
  EXPECT_EQ(read("P2 1 1 15 1", deep), Values{17});
  EXPECT_EQ(read("P7\nWIDTH 1\nHEIGHT 1\nDEPTH 2\nMAXVAL 65535\nTUPLTYPE GRAYSCALE_ALPHA\nENDHDR\n" +
                     big(1000, 2) + big(13107, 2),
                 deep),
            Values{52628});
}

TEST(PnmOutput, EightAndSixteenBits) {
  const Bytes padded = {1, 2, 99, 3, 4, 99};
  EXPECT_EQ(text_of(to_pnm({padded.data(), 2, 2, PixelFormat::kGray, 3})),
            "P5\n2 2\n255\n" + raw({1, 2, 3, 4}));
  const std::vector<uint16_t> wide = {0x0102, 0x0304, 0x0506};
  EXPECT_EQ(text_of(to_pnm({reinterpret_cast<const uint8_t*>(wide.data()), 1, 1, PixelFormat::kRgb16})),
            "P6\n1 1\n65535\n" + raw({1, 2, 3, 4, 5, 6}));
}

}  // namespace
}  // namespace octile::app::samples
