// The encoder's interface: streaming, formats, sizes and options.

#include "codec/markers/writer.h"
#include "codec/testing/expectations.h"

namespace octile::testing {
namespace {

/// Each way of coding a picture without a search, at each subsampling.
std::vector<EncodeOptions> direct_codings() {
  std::vector<EncodeOptions> codings;
  for (const Subsampling subsampling : kSubsamplings) {
    codings.push_back({.subsampling = subsampling, .effort = 0});
    codings.push_back({.quality = 98, .subsampling = subsampling, .restart_rows = 2});
    codings.push_back({.subsampling = subsampling, .progressive = true});
  }
  return codings;
}

TEST(Encoder, WritesTheSameBytesOnEveryInstructionSet) {
  for (const Image& image : {photo(301, 35), noise(131, 17, PixelFormat::kBgra), gray_photo(5, 3)}) {
    for (EncodeOptions options : direct_codings()) {
      options.execution.isa = Isa::kScalar;
      const Bytes plain = encode(image.view(), options);
      for (const Isa isa : supported_isas()) {
        options.execution.isa = isa;
        EXPECT_TRUE(encode(image.view(), options) == plain) << isa_name(isa) << ", width " << image.width();
      }
    }
  }
}

TEST(Encoder, WritesTheSameBytesFromAnyNumberOfRowsAtATime) {
  const Image image = photo(45, 70);
  for (const EncodeOptions& options : direct_codings()) {
    for (const int count : {1, 7, 16, 41}) {
      Bytes file;
      Encoder encoder(45, 70, PixelFormat::kRgb, codec::sink_into(file), options);
      for (int y = 0; y < 70; y += count) {
        encoder.write_rows(Image(image.view().rows(y, std::min(count, 70 - y))).view());
        encoder.write_rows(image.view().rows(0, 0));
      }
      encoder.finish();
      EXPECT_TRUE(file == encode(image.view(), options)) << count;
    }
  }
}

TEST(Encoder, ThreadsPullEachRowOnceAndWriteTheSameBytes) {
  const Image image = photo(70, 203);
  for (EncodeOptions options : {EncodeOptions{.effort = 0}, {}, {.effort = 2}, {.progressive = true}}) {
    options.execution.threads = 3;
    Bytes file;
    std::vector<int> pulls(image.height());
    Encoder encoder(
        image.width(), image.height(), image.format(),
        [&](auto bytes) { file.insert(file.end(), bytes.begin(), bytes.end()); }, options);
    const RowSource source = [&](int first_row, MutableImageView rows) {
      for (int y = 0; y < rows.height; ++y) {
        std::copy_n(image.view().row(first_row + y), rows.row_bytes(), rows.row(y));
        ++pulls[first_row + y];
      }
    };
    encoder.pull_rows(source);
    encoder.finish();
    EXPECT_EQ(file, encode(image.view(), options));
    EXPECT_EQ(pulls, std::vector<int>(image.height(), 1));
    EXPECT_TRUE(fails([&] { encoder.pull_rows(source); }, ErrorKind::kInvalid, "already"));
  }
}

TEST(Encoder, StreamsAtEffort0) {
  const Image image = noise(256, 2048, PixelFormat::kGray);
  Bytes file;
  Encoder encoder(256, 2048, PixelFormat::kGray, codec::sink_into(file), {.quality = 100, .effort = 0});
  encoder.write_rows(image.view().rows(0, 1024));
  const size_t early = file.size();
  encoder.write_rows(image.view().rows(1024, 1024));
  encoder.finish();
  EXPECT_GT(early, file.size() / 4);
}

TEST(Encoder, ReadsEachFormatAtAnyStride) {
  const Image rgb = photo(45, 70);
  const std::vector<std::pair<PixelFormat, std::string>> formats = {{PixelFormat::kRgb, "RGB"},
                                                                    {PixelFormat::kBgr, "BGR"},
                                                                    {PixelFormat::kRgba, "RGBA"},
                                                                    {PixelFormat::kBgra, "BGRA"}};
  for (const auto& [format, letters] : formats) {
    for (const bool bottom_up : {false, true}) {
      const int stride = 45 * bytes_per_pixel(format) + 3;
      Image memory = noise(stride, 70, PixelFormat::kGray);
      const MutableImageView view = {memory.mutable_view().row(bottom_up ? 69 : 0) + 3, 45, 70, format,
                                     bottom_up ? -stride : stride};
      for (int i = 0; i < 45 * 70 * 3; ++i) {
        const auto [x, y, c] = std::array{i / 3 % 45, i / 3 / 45, i % 3};
        view.row(y)[x * letters.size() + letters.find("RGB"[c])] = sample_of(rgb.view(), x, y, c);
      }
      EXPECT_TRUE(encode(view) == encode(rgb.view())) << letters;
    }
  }
}

TEST(Encoder, CodesTheSamePixelsWhateverTheEntropyCoding) {
  for (const Subsampling subsampling : kSubsamplings) {
    const Bytes standard = small_file({.subsampling = subsampling, .effort = 0});
    const Bytes optimal = small_file({.subsampling = subsampling});
    EXPECT_LT(optimal.size(), standard.size());
    EXPECT_TRUE(decodes_like(optimal, standard));
    for (const int restart_rows : {0, 1, 3, 1000000}) {
      for (const bool progressive : {false, true}) {
        const Bytes twin = small_file(
            {.subsampling = subsampling, .progressive = progressive, .restart_rows = restart_rows});
        EXPECT_EQ(read_header(twin).process, progressive ? Process::kProgressive : Process::kBaseline);
        EXPECT_TRUE(decodes_like(twin, standard));
      }
    }
  }
}

TEST(Encoder, LosesAlmostNothingAtQuality100AtAnySize) {
  for (const auto [width, height] : std::vector<std::array<int, 2>>{
           {1, 1}, {1, 50}, {50, 1}, {7, 9}, {8, 8}, {17, 15}, {127, 3}, {128, 16}, {129, 17}, {257, 9}}) {
    const Image image = noise(width, height, PixelFormat::kRgb);
    const Image back = decode(encode(image.view(), {.quality = 100, .subsampling = Subsampling::k444})).image;
    EXPECT_LE(difference(back.view(), image.view()).largest, 4) << width << " x " << height;
  }
}

TEST(Encoder, DoesNotOverflowOnHardEdges) {
  Image image(64, 24, PixelFormat::kGray);
  for (int i = 0; i < 64 * 24; ++i) {
    // Black and white blocks, then stripes, then a chequerboard: the largest DC steps and AC coefficients.
    const auto [x, y] = std::array{i % 64, i / 64};
    image.mutable_view().data[i] = (y < 8 ? x / 8 : y < 16 ? (x + 1) / 2 : x + y) % 2 == 0 ? 0 : 255;
  }
  for (int quality = 1; quality <= 100; ++quality) {
    const Image back =
        decode(encode(image.view(), {.quality = quality, .effort = 0}), {.strict = true}).image;
    EXPECT_LE(difference(back.view(), image.view()).largest, quality == 100 ? 1 : 127) << quality;
  }
}

TEST(Encoder, TakesSidesUpToJpegsLimit) {
  for (const Image& image : {gray_photo(65535, 1), gray_photo(1, 65535)}) {
    EncodeReport report;
    const Bytes jpeg = encode(image.view(), {.quality = 100, .restart_rows = 9}, &report);
    EXPECT_TRUE(mentions(report.warnings, "65500"));
    EXPECT_LE(difference(decode(jpeg, {.strict = true}).image.view(), image.view()).largest, 2);
  }
  EXPECT_TRUE(fails([] { encode(gray_photo(65536, 1).view()); }, ErrorKind::kOverLimit, "65535"));
  EXPECT_TRUE(fails([] { small_file({.execution = {.max_pixels = 99}}); }, ErrorKind::kOverLimit, "99"));
}

TEST(Encoder, CodesMoreEmptyBlocksThanOneRunHolds) {
  Image image(2048, 1040, PixelFormat::kGray);  // 33280 blocks
  std::fill_n(image.mutable_view().data, 2048 * 1040, 77);
  image.mutable_view().row(1039)[2047] = 255;
  EXPECT_TRUE(decodes_like(encode(image.view(), {.progressive = true}), encode(image.view())));
}

TEST(Encoder, UsesTheCallersTables) {
  std::vector<QuantTable> tables(3);
  for (int i = 0; i < 3 * 64; ++i) tables[i / 64][i % 64] = 2 + i;
  const Header header = read_header(small_file({.quality = 50, .quant_tables = tables}));
  for (int c = 0; c < 3; ++c) EXPECT_EQ(header.components[c].quant_table, tables[c]);
  EXPECT_EQ(read_header(small_file({.quality = 25, .quant_tables = tables})).components[0].quant_table[3],
            10);
}

TEST(Encoder, WarnsOfStepsThatBaselineCannotHold) {
  QuantTable coarse;
  coarse.fill(1000);
  EncodeReport report;
  const Bytes jpeg = encode(photo(8, 8).view(), {.quality = 50, .quant_tables = {coarse}}, &report);
  EXPECT_EQ(read_header(jpeg).components[0].quant_table[0], 255);
  EXPECT_TRUE(mentions(report.warnings, "limited to 255"));
}

TEST(Encoder, KeepsGreyGrey) {
  EncodeReport report;
  const Bytes jpeg = encode(gray_photo(9, 9).view(), {.subsampling = Subsampling::k444}, &report);
  EXPECT_EQ(read_header(jpeg).color_space, ColorSpace::kGray);
  EXPECT_EQ(report.subsampling, Subsampling::kGray);
}

TEST(Encoder, RefusesWrongUse) {
  const std::vector<EncodeOptions> wrong = {{.quality = 0},
                                            {.quality = 101},
                                            {.effort = 4},
                                            {.target_bytes = 1000, .target_psnr = 30},
                                            {.restart_rows = -1},
                                            {.quant_tables = std::vector<QuantTable>(4)},
                                            {.subsampling = static_cast<Subsampling>(5)},
                                            {.subsampling = static_cast<Subsampling>(-1)},
                                            {.tune = static_cast<Tune>(9)},
                                            {.color_space = static_cast<ColorSpace>(5)},
                                            {.precision = 16},
                                            {.sampling = {{5, 1}}},
                                            {.sampling = {{1, 0}}},
                                            {.execution = {.threads = -1}}};
  for (const EncodeOptions& options : wrong)
    EXPECT_TRUE(fails([&] { small_file(options); }, ErrorKind::kInvalid));
  EXPECT_TRUE(fails([] { encode({}); }, ErrorKind::kInvalid, "empty"));
  const uint8_t pixel = 0;
  for (const int format : {-1, 8}) {
    EXPECT_TRUE(fails(
        [&] {
          encode({&pixel, 1, 1, static_cast<PixelFormat>(format)});
        },
        ErrorKind::kUnsupported, "format"));
  }

  const Image image = photo(8, 9);
  Bytes file;
  const auto encoder_of = [&file](int height) {
    return Encoder(8, height, PixelFormat::kRgb, codec::sink_into(file));
  };
  EXPECT_TRUE(fails([&] { encoder_of(8).write_rows(image.view()); }, ErrorKind::kInvalid, "more rows"));
  EXPECT_TRUE(fails([&] { encoder_of(9).finish(); }, ErrorKind::kTruncated, "0 of 9"));
}

}  // namespace
}  // namespace octile::testing
