// Options that clash, planes as input, and an encoder that is used again.

#include "codec/markers/writer.h"
#include "codec/testing/definition.h"
#include "codec/testing/expectations.h"
#include "codec/testing/random_values.h"

namespace octile::testing {
namespace {

TEST(EncodePlan, NamesBothOptionsThatClash) {
  struct Clash {
    EncodeOptions options;
    const char* first;
    const char* second;
  };
  const std::vector<Scan> only_dc = {{{0, 1, 2}, 0, 0}};
  for (const Clash& clash : std::vector<Clash>{
           {{.effort = 2, .precision = 12}, "effort 2", "12 bits"},
           {{.tune = Tune::kPsnr, .color_space = ColorSpace::kRgb}, "tuning", "RGB"},
           {{.target_bytes = 9000, .sampling = {{4, 1}}}, "target", "sampling factors"},
           {{.target_psnr = 30, .abbreviated = true}, "abbreviated", "target"},
           {{.target_psnr = 30, .scans = only_dc}, "target PSNR", "scans"},
           {{.progressive = false, .scans = only_dc}, "baseline", "progressive scans"},
           {{.progressive = true, .scans = {{{0, 1, 2}}}}, "progressive", "sequential scans"},
           {{.subsampling = Subsampling::k420, .sampling = {{2, 2}}}, "subsampling", "sampling factors"},
           {{.subsampling = Subsampling::k420, .color_space = ColorSpace::kRgb}, "subsampling", "RGB"},
           {{.sampling = {{}, {}, {}, {}}}, "four components", "colour space"},
           {{.color_space = ColorSpace::kCmyk}, "RGB input", "CMYK"}}) {
    for (const char* words : {clash.first, clash.second})
      EXPECT_TRUE(fails([&] { small_file(clash.options); }, ErrorKind::kInvalid, words));
  }
}

TEST(EncodePlan, NewKindsOfFileDoNotDependOnHowTheyAreMade) {
  const Image image = photo(141, 75);
  for (EncodeOptions options : std::vector<EncodeOptions>{{.precision = 12},
                                                          {.progressive = true, .arithmetic = true},
                                                          {.color_space = ColorSpace::kRgb},
                                                          {.effort = 0, .sampling = {{3, 2}, {2, 1}}},
                                                          {.sampling = {{2, 4}, {2, 2}, {1, 4}}}}) {
    options.execution.isa = Isa::kScalar;
    const Bytes plain = encode(image.view(), options);
    for (const Isa isa : supported_isas()) {
      options.execution = {.threads = 2, .isa = isa};
      Bytes file;
      Encoder encoder(141, 75, PixelFormat::kRgb, codec::sink_into(file), options);
      encoder.write_rows(image.view().rows(0, 3));
      encoder.write_rows(image.view().rows(3, 71));
      encoder.write_rows(image.view().rows(74, 1));
      encoder.finish();
      EXPECT_TRUE(file == plain) << isa_name(isa);
    }
  }
}

TEST(EncodePlan, AnEncoderServesAgainAfterAReset) {
  const Image large = photo(200, 90);
  const Image small = gray_photo(20, 9);
  const EncodeOptions options = {.execution = {.threads = 2}};
  Bytes file;
  Encoder encoder(
      200, 90, PixelFormat::kRgb, [](auto /*bytes*/) {}, options);
  encoder.write_rows(large.view().rows(0, 50));
  EXPECT_TRUE(fails([&] { encoder.reset(0, 0, PixelFormat::kRgb, codec::sink_into(file)); },
                    ErrorKind::kInvalid, "empty"));
  for (const ImageView image : {small.view(), large.view(), small.view()}) {
    file.clear();
    encoder.reset(image.width, image.height, image.format, codec::sink_into(file), options);
    encoder.write_rows(image);
    encoder.finish();
    EXPECT_EQ(file, encode(image));
  }
}

TEST(EncodePlanes, StoresEachSampleAsItIs) {
  for (const PlanarFormat format :
       {PlanarFormat::kYuv444, PlanarFormat::kYuv422, PlanarFormat::kYuv420, PlanarFormat::kNv12}) {
    const Bytes bytes = random_values<uint8_t>(planar_bytes(35, 19, format), 0, 255);
    const PlanarView planes = planar_view(bytes.data(), 35, 19, format);
    const Coefficients picture = read_coefficients(encode_planes(planes, {.quality = 100}));
    EXPECT_EQ(picture.header.components[0].horizontal_sampling, luma_sampling(format).horizontal);
    EXPECT_EQ(picture.header.components[0].vertical_sampling, luma_sampling(format).vertical);
    for (int c = 0; c < 3; ++c) {
      const ExactSamples exact(picture, c);
      for (int y = 0; y < planes.plane_height(c); ++y) {
        for (int x = 0; x < planes.plane_width(c); ++x)
          ASSERT_NEAR(exact.at(x, y), planes.planes[c].row(y)[x * planes.planes[c].step], 1.5);
      }
    }
  }
}

TEST(EncodePlanes, PackedFormatsHaveTheirUsualOrder) {
  const Bytes nv12 = {1, 2, 3, 4, 5, 6, 70, 80, 90, 100};
  const Bytes i420 = {1, 2, 3, 4, 5, 6, 70, 90, 80, 100};
  EXPECT_EQ(planar_bytes(3, 2, PlanarFormat::kNv12), nv12.size());
  const Bytes jpeg = encode_planes(planar_view(nv12.data(), 3, 2, PlanarFormat::kNv12), {.quality = 100});
  EXPECT_EQ(jpeg, encode_planes(planar_view(i420.data(), 3, 2, PlanarFormat::kYuv420), {.quality = 100}));
  EXPECT_NEAR(ExactSamples(read_coefficients(jpeg), 2).at(0, 0), 80, 1);
}

TEST(EncodePlanes, FullPlanesCanBeDownsampledAndOthersCannot) {
  // Interleaved channels, from the bottom up
  const Image image = photo(37, 29);
  const ImageView flipped = {image.view().row(28), 37, 29, PixelFormat::kRgb, -37 * 3};
  PlanarView planes = {37, 29, 3};
  for (int c = 0; c < 3; ++c) planes.planes[c] = {flipped.data + c, flipped.stride, 3};
  const EncodeOptions options = {.color_space = ColorSpace::kRgb, .sampling = {{2, 2}}};
  EXPECT_EQ(encode_planes(planes, options), encode(flipped, options));

  const PlanarView halved = planar_view(image.view().data, 37, 29, PlanarFormat::kYuv420);
  EXPECT_EQ(encode_planes(halved, {.subsampling = Subsampling::kGray}),
            encode({image.view().data, 37, 29, PixelFormat::kGray}));
  EXPECT_TRUE(fails([&] { encode_planes(halved, {.subsampling = Subsampling::k444}); }, ErrorKind::kInvalid,
                    "subsampled planes"));
  EXPECT_TRUE(fails([&] { encode_planes(halved, {.effort = 2}); }, ErrorKind::kInvalid, "planar input"));
  planes.planes[1].stride = 37;
  EXPECT_TRUE(fails([&] { encode_planes(planes); }, ErrorKind::kInvalid, "stride"));
  EXPECT_TRUE(fails([&] { encode_planes({}); }, ErrorKind::kInvalid, "empty"));
}

}  // namespace
}  // namespace octile::testing
