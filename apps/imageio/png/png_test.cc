#include <png.h>

#include "apps/imageio/image_writer.h"
#include "apps/imageio/read_testing.h"
#include "testimages/testimages.h"

namespace octile::app::samples {
namespace {

std::string text_chunk(const std::string& keyword, const std::string& text) {
  return png_chunk("tEXt", keyword + '\0' + text);
}

std::string profile_chunk(const std::string& profile) {
  return png_chunk("iCCP", raw({'p', 0, 0}) + deflated(profile));
}

TEST(PngInput, GreyOfEveryDepthStaysGrey) {
  EXPECT_EQ(read(Png{.width = 2, .depth = 1, .rows = {raw({0b01000000})}}.file()), (Values{0, 255}));
  EXPECT_EQ(read(Png{.width = 4, .depth = 2, .rows = {raw({0b00011011})}}.file()), (Values{0, 85, 170, 255}));
  EXPECT_EQ(read(Png{.width = 2, .depth = 4, .rows = {raw({0x1E})}}.file()), (Values{17, 238}));
  EXPECT_EQ(read(Png{.height = 2, .rows = {raw({9}), raw({200})}}.file()), (Values{9, 200}));
}

TEST(PngInput, SixteenBitsAreRoundedNotCut) {
  // 0x00FF is 0.99 of 255 and 0xFF00 is 254.008; 128 and 129 lie on either side of a half.
  const std::string row =
      big(0x00FF, 2) + big(0xFF00, 2) + big(128, 2) + big(129, 2) + big(0xFFFF, 2) + big(0, 2);
  EXPECT_EQ(read(Png{.width = 6, .depth = 16, .rows = {row}}.file()), (Values{1, 254, 0, 1, 255, 0}));
  EXPECT_EQ(read(Png{.width = 2, .depth = 16, .color_type = 2, .rows = {row}}.file()),
            (Values{1, 254, 0, 1, 255, 0}));
}

TEST(PngInput, PaletteGivesColourUnlessAllOfItIsGrey) {
  Png png = {.width = 2, .depth = 1, .color_type = 3, .rows = {raw({0x80})}};
  png.before_pixels = png_chunk("PLTE", raw({1, 2, 3, 4, 5, 6}));
  EXPECT_EQ(read(png.file()), (Values{4, 5, 6, 1, 2, 3}));
  png.before_pixels = png_chunk("PLTE", raw({7, 7, 7, 9, 9, 9}));
  EXPECT_EQ(read(png.file()), (Values{9, 7}));
  png.before_pixels = profile_chunk(empty_profile("RGB ")) + png.before_pixels;
  EXPECT_EQ(read(png.file()), (Values{9, 9, 9, 7, 7, 7}));
}

TEST(PngInput, InterlacedPassesAreWovenTogether) {
  const Png png = {.width = 3,
                   .height = 3,
                   .interlaced = true,
                   .rows = {raw({1}), raw({3}), raw({7, 9}), raw({2}), raw({8}), raw({4, 5, 6})}};
  EXPECT_EQ(read(png.file()), (Values{1, 2, 3, 4, 5, 6, 7, 8, 9}));
}

TEST(PngInput, TransparencyIsBlendedWithANote) {
  const std::string file =
      Png{.width = 3, .color_type = 6, .rows = {raw({1, 2, 3, 255, 0, 100, 200, 51, 9, 9, 9, 0})}}.file();
  EXPECT_EQ(read(file), (Values{1, 2, 3, 204, 224, 244, 255, 255, 255}));
  EXPECT_EQ(read(file, {.background = {10, 0, 0}}), (Values{1, 2, 3, 8, 20, 40, 10, 0, 0}));
  EXPECT_TRUE(contains(notes_on(file), "--background"));
  EXPECT_EQ(notes_on(Png{.color_type = 6, .rows = {raw({1, 2, 3, 255})}}.file()), "");
}

TEST(PngInput, TransparentGreyStaysGreyUnlessTheBackgroundIsColoured) {
  const std::string file = Png{.width = 2, .color_type = 4, .rows = {raw({40, 255, 40, 0})}}.file();
  EXPECT_EQ(read(file), (Values{40, 255}));
  EXPECT_EQ(read(file, {.background = {0, 0, 9}}), (Values{40, 40, 40, 0, 0, 9}));
}

TEST(PngInput, TrnsMakesAColourOrPaletteEntriesTransparent) {
  EXPECT_EQ(
      read(Png{.width = 2, .rows = {raw({5, 6})}, .before_pixels = png_chunk("tRNS", big(5, 2))}.file()),
      (Values{255, 6}));
  EXPECT_EQ(read(Png{.width = 2,
                     .color_type = 2,
                     .rows = {raw({1, 2, 3, 1, 2, 4})},
                     .before_pixels = png_chunk("tRNS", raw({0, 1, 0, 2, 0, 3}))}
                     .file()),
            (Values{255, 255, 255, 1, 2, 4}));
  const std::string tables = png_chunk("PLTE", raw({1, 2, 3, 4, 5, 6})) + png_chunk("tRNS", raw({0}));
  EXPECT_EQ(read(Png{.width = 2, .color_type = 3, .rows = {raw({0, 1})}, .before_pixels = tables}.file()),
            (Values{255, 255, 255, 4, 5, 6}));
}

TEST(PngInput, MetadataIsFoundBeforeAndAfterThePixels) {
  Png png;
  png.before_pixels = profile_chunk(empty_profile("GRAY")) +
                      png_chunk("pHYs", big(11811, 4) + big(2835, 4) + raw({1})) +
                      text_chunk("Comment", "caf\xE9") + text_chunk("Software", "not a comment");
  png.after_pixels = png_chunk("eXIf", exif_with_orientation(1)) +
                     png_chunk("zTXt", "comment" + raw({0, 0}) + deflated("late")) +
                     png_chunk("iTXt", "XML:com.adobe.xmp" + raw({0, 1, 0, 0, 0}) + deflated("<x/>"));
  const Metadata metadata = loaded(png.file()).metadata;
  EXPECT_EQ(text_of(metadata.icc_profile), empty_profile("GRAY"));
  EXPECT_EQ(text_of(metadata.exif), exif_with_orientation(1));
  EXPECT_EQ(metadata.xmp, "<x/>");
  EXPECT_EQ(joined(metadata.comments, "|"), "caf\xC3\xA9|late");
  EXPECT_TRUE(metadata.density == (Density{Density::Unit::kPerInch, 300, 72}));
  EXPECT_EQ(warnings_on(png.file()), "");
}

TEST(PngInput, NumbersThatMeanSrgbOrNothingGiveNoProfile) {
  for (const std::string& chunks :
       {png_chunk("gAMA", big(45455, 4)), png_chunk("gAMA", big(0, 4)), png_chunk("gAMA", big(1, 4)),
        png_chunk("sRGB", raw({0})) + png_chunk("gAMA", big(100000, 4)),
        png_chunk("cHRM", std::string(32, 0))}) {
    const Png png = {.color_type = 2, .rows = {raw({1, 2, 3})}, .before_pixels = chunks};
    EXPECT_TRUE(loaded(png.file()).metadata == Metadata{});
  }
}

TEST(PngInput, ExifIsFoundInImageMagicksOldTextChunk) {
  const std::string chunk = text_chunk("Raw profile type exif", "\nexif\n      10\n457869660000\n4d4d002a\n");
  EXPECT_EQ(text_of(loaded(Png{.after_pixels = chunk}.file()).metadata.exif), raw({'M', 'M', 0, 42}));
}

TEST(PngInput, BadMetadataNeverCostsPixels) {
  std::string bad_checksum = text_chunk("Comment", "x");
  bad_checksum.back() ^= 1;
  for (const std::string& chunk :
       {bad_checksum, profile_chunk(empty_profile("CMYK")), profile_chunk("no profile"),
        png_chunk("iCCP", raw({'p', 0, 0, 1, 2})), png_chunk("eXIf", "??"), png_chunk("pHYs", "a"),
        profile_chunk(std::string(33 << 20, 0))}) {
    const LoadedImage image = loaded(Png{.rows = {raw({77})}, .before_pixels = chunk}.file());
    EXPECT_EQ(values_of(image.image.view()), Values{77});
    EXPECT_TRUE(image.metadata == Metadata{});
    EXPECT_TRUE(contains(joined(image.report.warnings, ""), "dropped"));
  }
}

TEST(PngInput, DamagedPixelsFailButAMissingEndDoesNot) {
  std::string file = Png{.rows = {raw({77})}}.file();
  constexpr size_t kEndChunkBytes = 12;
  file.resize(file.size() - kEndChunkBytes);
  EXPECT_EQ(read(file), Values{77});
  EXPECT_TRUE(contains(warnings_on(file), "cut short"));
  file.back() ^= 1;
  EXPECT_TRUE(refused(file, ErrorKind::kInvalid, "CRC"));
}

TEST(PngInput, EachOrientationIsTurnedUpright) {
  const Values upright[] = {{1, 2, 3, 4, 5, 6}, {3, 2, 1, 6, 5, 4}, {6, 5, 4, 3, 2, 1}, {4, 5, 6, 1, 2, 3},
                            {1, 4, 2, 5, 3, 6}, {4, 1, 5, 2, 6, 3}, {6, 3, 5, 2, 4, 1}, {3, 6, 2, 5, 1, 4}};
  for (int orientation = 1; orientation <= 8; ++orientation) {
    const Png png = {.width = 3,
                     .height = 2,
                     .rows = {raw({1, 2, 3}), raw({4, 5, 6})},
                     .before_pixels = png_chunk("eXIf", exif_with_orientation(orientation))};
    EXPECT_EQ(read(png.file()), upright[orientation - 1]) << orientation;
  }
}

Bytes written_png(ImageView image, PngCompression compression, int threads, int band_rows) {
  Bytes file;
  const auto writer = make_png_writer(
      {image.width, image.height, image.format}, {}, compression, {.threads = threads},
      [&](std::span<const uint8_t> bytes) { file.insert(file.end(), bytes.begin(), bytes.end()); });
  for (int y = 0; y < image.height; y += band_rows)
    writer->write_rows(image.rows(y, std::min(band_rows, image.height - y)));
  writer->finish();
  return file;
}

TEST(PngInput, AnAnimationGivesItsStillPictureWithANote) {
  const std::string two_frames = png_chunk("acTL", raw({0, 0, 0, 2, 0, 0, 0, 0}));
  const std::string file = Png{.rows = {raw({77})}, .before_pixels = two_frames}.file();
  EXPECT_EQ(read(file), Values{77});
  EXPECT_TRUE(contains(notes_on(file), "animation"));
}

Bytes rgb_read_by_libpng(const Bytes& file) {
  png_image reader = {};
  reader.version = PNG_IMAGE_VERSION;
  if (!png_image_begin_read_from_memory(&reader, file.data(), file.size())) return {};
  Bytes pixels(PNG_IMAGE_SIZE(reader));
  const bool is_read = png_image_finish_read(&reader, nullptr, pixels.data(), 0, nullptr);
  return is_read && reader.warning_or_error == 0 ? pixels : Bytes();
}

TEST(PngOutput, LibpngReadsBackEverySliceWhateverTheThreadsAndBands) {
  const Image image = testimages::text(1001, 800);  // Ten slices, and on two threads more than one band
  const Bytes fast = written_png(image.view(), PngCompression::kFast, 1, 800);
  EXPECT_TRUE(written_png(image.view(), PngCompression::kFast, 3, 37) == fast);
  const Bytes small = written_png(image.view(), PngCompression::kSmall, 2, 100);
  EXPECT_LT(small.size(), fast.size() * 3 / 4);
  const ImageView view = image.view();
  const Bytes pixels(view.data, view.data + view.row_bytes() * view.height);
  EXPECT_TRUE(rgb_read_by_libpng(fast) == pixels);
  EXPECT_TRUE(rgb_read_by_libpng(small) == pixels);
  for (const int threads : {1, 2}) {
    const LoadedImage back =
        loaded(std::string(text_of(threads == 1 ? fast : small)), {.execution = {.threads = threads}});
    EXPECT_TRUE(to_pnm(back.image.view()) == to_pnm(image.view()));
    EXPECT_TRUE(back.report.warnings.empty());
  }
}

TEST(PngOutput, SixteenBitsKeepEveryBit) {
  const std::vector<uint16_t> samples = {0x0102, 0xFFFE, 0x8000, 7, 0, 0xABCD, 1, 2, 3, 4, 5, 6};
  const Bytes file = to_png({reinterpret_cast<const uint8_t*>(samples.data()), 2, 2, PixelFormat::kRgb16});
  png_image reader = {};
  reader.version = PNG_IMAGE_VERSION;
  ASSERT_TRUE(png_image_begin_read_from_memory(&reader, file.data(), file.size()));
  ASSERT_EQ(reader.format, PNG_FORMAT_LINEAR_RGB);
  std::vector<uint16_t> back(samples.size());
  ASSERT_TRUE(png_image_finish_read(&reader, nullptr, back.data(), 0, nullptr));
  EXPECT_EQ(back, samples);
}

TEST(PngOutput, MetadataComesBack) {
  const std::string profile = empty_profile("RGB ");
  const std::string exif = exif_with_orientation(1);
  Metadata metadata = {{profile.begin(), profile.end()},
                       {exif.begin(), exif.end()},
                       "<x>\xC3\xA9</x>",
                       {},
                       {"plain", "\xE5\x86\x99"},
                       {}};
  for (const Density density :
       {Density{Density::Unit::kPerInch, 72, 300}, Density{Density::Unit::kPerCentimetre, 118, 28},
        Density{Density::Unit::kAspectRatio, 4, 3}}) {
    metadata.density = density;
    const Bytes file = to_png(testimages::gradients(4, 4).view(), PngCompression::kFast, metadata);
    EXPECT_TRUE(loaded(std::string(text_of(file))).metadata == metadata) << density.x;
  }
}

}  // namespace
}  // namespace octile::app::samples
