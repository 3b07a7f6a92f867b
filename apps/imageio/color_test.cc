// Pictures in other colour spaces must look the same afterwards.

#define CMS_NO_REGISTER_KEYWORD 1
#include <lcms2.h>

#include "apps/imageio/profile.h"
#include "apps/imageio/read_testing.h"

namespace octile::app::samples {
namespace {

/// The sRGB colours that a colour-managed viewer shows, three values for each pixel.
Values shown_colors(const std::string& file) {
  const LoadedImage image = loaded(file);
  const Bytes& profile = image.metadata.icc_profile;
  cmsHPROFILE screen = cmsCreate_sRGBProfile();
  const bool gray = image.image.format() == PixelFormat::kGray;
  cmsHPROFILE source = cmsOpenProfileFromMem(profile.data(), profile.size());
  Bytes shown(3 * image.image.width());
  if (source != nullptr) {
    cmsHTRANSFORM transform = cmsCreateTransform(source, gray ? TYPE_GRAY_8 : TYPE_RGB_8, screen, TYPE_RGB_8,
                                                 INTENT_RELATIVE_COLORIMETRIC, cmsFLAGS_NOOPTIMIZE);
    cmsDoTransform(transform, image.image.view().data, shown.data(), image.image.width());
    cmsDeleteTransform(transform);
    cmsCloseProfile(source);
  } else {
    for (size_t i = 0; i < shown.size(); ++i) shown[i] = image.image.view().data[gray ? i / 3 : i];
  }
  cmsCloseProfile(screen);
  return {shown.begin(), shown.end()};
}

std::string rgb_png(const std::string& chunks, const Values& samples, int depth = 8) {
  std::string row;
  for (const int sample : samples) row += big(sample, depth / 8);
  return Png{.width = static_cast<int>(samples.size() / 3),
             .depth = depth,
             .color_type = 2,
             .rows = {row},
             .before_pixels = chunks}
      .file();
}

std::string cicp_chunk(int primaries, int transfer, int full_range = 1) {
  return png_chunk("cICP", raw({primaries, transfer, 0, full_range}));
}

std::string linear_chunk() { return png_chunk("gAMA", big(100000, 4)); }

/// Linear light, with red and blue exchanged.
std::string swapped_profile_chunk() {
  const Bytes profile =
      make_profile({.gamma = 1, .chromaticities = {0.3127, 0.329, 0.15, 0.06, 0.3, 0.6, 0.64, 0.33}}, false);
  return png_chunk("iCCP", raw({'p', 0, 0}) + deflated(std::string(text_of(profile))));
}

TEST(InputColors, GammaAndPrimariesBecomeAProfile) {
  // Half of full light is 188 in sRGB.
  EXPECT_EQ(shown_colors(Png{.rows = {raw({128})}, .before_pixels = linear_chunk()}.file()),
            (Values{188, 188, 188}));
  std::string red_for_blue;
  for (const int number : {31270, 32900, 15000, 6000, 30000, 60000, 64000, 33000})
    red_for_blue += big(number, 4);
  EXPECT_EQ(shown_colors(rgb_png(linear_chunk() + png_chunk("cHRM", red_for_blue), {255, 255, 128})),
            (Values{188, 255, 255}));
}

TEST(InputColors, ABitmapsCalibrationBecomesAProfile) {
  std::string header(20, 0);  // No masks, and the type that means calibrated
  for (const int hundredths : {15, 6, 79, 30, 60, 10, 64, 33, 3}) header += little(hundredths * 10737418, 4);
  for (int c = 0; c < 3; ++c) header += little(1 << 16, 4);
  EXPECT_EQ(
      shown_colors(Bmp{.header_bytes = 108, .more_header = header, .pixels = raw({128, 255, 255})}.file()),
      (Values{188, 255, 255}));
}

TEST(InputColors, CodePointsOverrideAllElse) {
  // Display P3's (200, 100, 50), through the matrix between the two sets of primaries.
  const Values shown =
      shown_colors(rgb_png(swapped_profile_chunk() + linear_chunk() + cicp_chunk(12, 13), {200, 100, 50}));
  const Values expected = {215, 93, 31};
  for (int c = 0; c < 3; ++c) EXPECT_NEAR(shown[c], expected[c], 1);
  EXPECT_TRUE(loaded(rgb_png(swapped_profile_chunk() + cicp_chunk(1, 13), {1, 2, 3})).metadata == Metadata{});
  EXPECT_EQ(shown_colors(rgb_png(cicp_chunk(1, 8), {0, 128, 255})), (Values{0, 188, 255}));
  EXPECT_EQ(read(rgb_png(cicp_chunk(1, 13, 0), {16, 126, 235})), (Values{0, 128, 255}));
  EXPECT_EQ(read(rgb_png(cicp_chunk(1, 1), {0, 128, 255})),
            (Values{0, 140, 255}));  // BT.709: 0.261 of full light
}

TEST(InputColors, UnknownCodePointsLeaveTheOtherChunksInForce) {
  const std::string file = rgb_png(cicp_chunk(99, 13) + linear_chunk(), {0, 128, 255});
  EXPECT_EQ(shown_colors(file), (Values{0, 188, 255}));
  EXPECT_TRUE(contains(warnings_on(file), "cICP"));
}

TEST(InputColors, HdrIsNamedAndKeepsItsMidTones) {
  // ITU-R BT.2408 puts an 18 % grey card at 26 nits, which is 38 % of either signal and 100 in sRGB.
  for (const auto& [transfer, name] : {std::pair(16, "HDR (PQ)"), std::pair(18, "HDR (HLG)")}) {
    const std::string file = rgb_png(cicp_chunk(1, transfer), {24903, 50000, 65535}, 16);
    const Values shown = shown_colors(file);
    EXPECT_NEAR(shown[0], 100, 1);
    EXPECT_LT(shown[1], shown[2]);
    EXPECT_TRUE(contains(warnings_on(file), name));
  }
}

TEST(InputColors, LinearShadowsKeepTheirSteps) {
  // sRGB's levels 1 to 6. Rounded as they are, all would be 0.
  const Values shadows = {20, 40, 60, 80, 99, 119};
  for (const std::string& chunk : {linear_chunk(), cicp_chunk(1, 8)})
    EXPECT_EQ(shown_colors(rgb_png(chunk, shadows, 16)), (Values{1, 2, 3, 4, 5, 6}));
  EXPECT_EQ(shown_colors(rgb_png(swapped_profile_chunk(), shadows, 16)), (Values{3, 2, 1, 6, 5, 4}));
}

TEST(InputColors, LinearSamplesStayOnlyInASmallPictureThatRoundingDoesNotHarm) {
  EXPECT_EQ(read(rgb_png(linear_chunk(), {0, 128 * 257, 65535}, 16)), (Values{0, 128, 255}));
  const Png large = {.width = 1000,
                     .height = 530,
                     .depth = 16,
                     .rows = std::vector(530, std::string(2000, '\x80')),
                     .before_pixels = linear_chunk()};
  EXPECT_EQ(*loaded(large.file()).image.view().data, 188);
}

TEST(InputColors, AlphaIsOnNoCurve) {
  const std::string row =
      big(20, 2) + big(65535, 2) + big(119, 2) + big(65535, 2) + big(0, 2) + big(13107, 2);
  EXPECT_EQ(read(Png{.width = 3, .depth = 16, .color_type = 4, .rows = {row}, .before_pixels = linear_chunk()}
                     .file()),
            (Values{1, 6, 204}));
}

TEST(InputColors, APictureThatWillLoseItsProfileIsConvertedFirst) {
  const LoadedImage image = loaded(rgb_png(swapped_profile_chunk(), {55, 128, 255}), {.to_srgb = true});
  EXPECT_EQ(values_of(image.image.view()), (Values{255, 188, 128}));
  EXPECT_TRUE(image.metadata.icc_profile.empty());
}

}  // namespace
}  // namespace octile::app::samples
