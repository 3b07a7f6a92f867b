#include "apps/imageio/read_testing.h"

namespace octile::app::samples {
namespace {

TEST(TgaInput, EachCornerCanBeTheOrigin) {
  Tga tga = {.type = 3, .width = 2, .height = 2, .bits = 8, .pixels = raw({1, 2, 3, 4})};
  const Values expected[] = {{3, 4, 1, 2}, {4, 3, 2, 1}, {1, 2, 3, 4}, {2, 1, 4, 3}};
  for (int corner = 0; corner < 4; ++corner) {
    tga.descriptor = corner << 4;
    EXPECT_EQ(read(tga.file()), expected[corner]) << corner;
  }
  EXPECT_EQ(read(Tga{.width = 2, .descriptor = 0x10, .pixels = raw({3, 2, 1, 6, 5, 4})}.file()),
            (Values{4, 5, 6, 1, 2, 3}));
}

TEST(TgaInput, RunsAndSixteenBits) {
  EXPECT_EQ(read(Tga{.type = 10, .width = 3, .pixels = raw({0x81, 3, 2, 1, 0, 6, 5, 4})}.file()),
            (Values{1, 2, 3, 1, 2, 3, 4, 5, 6}));
  EXPECT_EQ(read(Tga{.bits = 16, .pixels = little(0x7C00, 2)}.file()), (Values{255, 0, 0}));
}

TEST(TgaInput, APaletteMayStartLateOrGoUnused) {
  const std::string palette = raw({3, 2, 1, 6, 5, 4});
  EXPECT_EQ(
      read(Tga{.type = 1, .width = 2, .bits = 8, .first_index = 5, .palette = palette, .pixels = raw({6, 5})}
               .file()),
      (Values{4, 5, 6, 1, 2, 3}));
  EXPECT_EQ(read(Tga{.palette = palette, .pixels = raw({9, 8, 7})}.file()), (Values{7, 8, 9}));
}

TEST(TgaInput, AlphaCountsUnlessAllOfItIsZero) {
  EXPECT_EQ(
      read(Tga{.width = 2, .bits = 32, .descriptor = 8, .pixels = raw({3, 2, 1, 255, 6, 5, 4, 0})}.file()),
      (Values{1, 2, 3, 255, 255, 255}));
  EXPECT_EQ(read(Tga{.bits = 32, .descriptor = 8, .pixels = raw({3, 2, 1, 0})}.file()), (Values{1, 2, 3}));
}

TEST(TgaInput, SpareBitsAreAlphaOnlyIfTheHeaderCountsThem) {
  EXPECT_EQ(read(Tga{.width = 2, .bits = 32, .pixels = raw({3, 2, 1, 255, 6, 5, 4, 0})}.file()),
            (Values{1, 2, 3, 4, 5, 6}));
  Tga tga = {.width = 2, .bits = 16, .pixels = little(0xFC00, 2) + little(0x001F, 2)};
  EXPECT_EQ(read(tga.file()), (Values{255, 0, 0, 0, 0, 255}));
  tga.descriptor = 1;
  EXPECT_EQ(read(tga.file()), (Values{255, 0, 0, 255, 255, 255}));
  EXPECT_EQ(read(Tga{.type = 3, .bits = 16, .descriptor = 8, .pixels = raw({0, 51})}.file()), Values{204});
}

TEST(TgaInput, TheExtensionAreaSaysWhatThoseBitsMean) {
  const std::string picture = Tga{.bits = 32, .descriptor = 8, .pixels = raw({40, 20, 0, 51})}.file();
  const Values expected[] = {{0, 20, 40}, {0, 20, 40}, {0, 20, 40}, {204, 208, 212}, {204, 224, 244}};
  for (int type = 0; type <= 4; ++type) {
    std::string file =
        picture + little(495, 2) + std::string(492, 0) + raw({type});  // With the extension area
    file += little(picture.size(), 4) + little(0, 4) + "TRUEVISION-XFILE." + '\0';
    EXPECT_EQ(read(file), expected[type]) << type;
  }
}

}  // namespace
}  // namespace octile::app::samples
