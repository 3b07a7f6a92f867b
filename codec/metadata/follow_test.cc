#include "codec/testing/metadata_expectations.h"
#include "octile/edit.h"

namespace octile::testing {
namespace {

Metadata followed(const PhotoRecipe& recipe, PictureChange change, std::vector<std::string>& warnings) {
  Metadata metadata = read_metadata(photo_file(recipe));
  change.width = kPhotoWidth;
  change.height = kPhotoHeight;
  metadata.follow(change, warnings);
  return metadata;
}

/// Its size and the greys at its corners, clockwise from the top left. The scene's are 30, 90, 210 and 150.
std::string corners_of(std::span<const uint8_t> jpeg) {
  const Decoded decoded = decode(jpeg, {.format = PixelFormat::kGray, .orient = false});
  const ImageView view = decoded.image.view();
  std::string text = std::to_string(view.width) + "x" + std::to_string(view.height);
  for (const auto& [x, y] :
       {std::pair{0, 0}, {view.width - 1, 0}, {view.width - 1, view.height - 1}, {0, view.height - 1}})
    text += " " + std::to_string((view.row(y)[x] + 15) / 30 * 30);
  return text;
}

std::span<const uint8_t> thumbnail_in(const Bytes& exif) {
  return std::span(exif).subspan(tag_value(exif, 0x201, 4), tag_value(exif, 0x202, 4));
}

TEST(Following, ATurnTakesEveryTagAndPictureAlong) {
  OCTILE_NEEDS_EXPAT();
  PhotoRecipe recipe = recipe_of_everything();
  recipe.orientation = 6;
  std::vector<std::string> warnings;
  const Metadata turned = followed(recipe, {.turn = 6, .orientation = 1}, warnings);
  EXPECT_EQ(warnings, std::vector<std::string>());
  EXPECT_EQ(turned.orientation(), 1);
  EXPECT_EQ(tag_value(turned.exif, 0xA002, 4), 64);
  EXPECT_EQ(tag_value(turned.exif, 0xA003, 3), 96);
  EXPECT_EQ(turned.density, (Density{Density::Unit::kPerInch, 200, 300}));
  EXPECT_TRUE(holds_text(turned.exif, codec::as_text(number_tag(0, 5, {200, 1, 300, 1}).value)));
  EXPECT_TRUE(holds_text(turned.exif,
                         codec::as_text(number_tag(0, 3, {48, 24, 8, 12}).value)));  // The subject's area
  for (const char* text : {"PixelXDimension='64'", ">96</exif:PixelY",
                           R"(a:x="0.875000" a:y="0.250000" a:w="0.100000" a:h="0.200000")"})
    EXPECT_TRUE(holds_text(codec::as_bytes(turned.xmp), text)) << text;
  EXPECT_TRUE(holds_text(
      turned.iptc, codec::as_text(joined(big_endian(1 << 22), big_endian(7 << 21)))));  // The path's knot

  EXPECT_EQ(corners_of(thumbnail_in(turned.exif)), "32x48 150 30 90 210");
  EXPECT_EQ(corners_of(turned.trailer.at(0).bytes), "32x48 150 30 90 210");
  EXPECT_EQ(corners_of(turned.trailer.at(1).bytes), "64x96 150 30 90 210");
  EXPECT_EQ(corners_of(turned.trailer.at(2).bytes), "32x48 150 30 90 210");
  // It is shown as it was before, and so is the clip.
  EXPECT_TRUE(turned.trailer.at(4) == read_metadata(photo_file(recipe)).trailer.at(4));
  EXPECT_TRUE(points_true(small_file({.metadata = turned})));
}

TEST(Following, ACropCutsThePicturesAndDropsWhatCouldShowTheRest) {
  OCTILE_NEEDS_EXPAT();
  std::vector<std::string> warnings;
  const Metadata cut = followed(recipe_of_everything(), {.region = Region{48, 16, 48, 32}}, warnings);
  EXPECT_EQ(corners_of(thumbnail_in(cut.exif)), "24x16 90 90 210 210");
  ASSERT_EQ(cut.trailer.size(), 3);
  EXPECT_EQ(corners_of(cut.trailer[0].bytes), "24x16 90 90 210 210");
  EXPECT_EQ(tag_value(cut.exif, 0xA002, 4), 48);
  EXPECT_FALSE(holds_text(codec::as_bytes(cut.xmp), "Face") || holds_text(cut.exif, "\x92\x14"));
  EXPECT_TRUE(mentions(warnings, "clip") && mentions(warnings, "unknown trailer") &&
              mentions(warnings, "region"));
  EXPECT_TRUE(points_true(small_file({.metadata = cut})));
}

TEST(Following, AnEditMovesTheBlocksOfAGainMapThatFitsItsGrid) {
  OCTILE_NEEDS_EXPAT();
  const Bytes before = photo_file({.exif = true, .manifest = true, .gain_map = true});
  const Edited turned = edit(before, {.rotate = 90});
  EXPECT_TRUE(points_true(turned.jpeg) && mentions(turned.report.warnings, "C2PA"));
  const Metadata metadata = read_metadata(turned.jpeg);
  EXPECT_EQ(tag_value(metadata.exif, 0xA002, 4), 64);
  EXPECT_EQ(corners_of(thumbnail_in(metadata.exif)), "32x48 150 30 90 210");
  EXPECT_EQ(corners_of(metadata.trailer.at(0).bytes), "32x48 150 30 90 210");
  const auto gain_map_of = [](const Bytes& jpeg) {
    return read_coefficients(read_metadata(jpeg).trailer.at(0).bytes).planes;
  };
  EXPECT_TRUE(same_planes(gain_map_of(edit(turned.jpeg, {.rotate = 270}).jpeg), gain_map_of(before)));
}

TEST(Following, ACroppedThumbnailHidesNothingBeyondItsEdge) {
  // The cut is just left of the scene's middle, within a block of the thumbnail.
  const Bytes jpeg = edit(photo_file({.exif = true}), {.crop = Region{0, 0, 40, 32}}).jpeg;
  FileParts thumbnail(thumbnail_in(read_metadata(jpeg).exif));
  thumbnail.set_size(32, 16);
  EXPECT_EQ(corners_of(thumbnail.file()), "32x16 30 30 30 30");
}

TEST(Following, APreviewInAMakersSegmentsGoesWithAllOfThem) {
  Metadata metadata = {.other_segments = {{3, joined(bytes_of("Maker "), small_file())},
                                          {3, bytes_of("more")},
                                          {5, bytes_of("notes")}}};
  std::vector<std::string> warnings;
  metadata.follow({.width = 8, .height = 8, .turn = 3}, warnings);
  ASSERT_EQ(metadata.other_segments.size(), 1);
  EXPECT_EQ(metadata.other_segments[0].number, 5);
  EXPECT_TRUE(mentions(warnings, "APP3"));
}

TEST(Following, AThumbnailLosesItsBarsWhenItIsCropped) {
  Metadata metadata = {.exif = exif_of({}, encode(photo_scene(64, 64).view()))};
  std::vector<std::string> warnings;
  metadata.follow({.width = 400, .height = 200, .region = Region{0, 0, 200, 200}}, warnings);
  EXPECT_EQ(corners_of(thumbnail_in(metadata.exif)), "32x32 30 30 150 150");
}

TEST(Following, AClipTurnsWithWhatTheViewerSees) {
  constexpr uint32_t kOne = 1 << 16;
  std::vector<std::string> warnings;
  const Bytes clip = followed({.clip = true}, {.turn = 6}, warnings).trailer.at(0).bytes;
  const Bytes matrix = number_tag(0, 4, {0, kOne, 0, 0 - kOne, 0, 0, kPhotoHeight * kOne, 0}).value;
  EXPECT_TRUE(holds_text(clip, codec::as_text(matrix)));
  EXPECT_TRUE(followed({.clip = true}, {.turn = 2}, warnings).trailer.empty() && mentions(warnings, "clip"));
}

TEST(Following, AScaledPictureKeepsItsSizeOnPaper) {
  const Metadata half = decode(photo_file({.exif = true}), {.scale_eighths = 4}).metadata;
  EXPECT_EQ(half.density, (Density{Density::Unit::kPerInch, 150, 100}));
  EXPECT_EQ(tag_value(half.exif, 0xA002, 4), 48);
  EXPECT_TRUE(holds_text(half.exif, codec::as_text(number_tag(0, 5, {150, 1, 100, 1}).value)));
  EXPECT_EQ(corners_of(thumbnail_in(half.exif)), "48x32 30 90 210 150");
}

TEST(Following, TheDecoderDescribesTheRegionThatItDelivers) {
  const Metadata part =
      decode(photo_file({.orientation = 8, .exif = true}), {.crop = Region{0, 0, 64, 32}}).metadata;
  EXPECT_EQ(tag_value(part.exif, 0xA003, 3), 32);
  EXPECT_EQ(corners_of(thumbnail_in(part.exif)), "32x16 90 210 210 90");
}

TEST(Following, AThumbnailThatIsDamagedOrClaimsAHugeSizeGoes) {
  FileParts huge(small_file());
  huge.set_size(20000, 20000);
  for (const Bytes& thumbnail : {huge.file(), Bytes{0xFF, 0xD8, 0xFF, 1, 2, 3}}) {
    const Decoded decoded =
        decode(small_file({.metadata = {.exif = exif_of({number_tag(0x112, 3, {3})}, thumbnail)}}));
    EXPECT_TRUE(mentions(decoded.report.warnings, "thumbnail") && !decoded.report.damaged);
    EXPECT_FALSE(holds_text(decoded.metadata.exif, "\xFF\xD8"));
  }
}

TEST(Following, RefusesAChangeThatCannotBe) {
  std::vector<std::string> warnings;
  for (const PictureChange& change :
       {PictureChange{}, {8, 8, 0}, {8, 8, 1, 9}, {8, 8, 1, 1, Region{4, 0, 5, 1}}})
    EXPECT_TRUE(fails([&] { Metadata().follow(change, warnings); }, ErrorKind::kInvalid));
}

}  // namespace
}  // namespace octile::testing
