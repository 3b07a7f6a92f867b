#include "apps/imageio/read_testing.h"

namespace octile::app::samples {
namespace {

TEST(PsdInput, EachColourMode) {
  EXPECT_EQ(read(Psd{.width = 2, .rows = {raw({1, 4}), raw({2, 5}), raw({3, 6})}}.file()),
            (Values{1, 2, 3, 4, 5, 6}));
  EXPECT_EQ(read(Psd{.height = 2, .mode = 1, .rows = {raw({7}), raw({8})}}.file()), (Values{7, 8}));
  EXPECT_EQ(read(Psd{.width = 2, .mode = 0, .bits = 1, .rows = {raw({0x80})}}.file()), (Values{0, 255}));
  const std::string palette = std::string(256, 1) + std::string(256, 2) + std::string(256, 3);
  EXPECT_EQ(read(Psd{.mode = 2, .rows = {raw({9})}, .palette = palette}.file()), (Values{1, 2, 3}));
  // Full cyan, half magenta, no yellow and a fifth of black, each stored inverted.
  EXPECT_EQ(read(Psd{.mode = 4, .rows = {raw({0}), raw({128}), raw({255}), raw({204})}}.file()),
            (Values{0, 102, 204}));
  EXPECT_TRUE(refused(Psd{.mode = 9, .rows = {"L", "a", "b"}}.file(), ErrorKind::kUnsupported, "Lab"));
}

TEST(PsdInput, RunsOfSixteenBitsInBothSizesOfFile) {
  for (const bool large : {false, true}) {
    const Psd psd = {.width = 3,
                     .mode = 1,
                     .bits = 16,
                     .rows = {raw({1, 0x00, 0xFF, 128, 253, 0x40})},
                     .has_runs = true,
                     .large = large};
    EXPECT_EQ(read(psd.file()), (Values{1, 64, 64}));
  }
  EXPECT_TRUE(
      refused(Psd{.mode = 1, .rows = {raw({250, 1})}, .has_runs = true}.file(), ErrorKind::kInvalid, "run"));
}

TEST(PsdInput, TransparencyIsToldFromASavedSelection) {
  // The colour (0, 100, 200) at one fifth, as Photoshop stores it: blended onto white.
  Psd psd = {.rows = {raw({204}), raw({224}), raw({244}), raw({51})}, .layer_count = -1};
  const ReadOptions onto_black = {.background = {0, 0, 0}};
  EXPECT_EQ(read(psd.file(), onto_black), (Values{0, 20, 40}));
  psd.layer_count = 1;
  EXPECT_EQ(read(psd.file(), onto_black), (Values{204, 224, 244}));
  psd.layer_count = 0;
  psd.resources = psd_resource(1006, raw({3}) + "Sky");
  EXPECT_EQ(read(psd.file(), onto_black), (Values{204, 224, 244}));
}

TEST(PsdInput, OneIndexMayBeTransparent) {
  const Psd psd = {.width = 2,
                   .mode = 2,
                   .rows = {raw({9, 8})},
                   .palette = std::string(768, 7),
                   .resources = psd_resource(1047, big(9, 2))};
  EXPECT_EQ(read(psd.file(), {.background = {1, 2, 3}}), (Values{1, 2, 3, 7, 7, 7}));
}

TEST(PsdInput, AFileWithoutAMergedPictureIsRefusedByName) {
  Psd psd = {.rows = {"r", "g", "b"}, .resources = psd_resource(1057, big(1, 4) + raw({1}))};
  EXPECT_EQ(read(psd.file()), (Values{'r', 'g', 'b'}));
  psd.resources = psd_resource(1057, big(1, 4) + raw({0}));
  EXPECT_TRUE(refused(psd.file(), ErrorKind::kUnsupported, "no merged picture"));
}

TEST(PsdInput, OnlyPaddingMayFollowARowsLastRun) {
  EXPECT_EQ(read(Psd{.mode = 1, .rows = {raw({0, 5, 128})}, .has_runs = true}.file()), Values{5});
  EXPECT_TRUE(refused(Psd{.mode = 1, .rows = {raw({0, 5, 250, 1})}, .has_runs = true}.file(),
                      ErrorKind::kInvalid, "run"));
}

TEST(PsdInput, DepthAndInksCanBeKept) {
  EXPECT_EQ(read(Psd{.mode = 1, .bits = 16, .rows = {big(1234, 2)}}.file(), {.keep_16_bits = true}),
            Values{1234});
  Psd psd = {.mode = 4, .rows = {raw({0}), raw({128}), raw({255}), raw({204})}};
  EXPECT_EQ(read(psd.file(), {.keep_cmyk = true}), (Values{255, 127, 0, 51}));
  psd.rows.push_back(raw({255}));  // Inks cannot be blended.
  EXPECT_EQ(read(psd.file(), {.keep_cmyk = true}), (Values{0, 102, 204}));
}

TEST(PsdInput, MetadataIsKept) {
  const std::string resolution = big(300 << 16, 4) + big(0x10001, 4);
  const Psd psd = {.rows = {"r", "g", "b"},
                   .resources = psd_resource(1060, "<xy/>") + psd_resource(1039, empty_profile("RGB ")) +
                                psd_resource(1005, resolution + resolution)};
  const Metadata metadata = loaded(psd.file()).metadata;
  EXPECT_EQ(metadata.xmp, "<xy/>");
  EXPECT_EQ(text_of(metadata.icc_profile), empty_profile("RGB "));
  EXPECT_TRUE(metadata.density == (Density{Density::Unit::kPerInch, 300, 300}));
}

}  // namespace
}  // namespace octile::app::samples
