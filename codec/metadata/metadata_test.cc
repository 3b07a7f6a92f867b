#include "codec/testing/metadata_expectations.h"

namespace octile::testing {
namespace {

constexpr int kExifMarker = marker::kApp0 + 1;
constexpr int kProfileMarker = marker::kApp0 + 2;
constexpr size_t kChunkNumberAt = 12;

Metadata full_metadata() {
  return {.icc_profile = profile_for("RGB ", 140000),
          .exif = exif_with(1),
          .xmp = "<x:xmpmeta/>",
          .extended_xmp = {bytes_of("first"), bytes_of("second")},
          .comments = {"one", std::string("\xFF\xD9\0", 3)},
          .density = Density{Density::Unit::kPerCentimetre, 300, 118},
          .iptc = joined(bytes_of("8BIM"), Bytes(70000, 'r')),
          .other_segments = {{12, bytes_of("Ducky")}, {1, joined(bytes_of({"Exif\0\0", 6}), exif_with(3))}}};
}

/// Whether the pixels are untouched, and the one warning is about `what`.
AssertionResult costs_only_a_warning(const FileParts& file, std::string_view what) {
  const std::vector<std::string> warnings = decode(file.file(), {.strict = true}).report.warnings;
  if (warnings.size() != 1 || !mentions(warnings, what))
    return AssertionFailure() << "no warning of " << what;
  return decodes_like(file.file(), small_file());
}

TEST(Metadata, SurvivesEncodingAndDecoding) {
  const Bytes jpeg = small_file({.metadata = full_metadata()});
  EXPECT_TRUE(decode(jpeg).metadata == full_metadata());
  EXPECT_TRUE(decodes_like(jpeg, small_file()));
  EXPECT_EQ(FileParts(jpeg).count(kProfileMarker), 3);
}

TEST(Metadata, StartsTheFileAsJfifAsks) {
  const Bytes jpeg = small_file({.metadata = full_metadata()});
  const Bytes start = {0xFF, 0xD8, 0xFF, 0xE0, 0, 16, 'J', 'F', 'I', 'F', 0, 1, 1, 2, 1, 44, 0, 118, 0, 0};
  EXPECT_EQ(Bytes(jpeg.begin(), jpeg.begin() + 20), start);
}

TEST(Metadata, JoinsShuffledProfileChunks) {
  FileParts file(small_file({.metadata = full_metadata()}));
  std::iter_swap(file.find(kProfileMarker, 0), file.find(kProfileMarker, 2));
  EXPECT_TRUE(read_header(file.file()).metadata == full_metadata());
}

TEST(Metadata, DropsAFaultyProfile) {
  std::vector<FileParts> files(6, FileParts(small_file({.metadata = full_metadata()})));
  files[0].parts.erase(files[0].find(kProfileMarker, 1));
  files[1].find(kProfileMarker, 1)->payload[kChunkNumberAt] = 1;
  files[2].find(kProfileMarker, 1)->payload[kChunkNumberAt + 1] = 0;
  files[3].find(kProfileMarker, 2)->payload.pop_back();
  files[4].find(kProfileMarker)->payload[kChunkNumberAt + 2 + 36] = '?';
  std::ranges::copy(bytes_of("CMYK"), &files[5].find(kProfileMarker)->payload[kChunkNumberAt + 2 + 16]);
  for (const FileParts& file : files) {
    EXPECT_TRUE(read_header(file.file()).metadata.icc_profile.empty());
    EXPECT_TRUE(costs_only_a_warning(file, "colour profile"));
  }
}

TEST(Metadata, LeavesOutAProfileThatDoesNotFitThePixels) {
  const Bytes jpeg = small_file({.metadata = full_metadata()});
  EXPECT_TRUE(decode(jpeg, {.format = PixelFormat::kGray}).metadata.icc_profile.empty());
  EncodeReport report;
  const Bytes gray = encode(gray_photo(8, 8).view(), {.metadata = full_metadata()}, &report);
  EXPECT_EQ(FileParts(gray).count(kProfileMarker), 0);
  EXPECT_TRUE(mentions(report.warnings, "colour profile"));
}

TEST(Metadata, DropsExifThatIsCutAnywhere) {
  // The last four bytes only link to another directory.
  for (size_t size = 0; size < exif_with(6).size() - 4; ++size) {
    FileParts file(small_file({.metadata = {.exif = exif_with(6)}}));
    file.find(kExifMarker)->payload.resize(6 + size);
    EXPECT_TRUE(read_header(file.file()).metadata.exif.empty()) << size;
    EXPECT_TRUE(costs_only_a_warning(file, "Exif")) << size;
  }
}

TEST(Metadata, KeepsOnlyTheOrientationOfSplitExif) {
  FileParts file(small_file({.metadata = {.exif = exif_with(6)}}));
  file.insert_before(marker::kDqt, {kExifMarker, bytes_of({"Exif\0\0the rest", 14})});
  const Decoded decoded = decode(file.file(), {.orient = false});
  EXPECT_EQ(decoded.metadata.orientation(), 6);
  EXPECT_LT(decoded.metadata.exif.size(), exif_with(6).size());
  EXPECT_TRUE(mentions(decoded.report.warnings, "Exif"));
}

TEST(Metadata, WarnsOfWhatJpegCannotHold) {
  Metadata large = {
      .exif = exif_with(8), .xmp = std::string(70000, 'x'), .comments = {std::string(70000, 'c')}};
  large.exif.resize(70000);
  EncodeReport report;
  const Metadata kept = read_header(encode(photo(8, 8).view(), {.metadata = large}, &report)).metadata;
  EXPECT_TRUE(mentions(report.warnings, "Exif") && mentions(report.warnings, "XMP"));
  EXPECT_EQ(kept.orientation(), 8);
  EXPECT_EQ(kept.xmp, "");
  EXPECT_TRUE(kept.comments.at(0) + kept.comments.at(1) == large.comments[0]);
}

TEST(Metadata, FitsLargeExifByDroppingPreviewsFirst) {
  const auto fitted = [](const Bytes& exif, std::string_view lost) {
    EncodeReport report;
    const Bytes jpeg = encode(photo(8, 8).view(), {.metadata = {.exif = exif}}, &report);
    EXPECT_TRUE(report.warnings.size() == 1 && report.warnings[0].ends_with(lost)) << report.warnings.at(0);
    return read_header(jpeg).metadata.exif;
  };
  const Tag artist = text_tag(0x13B, "exif-artist");
  const Tag note = {0x8769, 4, {}, {{0x927C, 7, bytes_of("a note with offsets")}}};
  const Bytes thumbnail = joined(small_file(), Bytes(70000, 't'));
  EXPECT_TRUE(codec::as_text(fitted(exif_of({artist, note}, thumbnail), "loses its thumbnail"))
                  .starts_with(codec::as_text(exif_of({artist, note}))));

  const Bytes large = exif_of({artist, note, {0xC4A5, 7, Bytes(70000, 'v')}}, thumbnail);
  const Bytes small = fitted(large, "its thumbnail and its tag 50341");
  EXPECT_TRUE(holds_text(small, "exif-artist"));
  EXPECT_EQ(codec::as_text(small).find("a note"), codec::as_text(large).find("a note"));
}

TEST(Metadata, TakesExifWithItsSignature) {
  const Metadata given = {.exif = joined(bytes_of({"Exif\0\0", 6}), exif_with(6))};
  EXPECT_EQ(given.orientation(), 6);
  EXPECT_EQ(read_header(small_file({.metadata = given})).metadata.exif, exif_with(6));
}

TEST(Metadata, DropsADensityOfZeroAndRefusesAnUnknownUnit) {
  EncodeReport report;
  const Bytes jpeg = encode(photo(45, 70).view(),
                            {.metadata = {.density = Density{Density::Unit::kPerInch, 0, 72}}}, &report);
  EXPECT_TRUE(jpeg == small_file() && mentions(report.warnings, "density"));
  EXPECT_TRUE(fails([] { small_file({.metadata = {.density = Density{static_cast<Density::Unit>(3)}}}); },
                    ErrorKind::kInvalid, "unit"));
}

TEST(Metadata, PassesADensityBetweenExifAndJfif) {
  const Metadata camera = read_header(photo_file({.exif = true})).metadata;
  EXPECT_EQ(camera.density, (Density{Density::Unit::kPerInch, 300, 200}));
  EXPECT_EQ(number_behind(small_file({.metadata = camera}), "JFIF", 8), 300 << 16 | 200);

  // An RGB file has no JFIF segment.
  const Bytes rgb = small_file(
      {.metadata = {.exif = exif_with(6), .density = camera.density}, .color_space = ColorSpace::kRgb});
  EXPECT_EQ(read_header(rgb).metadata.density, camera.density);
  EXPECT_EQ(read_header(rgb).metadata.orientation(), 6);
}

TEST(Metadata, AddsAnOrientationWithoutMovingAnyValue) {
  const Bytes before = exif_of({text_tag(0x13B, "exif-artist")}, small_file());
  Metadata metadata = {.exif = before};
  metadata.set_orientation(5);
  EXPECT_EQ(metadata.orientation(), 5);
  EXPECT_TRUE(std::equal(before.begin() + 26, before.end(), metadata.exif.begin() + 26));
  EXPECT_EQ(metadata.parts().at(1).name, "Exif thumbnail");
}

TEST(Metadata, DescribesATurnedPictureAsUpright) {
  const Metadata stored = {.exif = exif_with(6),
                           .xmp = "<a tiff:Orientation=\"6\"/><tiff:Orientation>6</tiff:Orientation>",
                           .density = Density{Density::Unit::kPerInch, 100, 200}};
  const Metadata shown = decode(small_file({.metadata = stored})).metadata;
  EXPECT_EQ(shown.exif, exif_with(1));
  EXPECT_EQ(shown.xmp, "<a tiff:Orientation=\"1\"/><tiff:Orientation>1</tiff:Orientation>");
  EXPECT_TRUE(shown.density == (Density{Density::Unit::kPerInch, 200, 100}));
}

TEST(Metadata, TakesAnImpossibleOrientationAsUpright) {
  EXPECT_EQ(Metadata{.exif = exif_with(0)}.orientation(), 1);
  EXPECT_EQ(Metadata{.exif = exif_with(9)}.orientation(), 1);
  EXPECT_TRUE(fails([] { Metadata().set_orientation(9); }, ErrorKind::kInvalid));
}

TEST(Metadata, StrippingKeepsTheOrientation) {
  Metadata metadata = full_metadata();
  metadata.set_orientation(7);
  metadata.strip({.exif = true, .xmp = true, .icc = true, .comments = true, .others = true});
  Metadata expected = {.density = full_metadata().density};
  expected.set_orientation(7);
  EXPECT_TRUE(metadata == expected);
  EXPECT_EQ(metadata.orientation(), 7);
}

}  // namespace
}  // namespace octile::testing
