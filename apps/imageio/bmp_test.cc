#include "apps/imageio/read_testing.h"

namespace octile::app::samples {
namespace {

std::string bmp_masks(uint32_t red, uint32_t green, uint32_t blue) {
  return little(red, 4) + little(green, 4) + little(blue, 4);
}

/// Entry i is the grey 10 i.
std::string bmp_greys(int count) {
  std::string palette;
  for (int i = 0; i < count; ++i) palette += raw({10 * i, 10 * i, 10 * i, 0});
  return palette;
}

TEST(BmpInput, RowsRunUpwardsUnlessTheHeightIsNegative) {
  Bmp bmp = {.height = 2, .pixels = raw({3, 2, 1, 0, 6, 5, 4, 0})};
  EXPECT_EQ(read(bmp.file()), (Values{4, 5, 6, 1, 2, 3}));
  bmp.height = -2;
  for (const int header_bytes : {40, 52, 56, 64, 108, 124}) {
    bmp.header_bytes = header_bytes;
    EXPECT_EQ(read(bmp.file()), (Values{1, 2, 3, 4, 5, 6})) << header_bytes;
  }
}

TEST(BmpInput, PalettesOfEveryDepth) {
  EXPECT_EQ(read(Bmp{.width = 3, .bits = 1, .palette = bmp_greys(2), .pixels = raw({0xA0, 0, 0, 0})}.file()),
            (Values{10, 0, 10}));
  EXPECT_EQ(read(Bmp{.width = 3, .bits = 2, .palette = bmp_greys(4), .pixels = raw({0xE4, 0, 0, 0})}.file()),
            (Values{30, 20, 10}));
  EXPECT_EQ(
      read(Bmp{.width = 3, .bits = 4, .palette = bmp_greys(3), .pixels = raw({0x21, 0xF0, 0, 0})}.file()),
      (Values{20, 10, 0}));
  EXPECT_EQ(
      read(Bmp{.bits = 8, .palette = raw({0, 0, 0, 0, 3, 2, 1, 0}), .pixels = raw({1, 0, 0, 0})}.file()),
      (Values{1, 2, 3}));
  EXPECT_EQ(
      read(Bmp{.bits = 8, .header_bytes = 12, .palette = raw({0, 0, 0, 3, 2, 1}), .pixels = raw({1, 0, 0, 0})}
               .file()),
      (Values{1, 2, 3}));
}

TEST(BmpInput, BitMasks) {
  EXPECT_EQ(read(Bmp{.bits = 16, .pixels = little(0b0'11111'10000'00001, 4)}.file()), (Values{255, 132, 8}));
  EXPECT_EQ(read(Bmp{.bits = 16,
                     .compression = 3,
                     .more_header = bmp_masks(0xF800, 0x7E0, 0x1F),
                     .pixels = little(0b00001'100000'11111, 4)}
                     .file()),
            (Values{8, 130, 255}));
  EXPECT_EQ(read(Bmp{.bits = 32,
                     .compression = 3,
                     .header_bytes = 108,
                     .more_header = bmp_masks(0x3FF, 0xFFC00, 0x3FF00000),
                     .pixels = little(1023 | 512 << 10, 4)}
                     .file()),
            (Values{255, 128, 0}));
}

TEST(BmpInput, AlphaCountsUnlessAllOfItIsZero) {
  Bmp bmp = {.width = 2, .bits = 32, .pixels = raw({3, 2, 1, 0, 6, 5, 4, 0})};
  bmp.compression = 3;
  bmp.header_bytes = 124;
  bmp.more_header = bmp_masks(0xFF0000, 0xFF00, 0xFF) + little(0xFF000000, 4);
  EXPECT_EQ(read(bmp.file()), (Values{1, 2, 3, 4, 5, 6}));
  bmp.pixels[3] = '\xFF';
  EXPECT_EQ(read(bmp.file()), (Values{1, 2, 3, 255, 255, 255}));
}

TEST(BmpInput, OnlyAMaskMakesSpareBitsAlpha) {
  Bmp bmp = {.width = 2, .bits = 32, .pixels = raw({3, 2, 1, 255, 6, 5, 4, 0})};
  for (const int header_bytes : {40, 108, 124}) {
    bmp.header_bytes = header_bytes;
    EXPECT_EQ(read(bmp.file()), (Values{1, 2, 3, 4, 5, 6})) << header_bytes;
  }
  bmp.more_header = bmp_masks(0, 0, 0) + little(0xFF000000, 4);
  EXPECT_EQ(read(bmp.file()), (Values{1, 2, 3, 255, 255, 255}));
}

TEST(BmpInput, RunsLiteralsAndJumps) {
  Bmp bmp = {.width = 4, .height = 3, .bits = 8, .compression = 1, .palette = bmp_greys(6)};
  bmp.pixels = raw({1, 5, 0, 3, 1, 2, 3, 0, 0, 0, /* a jump */ 0, 2, 2, 1, /* too long a run */ 9, 4, 0, 1});
  EXPECT_EQ(read(bmp.file()), (Values{0, 0, 40, 40, 0, 0, 0, 0, 50, 10, 20, 30}));
  bmp = {.width = 8,
         .bits = 4,
         .compression = 2,
         .palette = bmp_greys(6),
         .pixels = raw({0, 5, 0x12, 0x34, 0x50, 0, 3, 0x12, 0, 1})};
  EXPECT_EQ(read(bmp.file()), (Values{10, 20, 30, 40, 50, 10, 20, 10}));
}

TEST(BmpInput, DensityAndEmbeddedProfileAreKept) {
  const std::string profile = empty_profile("RGB ");
  const Bmp bmp = {.header_bytes = 124,
                   .more_header = std::string(16, 0) + "DEBM" + std::string(52, 0) + little(124 + 4, 4) +
                                  little(profile.size(), 4),
                   .pixels = "bgr-" + profile,
                   .pixels_per_metre = 3780};
  const Metadata metadata = loaded(bmp.file()).metadata;
  EXPECT_EQ(text_of(metadata.icc_profile), profile);
  EXPECT_TRUE(metadata.density == (Density{Density::Unit::kPerInch, 96, 96}));
}

TEST(BmpInput, OtherCodingsAreRefused) {
  EXPECT_TRUE(refused(Bmp{.bits = 0, .compression = 5}.file(), ErrorKind::kUnsupported, "method 5"));
}

}  // namespace
}  // namespace octile::app::samples
