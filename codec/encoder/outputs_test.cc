// The kinds of file beyond 8-bit Huffman YCbCr, as libjpeg-turbo reads and writes them.

#include <cmath>
#include <cstring>
#include <numbers>

#include "codec/encoder/direct_encoder.h"
#include "codec/testing/definition.h"
#include "codec/testing/expectations.h"
#include "codec/testing/libjpeg.h"

namespace octile::testing {
namespace {

/// The entropy-coded data of each scan and restart interval.
std::vector<Bytes> coded_intervals(const Bytes& jpeg) {
  std::vector<Bytes> intervals;
  for (const Part& part : FileParts(jpeg).parts) {
    if (part.marker == marker::kSos || marker::is_restart(part.marker)) intervals.push_back(part.data);
  }
  return intervals;
}

Bytes file_of(const Coefficients& picture, const codec::Script& script, const codec::FileLayout& layout) {
  codec::Executor executor({});
  return codec::make_file(picture, script, layout, executor);
}

double peer_psnr(const Bytes& jpeg, const Image& original) {
  const PeerDecoded decoded = peer_decode(jpeg);
  return decoded.warnings > 0 ? 0 : difference(decoded.image.view(), original.view()).psnr;
}

TEST(Outputs, ScansAreCodedToTheBytesThatLibjpegGives) {
  const Image image = photo(67, 45);
  for (const PeerOptions& options :
       std::vector<PeerOptions>{{.arithmetic = true},
                                {.quality = 100, .arithmetic = true, .restart_mcus = 3},
                                {.quality = 95, .progressive = true, .arithmetic = true},
                                {.progressive = true, .arithmetic = true, .restart_mcus = 7},
                                {.restart_mcus = 3},
                                {.restart_mcus = 5, .script = {{{1, 2}}, {{0}}}}}) {
    const Bytes theirs = peer_encode(image.view(), options);
    const Bytes ours = file_of(read_coefficients(theirs), {options.progressive, inspect(theirs).scans},
                               {.huffman = codec::HuffmanChoice::kStandard,
                                .restart_interval = options.restart_mcus,
                                .arithmetic = options.arithmetic});
    EXPECT_EQ(FileParts(ours).frame().marker, FileParts(theirs).frame().marker);
    EXPECT_TRUE(coded_intervals(ours) == coded_intervals(theirs)) << options.restart_mcus;
  }
}

TEST(Outputs, ArithmeticCodingKeepsExtremeCoefficients) {
  for (const int precision : {8, 12}) {
    const Coefficients picture = extreme_coefficients({48, 32, ColorSpace::kYCbCr, {{2, 2}}, precision});
    const codec::Frame frame(picture.header);
    for (const codec::Script& script : {sequential_script(frame), progressive_script(frame)}) {
      const Bytes jpeg = file_of(picture, script, {.arithmetic = true});
      EXPECT_TRUE(same_planes(read_coefficients(jpeg).planes, picture.planes)) << precision;
      if (precision == 8) {
        EXPECT_TRUE(peer_blocks(jpeg) == visible_blocks(picture));
      }
    }
  }
}

// These are coded without clamping. Each block has the signs of one basis function, or their opposite.
TEST(Outputs, TheLargestCoefficientsOfEightBitsHaveCodes) {
  Image image(8 * 128, 8, PixelFormat::kGray);
  for (int y = 0; y < 8; ++y) {
    for (int x = 0; x < image.width(); ++x) {
      const int frequency = x / 16;
      const auto wave = [](int position, int k) {
        return std::cos((2 * position + 1) * k * std::numbers::pi / 16);
      };
      const bool is_high = (wave(x % 8, frequency % 8) * wave(y, frequency / 8) > 0) == (x / 8 % 2 == 0);
      image.mutable_view().row(y)[x] = is_high ? 255 : 0;
    }
  }
  for (const BlockTransform* transform : built_in_transforms())
    EXPECT_GT(peer_psnr(encode(image.view(), {.quality = 100, .effort = 0, .transform = transform}), image),
              55);
}

TEST(Outputs, ArithmeticCodingAndScansChangeNoCoefficient) {
  const std::vector<Scan> scans =
      parse_scans("0: 0-0,0,1; 1,2: 0-0,0,0; 0: 1-63,0,0; 2: 1-63,0,0; 1: 1-63,0,0; 0: 0-0,1,0");
  const Bytes plain = small_file();
  const Bytes arithmetic = small_file({.arithmetic = true});
  const Bytes scripted = small_file({.restart_rows = 1, .scans = scans});
  const Bytes recoded = optimize(plain, {.arithmetic = true, .scans = scans}).jpeg;
  for (const Bytes& jpeg : {arithmetic, scripted, recoded})
    EXPECT_TRUE(peer_blocks(jpeg) == peer_blocks(plain));
  EXPECT_LT(arithmetic.size(), plain.size());
  EXPECT_EQ(inspect(scripted).scans, scans);
  EXPECT_EQ(inspect(recoded).scans, scans);
  EXPECT_TRUE(read_header(recoded).arithmetic);

  const Bytes searched = small_file({.effort = 3, .arithmetic = true, .scans = scans});
  EXPECT_EQ(inspect(searched).scans, scans);
  EXPECT_TRUE(read_header(searched).arithmetic);
  EXPECT_GT(peer_psnr(searched, photo(45, 70)), peer_psnr(plain, photo(45, 70)) - 2);
}

TEST(Outputs, RgbIsStoredWithoutConversion) {
  const Image image = noise(37, 21, PixelFormat::kRgb);
  for (const int effort : {0, 1}) {
    const Bytes jpeg =
        encode(image.view(), {.quality = 100, .effort = effort, .color_space = ColorSpace::kRgb});
    EXPECT_EQ(read_header(jpeg).color_space, ColorSpace::kRgb);
    EXPECT_GT(peer_psnr(jpeg, image), 57);
  }
  const Image bgra = noise(9, 9, PixelFormat::kBgra);
  const Image shown =
      peer_decode(encode(bgra.view(), {.quality = 100, .color_space = ColorSpace::kRgb})).image;
  for (int channel = 0; channel < 3; ++channel)
    EXPECT_NEAR(sample_of(shown.view(), 8, 8, channel), sample_of(bgra.view(), 8, 8, 2 - channel), 1);
}

TEST(Outputs, InksAreStoredAsAdobeStoresThem) {
  const Image inks = noise(37, 21, PixelFormat::kCmyk);
  Image inverted(inks.view());
  for (uint8_t& ink : std::span(inverted.mutable_view().data, 37 * 21 * 4)) ink = 255 - ink;
  const Bytes cmyk = encode(inks.view(), {.quality = 100});
  EXPECT_EQ(read_header(cmyk).color_space, ColorSpace::kCmyk);
  EXPECT_GT(peer_psnr(cmyk, inverted), 57);
  const Bytes ycck = encode(
      inks.view(),
      {.quality = 100, .subsampling = Subsampling::k444, .effort = 0, .color_space = ColorSpace::kYcck});
  EXPECT_EQ(read_header(ycck).color_space, ColorSpace::kYcck);
  EXPECT_GT(peer_psnr(ycck, inverted), 49);
}

// The libjpeg of most systems reads only 8 bits, so the samples are worked out from the definition.
TEST(Outputs, TwelveBitsKeepMoreOfSixteen) {
  Image image = noise(21, 13, PixelFormat::kRgb16);
  std::memset(image.mutable_view().row(0), 0, 8 * image.view().row_bytes());  // Black has the largest DC.
  for (const EncodeOptions& options : std::vector<EncodeOptions>{
           {.quality = 100, .subsampling = Subsampling::k444, .effort = 0, .precision = 12},
           {.quality = 100, .subsampling = Subsampling::k444, .progressive = true, .precision = 12}}) {
    const Coefficients picture = read_coefficients(encode(image.view(), options));
    ASSERT_EQ(picture.header.precision, 12);
    const std::array<ExactSamples, 3> exact = {{{picture, 0}, {picture, 1}, {picture, 2}}};
    for (int y = 0; y < image.height(); ++y) {
      for (int x = 0; x < image.width(); ++x) {
        const auto channel = [&](int c) { return sample_of(image.view(), x, y, c) * 4095.0 / 65535; };
        const double luma = 0.299 * channel(0) + 0.587 * channel(1) + 0.114 * channel(2);
        ASSERT_NEAR(exact[0].at(x, y), luma, 2);
        ASSERT_NEAR(exact[1].at(x, y), 2048 + (channel(2) - luma) / 1.772, 2);
        ASSERT_NEAR(exact[2].at(x, y), 2048 + (channel(0) - luma) / 1.402, 2);
      }
    }
  }
}

TEST(Outputs, SamplesAreScaledToThePrecision) {
  const std::array<uint16_t, 1> deep = {100 * 257};
  const ImageView gray16 = {reinterpret_cast<const uint8_t*>(deep.data()), 1, 1, PixelFormat::kGray16};
  EXPECT_EQ(sample_of(peer_decode(encode(gray16, {.quality = 100})).image.view(), 0, 0), 100);
  const uint8_t white = 255;
  const Bytes jpeg = encode({&white, 1, 1, PixelFormat::kGray}, {.quality = 100, .precision = 12});
  EXPECT_NEAR(ExactSamples(read_coefficients(jpeg), 0).at(0, 0), 4095, 0.1);
}

TEST(Outputs, AnySamplingThatLibjpegWritesIsAsGood) {
  const Image image = photo(75, 53);
  for (const std::vector<SamplingFactors>& factors :
       std::vector<std::vector<SamplingFactors>>{{{4, 1}},
                                                 {{1, 4}},
                                                 {{3, 2}},
                                                 {{4, 2}},
                                                 {{2, 2}, {2, 1}, {1, 2}},
                                                 {{1, 1}, {2, 2}},
                                                 {{2, 1}, {2, 1}, {2, 1}}}) {
    PeerOptions peer = {.quality = 90, .sampling = {}};
    for (const SamplingFactors own : factors) peer.sampling.push_back({own.horizontal, own.vertical});
    const Bytes jpeg = encode(image.view(), {.quality = 90, .sampling = factors});
    EXPECT_EQ(FileParts(jpeg).frame().payload, FileParts(peer_encode(image.view(), peer)).frame().payload);
    EXPECT_NEAR(peer_psnr(jpeg, image), peer_psnr(peer_encode(image.view(), peer), image), 0.1);
  }
}

TEST(Outputs, MoreThanTenBlocksInAnMcuGetAScanEach) {
  const Image image = photo(75, 53);
  const Bytes jpeg =
      encode(image.view(), {.quality = 100, .effort = 0, .sampling = {{4, 4}, {4, 4}, {4, 4}}});
  EXPECT_EQ(inspect(jpeg).scans.size(), 3);
  EXPECT_GT(peer_psnr(jpeg, image), 48);
}

TEST(Outputs, FactorsThatDoNotDivideAverageTheAreaOfEachSample) {
  Image ramps(24, 8, PixelFormat::kRgb);
  for (int i = 0; i < 24 * 8 * 3; ++i) ramps.mutable_view().data[i] = i / 3 % 24 * 9;
  EncodeReport report;
  const Bytes jpeg = encode(
      ramps.view(), {.quality = 100, .color_space = ColorSpace::kRgb, .sampling = {{3, 1}, {2, 1}}}, &report);
  EXPECT_TRUE(mentions(report.warnings, "do not divide"));
  const Coefficients picture = read_coefficients(jpeg);
  EXPECT_TRUE(peer_blocks(jpeg) == visible_blocks(picture));
  // Of three pixels, one sample has the first and half the second, and the next one the rest.
  for (int x = 0; x < 16; ++x) {
    const int expected = x / 2 * 27 + (x % 2 == 0 ? 3 : 15);
    EXPECT_NEAR(ExactSamples(picture, 1).at(x, 3), expected, 0.7);
  }
}

TEST(Outputs, AnAbbreviatedFileAndItsTablesMakeTheWholeFile) {
  for (EncodeOptions options : std::vector<EncodeOptions>{{.quality = 60, .effort = 0},
                                                          {.effort = 0, .color_space = ColorSpace::kRgb},
                                                          {.quality = 100},
                                                          {.effort = 2, .progressive = true}}) {
    const Bytes whole = small_file(options);
    options.abbreviated = true;
    const Bytes picture = small_file(options);
    EXPECT_EQ(FileParts(picture).count(marker::kDqt), 0);
    EXPECT_EQ(FileParts(picture).count(marker::kDht) == 0, options.effort == 0);
    Bytes tables = encode_tables(options);
    EXPECT_EQ(FileParts(tables).parts.back().marker, marker::kEoi);
    EXPECT_EQ(FileParts(tables).count(marker::kDht) > 0, options.effort == 0);
    tables.resize(tables.size() - 2);
    EXPECT_TRUE(same_pixels(peer_decode(joined(tables, std::span(picture).subspan(2))).image,
                            peer_decode(whole).image));
  }
}

TEST(Outputs, APlanTakesTheCallersTablesAndIds) {
  const Image image = photo(45, 70);
  codec::EncodePlan plan = codec::plan_for_pixels(45, 70, PixelFormat::kRgb, {.effort = 0});
  plan.header.components[0].id = 77;
  plan.header.components[0].quant_table_index = 3;
  plan.header.components[0].quant_table[63] = 1000;
  plan.layout.restart_interval = 2;
  codec::GivenTables& given = plan.layout.given.emplace();
  given.huffman_ids = {1, 0, 1};
  const auto encode_plan = [&] {
    Bytes file;
    codec::Executor executor({});
    codec::DirectEncoder encoder(plan, codec::sink_into(file), executor);
    encoder.write_rows(image.view());
    encoder.finish();
    return file;
  };
  const Bytes jpeg = encode_plan();
  const Header header = read_header(jpeg);
  EXPECT_EQ(header.components[0].quant_table_index, 3);
  EXPECT_EQ(header.components[0].quant_table[63], 1000);
  EXPECT_EQ(header.restart_interval, 2);
  EXPECT_EQ(FileParts(jpeg).find(marker::kSos)->payload, (Bytes{3, 77, 0x11, 2, 0x00, 3, 0x11, 0, 63, 0}));
  EXPECT_NEAR(peer_psnr(jpeg, image), peer_psnr(small_file(), image), 0.5);

  given.huffman[1] = {.counts = {0, 1}};
  for (const int interval : {0, 2}) {
    plan.layout.restart_interval = interval;
    EXPECT_TRUE(fails(encode_plan, ErrorKind::kInvalid, "lacks a code"));
  }
}

TEST(Outputs, WritingCoefficientsKeepsTheRestartIntervalAndRefusesZeroSteps) {
  for (const int interval : {2, 3, 65535}) {
    const Bytes original = peer_encode(photo(45, 70).view(), {.restart_mcus = interval});
    for (const bool progressive : {false, true}) {
      const Bytes written = write_coefficients(read_coefficients(original), progressive);
      EXPECT_EQ(read_header(written).restart_interval, interval);
      EXPECT_EQ(peer_decode(written).warnings, 0);
      EXPECT_TRUE(peer_blocks(written) == peer_blocks(original));
    }
  }
  Coefficients picture = read_coefficients(small_file());
  picture.header.components[2].quant_table = {};
  EXPECT_TRUE(fails([&] { write_coefficients(picture); }, ErrorKind::kInvalid, "step cannot be 0"));
}

}  // namespace
}  // namespace octile::testing
