// Regions of a picture, and its planes.

#include <random>

#include "codec/testing/decoding.h"
#include "codec/testing/definition.h"
#include "codec/testing/expectations.h"
#include "codec/testing/samples.h"

namespace octile::testing {
namespace {

Region random_region(int width, int height, std::mt19937& random) {
  const auto below = [&random](int end) { return static_cast<int>(random() % end); };
  const int x = below(width);
  const int y = below(height);
  return {x, y, 1 + below(width - x), 1 + below(height - y)};
}

TEST(Crop, GivesThePixelsOfTheWholePictureOnAnyNumberOfThreads) {
  std::vector<SampleFile> files = all_samples();
  for (int orientation = 1; orientation <= 8; ++orientation) {
    const EncodeOptions options = {.subsampling = kSubsamplings[orientation % 5],
                                   .metadata = {.exif = exif_with(orientation)}};
    files.push_back({"turned", encode(noise(291, 53, PixelFormat::kRgb).view(), options)});
  }
  std::mt19937 random(1);
  for (const auto& [name, jpeg] : files) {
    for (const int scale : {8, 1, 2, 4, 5, 11}) {
      const Image whole = decode(jpeg, {.scale_eighths = scale}).image;
      for (int trial = 0; trial < 4; ++trial) {
        const Region region = random_region(whole.width(), whole.height(), random);
        const DecodeOptions options = {
            .scale_eighths = scale, .execution = {.threads = 1 + trial / 3}, .crop = region};
        const Decoded part = decode_pushed(jpeg, options, 300, 1 + 20 * trial);
        ASSERT_TRUE(same_pixels(part.image.view(), part_of(whole.view(), region)))
            << name << ", " << scale << "/8, " << region.x << ", " << region.y;
        EXPECT_FALSE(part.report.damaged);
      }
    }
  }
}

TEST(Crop, DoesNotDecodeWhatLiesBelow) {
  const Bytes whole = small_file();
  const Bytes cut(whole.begin(), whole.end() - 60);
  EXPECT_FALSE(decode(cut, {.crop = Region{0, 0, 45, 20}}).report.damaged);
  EXPECT_TRUE(decode(cut, {.crop = Region{0, 50, 45, 20}}).report.damaged);
}

TEST(Crop, RefusesARegionOutsideThePicture) {
  for (const Region region :
       {Region{1, 0, 45, 1}, {0, 70, 1, 1}, {-1, 0, 2, 2}, {0x7FFFFFFF, 0, 0x7FFFFFFF, 1}}) {
    EXPECT_TRUE(is_refused(small_file(), ErrorKind::kInvalid, "45x70", {.crop = region}));
  }
  EXPECT_TRUE(is_refused(small_file(), ErrorKind::kInvalid, "empty", {.crop = Region{0, 0, 0, 1}}));
}

double largest_plane_error(const MutablePlanarView& planes, int c,
                           const std::function<double(int, int)>& exact) {
  double largest = 0;
  for (int y = 0; y < planes.plane_height(c); ++y) {
    for (int x = 0; x < planes.plane_width(c); ++x) {
      largest = std::max(largest, std::abs(planes.planes[c].row(y)[x * planes.planes[c].step] - exact(x, y)));
    }
  }
  return largest;
}

TEST(Planes, AreTheFilesOwnSamplesWhereTheSamplingAgrees) {
  for (const PlanarFormat format :
       {PlanarFormat::kYuv444, PlanarFormat::kYuv422, PlanarFormat::kYuv420, PlanarFormat::kNv12}) {
    const SamplingFactors luma = luma_sampling(format);
    const Coefficients picture = random_coefficients({.sampling = {{luma.horizontal, luma.vertical}}});
    Bytes memory(planar_bytes(43, 37, format));
    const MutablePlanarView planes = planar_view(memory.data(), 43, 37, format);
    Decoder decoder;
    bool is_done = false;
    for (const uint8_t byte : write_coefficients(picture, format == PlanarFormat::kYuv422)) {
      decoder.push({&byte, 1});
      is_done = decoder.has_header() && decoder.read_planes(planes);
    }
    EXPECT_TRUE(is_done);
    for (int c = 0; c < 3; ++c) {
      const ExactSamples exact(picture, c);
      EXPECT_LT(largest_plane_error(planes, c, [&](int x, int y) { return exact.at(x, y); }), 0.52);
    }
  }
}

TEST(Planes, AreAveragedDownToAnotherSampling) {
  const Coefficients picture = random_coefficients({.height = 101});
  Bytes memory(planar_bytes(43, 101, PlanarFormat::kNv12));
  const MutablePlanarView planes = planar_view(memory.data(), 43, 101, PlanarFormat::kNv12);
  EXPECT_TRUE(Decoder(write_coefficients(picture)).read_planes(planes));
  const ExactSamples luma(picture, 0);
  EXPECT_LT(largest_plane_error(planes, 0, [&](int x, int y) { return luma.at(x, y); }), 0.52);
  const ExactSamples red(picture, 2);
  const auto mean = [&red](int x, int y) {
    const int right = std::min(2 * x + 1, 42);
    const int bottom = std::min(2 * y + 1, 100);
    return (red.at(2 * x, 2 * y) + red.at(right, 2 * y) + red.at(2 * x, bottom) + red.at(right, bottom)) / 4;
  };
  EXPECT_LT(largest_plane_error(planes, 2, mean), 1.04);
}

TEST(Planes, OfAGreyFileHaveNeutralChroma) {
  const Bytes jpeg = small_file({.subsampling = Subsampling::kGray});
  Bytes memory(planar_bytes(45, 70, PlanarFormat::kYuv420));
  EXPECT_TRUE(Decoder(jpeg).read_planes(planar_view(memory.data(), 45, 70, PlanarFormat::kYuv420)));
  EXPECT_TRUE(same_pixels({memory.data(), 45, 70, PixelFormat::kGray}, decode(jpeg).image.view()));
  EXPECT_EQ(std::count(memory.begin() + 45 * 70, memory.end(), 128), 2 * 23 * 35);
}

TEST(Planes, ThatDoNotFitAreRefused) {
  Bytes memory(planar_bytes(45, 70, PlanarFormat::kYuv444));
  const auto refuses = [&memory](const Bytes& jpeg, int width, int height, ErrorKind kind) {
    return fails(
        [&] { Decoder(jpeg).read_planes(planar_view(memory.data(), width, height, PlanarFormat::kNv12)); },
        kind);
  };
  EXPECT_TRUE(refuses(small_file(), 44, 70, ErrorKind::kInvalid));
  EXPECT_TRUE(refuses(write_coefficients(random_coefficients({.space = ColorSpace::kCmyk})), 43, 37,
                      ErrorKind::kUnsupported));
}

}  // namespace
}  // namespace octile::testing
