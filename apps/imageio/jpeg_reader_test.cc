#include "apps/imageio/jpeg_reader.h"

#define CMS_NO_REGISTER_KEYWORD 1
#include <lcms2.h>

#include "apps/imageio/read_testing.h"

namespace octile::app::samples {
namespace {

std::string jpeg_segment(int marker, const std::string& data) {
  return raw({0xFF, marker}) + big(data.size() + 2, 2) + data;
}

/// One pixel in which every coefficient is zero, so that every component is at its middle.
std::string flat_jpeg(int precision, int components, const std::string& more_segments = "") {
  std::string frame = raw({precision, 0, 1, 0, 1, components});
  std::string scan = raw({components});
  for (int id = 1; id <= components; ++id) {
    frame += raw({id, 0x11, 0});
    scan += raw({id, 0});
  }
  const std::string one_code = raw({1}) + std::string(16, 0);
  return raw({0xFF, 0xD8}) + more_segments + jpeg_segment(0xDB, raw({0}) + std::string(64, 1)) +
         jpeg_segment(0xC1, frame) + jpeg_segment(0xC4, raw({0x00}) + one_code + raw({0x10}) + one_code) +
         jpeg_segment(0xDA, scan + raw({0, 63, 0})) + raw({0xFF >> (2 * components), 0xFF, 0xD9});
}

std::string profile_segment(const std::string& profile) {
  return jpeg_segment(0xE2, "ICC_PROFILE" + raw({0, 1, 1}) + profile);
}

/// A press on which only black prints: lightness falls evenly from 100 to 0.
std::string black_only_profile() {
  cmsHPROFILE profile = cmsCreateProfilePlaceholder(nullptr);
  cmsSetProfileVersion(profile, 4.3);
  cmsSetDeviceClass(profile, cmsSigOutputClass);
  cmsSetColorSpace(profile, cmsSigCmykData);
  cmsSetPCS(profile, cmsSigLabData);
  std::vector<uint16_t> corners;
  for (int corner = 0; corner < 16; ++corner)
    corners.insert(corners.end(), {static_cast<uint16_t>(corner % 2 == 0 ? 0xFFFF : 0), 0x8080, 0x8080});
  cmsPipeline* table = cmsPipelineAlloc(nullptr, 4, 3);
  cmsPipelineInsertStage(table, cmsAT_END, cmsStageAllocToneCurves(nullptr, 4, nullptr));
  cmsPipelineInsertStage(table, cmsAT_END, cmsStageAllocCLut16bit(nullptr, 2, 4, 3, corners.data()));
  cmsPipelineInsertStage(table, cmsAT_END, cmsStageAllocToneCurves(nullptr, 3, nullptr));
  cmsWriteTag(profile, cmsSigAToB0Tag, table);
  std::string bytes(4096, 0);
  cmsUInt32Number size = bytes.size();
  cmsSaveProfileToMem(profile, bytes.data(), &size);
  cmsPipelineFree(table);
  cmsCloseProfile(profile);
  return bytes.substr(0, size);
}

TEST(JpegInput, CmykGoesThroughItsProfileWhichIsThenSpent) {
  const LoadedImage image = loaded(flat_jpeg(8, 4, profile_segment(black_only_profile())));
  ASSERT_EQ(image.image.format(), PixelFormat::kRgb);
  for (const int value : values_of(image.image.view()))
    EXPECT_NEAR(value, 119, 2);  // A lightness of 50 in sRGB
  EXPECT_TRUE(image.metadata.icc_profile.empty());
  EXPECT_TRUE(image.report.warnings.empty());
}

TEST(JpegInput, CmykWithoutAUsableProfileIsMultipliedOut) {
  EXPECT_EQ(read(flat_jpeg(8, 4)), (Values{64, 64, 64}));
  const std::string file = flat_jpeg(8, 4, profile_segment(empty_profile("CMYK")));
  EXPECT_EQ(read(file), (Values{64, 64, 64}));
  EXPECT_TRUE(contains(warnings_on(file), "profile is damaged"));
  EXPECT_TRUE(loaded(file).metadata.icc_profile.empty());
}

TEST(JpegInput, InksAndTwelveBitsCanBeKept) {
  const std::string profile = black_only_profile();
  const LoadedImage image = loaded(flat_jpeg(8, 4, profile_segment(profile)), {.keep_cmyk = true});
  EXPECT_EQ(image.image.format(), PixelFormat::kCmyk);
  EXPECT_EQ(text_of(image.metadata.icc_profile), profile);
  EXPECT_EQ(loaded(flat_jpeg(12, 1), {.keep_16_bits = true}).image.format(), PixelFormat::kGray16);
}

TEST(JpegInput, TwelveBitsAreSixteenForDecodingAndEightForEncoding) {
  const std::string file = flat_jpeg(12, 1);
  EXPECT_EQ(read(file), Values{128});
  InputFile input(bytes_of(file));
  EXPECT_EQ(open_jpeg(input, {}, JpegPurpose::kDecoding)->next_band().format, PixelFormat::kGray16);
}

}  // namespace
}  // namespace octile::app::samples
