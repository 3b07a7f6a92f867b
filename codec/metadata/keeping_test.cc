// For any mix of metadata and any command, each item is kept, or was asked to go, or is named in a warning.

#include <random>

#include "codec/testing/kept_items.h"
#include "codec/testing/metadata_expectations.h"
#include "codec/testing/properties.h"

namespace octile::testing {
namespace {

Bytes run_command(int command, const Bytes& jpeg, const Strip& strip, std::vector<std::string>& warnings) {
  if (command == 0) {
    const Optimized optimized = optimize(jpeg, {.strip = strip});
    warnings = optimized.report.warnings;
    return optimized.jpeg;
  }
  if (command == 1) return encoded_again(jpeg, strip, warnings);
  if (command >= 3) {
    EditOptions options = {.gray = command == 5, .auto_orient = command == 3, .rotate = 180, .strip = strip};
    if (command == 4) options.crop = Region{16, 16, 70, 41};
    const Edited edited = edit(jpeg, options);
    warnings = edited.report.warnings;
    return edited.jpeg;
  }
  Coefficients coefficients = read_coefficients(jpeg);
  coefficients.header.metadata.strip(strip, warnings);
  return write_coefficients(coefficients, false, {}, &warnings);
}

TEST(Keeping, EachItemIsKeptOrWasAskedToGoOrIsNamed) {
  OCTILE_NEEDS_EXPAT();
  constexpr int kCommands = 6;
  for (uint32_t seed = 0; seed < 180; ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    std::mt19937 random(seed);
    const PhotoRecipe recipe = random_recipe(random);
    const Strip strip = random_strip(random);
    const Bytes before = photo_file(recipe);
    ASSERT_TRUE(points_true(before));

    std::vector<std::string> warnings;
    const Bytes after = run_command(static_cast<int>(seed % kCommands), before, strip, warnings);
    for (const KeptItem& item : kept_items) {
      if (!(recipe.*item.is_there)) continue;
      if (item.was_asked_to_go(strip)) {
        EXPECT_FALSE(holds_text(after, item.text)) << item.text;
      } else {
        EXPECT_TRUE(holds_text(after, item.text) || mentions(warnings, item.name)) << item.text;
      }
    }
    EXPECT_FALSE(strip.gps && holds_place(after));
    EXPECT_TRUE(after == before || !holds_text(after, "signed-claim"));
    EXPECT_TRUE(points_true(after));
    const Decoded shown = decode(after);
    EXPECT_TRUE(seed % kCommands == 4 || shown.image.width() == decode(before).image.width());
    EXPECT_EQ(shown.metadata.density, decode(before).metadata.density);
  }
}

TEST(Keeping, NothingIsLostOrNamedWhereNothingMustGo) {
  PhotoRecipe recipe = recipe_of_everything();
  recipe.manifest = false;
  const Bytes before = photo_file(recipe);
  for (int command = 0; command < 3; ++command) {
    std::vector<std::string> warnings;
    const Bytes after = run_command(command, before, {}, warnings);
    EXPECT_EQ(warnings, std::vector<std::string>());
    EXPECT_NE(after.size(), before.size());
    EXPECT_TRUE(points_true(after));
    EXPECT_TRUE(read_metadata(after).trailer == read_metadata(before).trailer);
    for (const KeptItem& item : kept_items)
      EXPECT_EQ(holds_text(after, item.text), recipe.*item.is_there) << item.text;
  }
}

TEST(Keeping, BrokenMetadataNeverCostsPixelsOrKeepsAPlace) {
  const Bytes sound = photo_file(recipe_of_everything());
  std::mt19937 random(1);
  for (int trial = 0; trial < 60; ++trial) {
    Bytes jpeg = sound;
    for (int i = 0; i < 12; ++i) jpeg[random() % jpeg.size()] = random() % 256;
    Strip strip = random_strip(random);
    strip.gps |= trial % 2 == 0;
    EXPECT_NO_THROW(
        check_metadata(jpeg, strip, {.width = kPhotoWidth, .height = kPhotoHeight, .turn = 1 + trial % 8}))
        << trial;
  }
}

TEST(Keeping, MetadataAfterTheFirstScanIsCarriedOrNamed) {
  FileParts file(small_file({.progressive = true}));
  file.insert_before(marker::kSos, {marker::kCom, bytes_of("late")}, 1);
  EXPECT_TRUE(mentions(decode(file.file()).report.warnings, "after the first scan"));
  EXPECT_EQ(read_header(edit(file.file(), {.gray = true}).jpeg).metadata.comments,
            std::vector<std::string>{"late"});
}

TEST(Keeping, OptimizeLeavesASignedFileUnlessSomethingIsStripped) {
  const Bytes jpeg = photo_file({.exif = true, .manifest = true});
  for (const Strip& strip : {Strip(), Strip{.comments = true}}) {
    const Optimized left = optimize(jpeg, {.strip = strip});
    EXPECT_TRUE(!left.changed && left.jpeg == jpeg && mentions(left.report.warnings, "C2PA"));
  }
  const Optimized asked = optimize(jpeg, {.strip = {.c2pa = true}});
  EXPECT_TRUE(asked.changed && asked.report.warnings.empty() && !holds_text(asked.jpeg, "signed-claim"));
  const Optimized forced = optimize(jpeg, {.strip = {.gps = true}});
  EXPECT_TRUE(!holds_place(forced.jpeg) && mentions(forced.report.warnings, "C2PA"));
}

TEST(Keeping, AManifestOnAServerCountsAsASignatureToo) {
  OCTILE_NEEDS_EXPAT();
  const auto file_with = [](const std::string& address) {
    FileParts file(small_file({.effort = 0}));
    const std::string xmp =
        xmp_of(R"(xmlns:d="http://purl.org/dc/terms/" d:note="kept" d:provenance=")" + address + '"');
    file.insert_before(
        marker::kDqt,
        {marker::kApp0 + 1, joined(bytes_of({"http://ns.adobe.com/xap/1.0/\0", 29}), bytes_of(xmp))});
    return file.file();
  };
  const Bytes jpeg = file_with("https://example.com/manifests/1");
  EXPECT_TRUE(!optimize(jpeg).changed && mentions(optimize(jpeg).report.warnings, "C2PA"));
  const Edited edited = edit(jpeg, {.gray = true});
  EXPECT_TRUE(mentions(edited.report.warnings, "C2PA") && holds_text(edited.jpeg, "kept") &&
              !holds_text(edited.jpeg, "provenance"));
  EXPECT_TRUE(optimize(file_with("https://example.com/history")).changed);
}

TEST(Keeping, MetadataWithoutItsTrailerNoLongerNamesIt) {
  OCTILE_NEEDS_EXPAT();
  const Decoded decoded = decode(photo_file({.xmp = true, .gain_map = true, .clip = true}));
  EncodeReport report;
  const Bytes jpeg = encode(decoded.image.view(), {.metadata = decoded.metadata}, &report);
  EXPECT_TRUE(mentions(report.warnings, "gain map") && holds_text(jpeg, "xmp-creator"));
  for (const char* name : {"MPF", "hdrgm", "Container", "MotionPhoto"})
    EXPECT_FALSE(holds_text(jpeg, name)) << name;
}

TEST(Keeping, TheCallersOwnAttachmentsAreIndexed) {
  OCTILE_NEEDS_EXPAT();
  Metadata metadata = read_metadata(photo_file({.gain_map = true, .second_picture = true, .clip = true}));
  metadata.other_segments.clear();
  for (Attachment& attachment : metadata.trailer) attachment.links.reset();
  const Bytes jpeg = small_file({.metadata = metadata});
  EXPECT_TRUE(points_true(jpeg));
  EXPECT_EQ(tag_value(jpeg, 0xB001, 4), 3);
}

TEST(Keeping, ATargetSizeCountsTheTrailer) {
  const Metadata metadata = read_metadata(photo_file({.second_picture = true}));
  const Bytes jpeg = encode(photo(96, 96).view(), {.target_bytes = 3000, .metadata = metadata});
  EXPECT_TRUE(jpeg.size() <= 3000 && jpeg.size() > 2700 && points_true(jpeg)) << jpeg.size();
}

TEST(Keeping, AStaleIndexIsMadeRight) {
  Bytes jpeg = photo_file({.second_picture = true});
  const Bytes comment = {0xFF, marker::kCom, 0, 5, 'n', 'e', 'w'};
  const std::string_view text = codec::as_text(jpeg);
  jpeg.insert(jpeg.begin() + static_cast<std::ptrdiff_t>(text.find("\xFF\xDB")), comment.begin(),
              comment.end());
  EXPECT_FALSE(points_true(jpeg));
  EXPECT_TRUE(points_true(optimize(jpeg).jpeg));
}

/// Its value lies behind the picture, and starts with 32 bytes of its own.
TEST(Keeping, SonysPreviewTagStillPointsAtItsValue) {
  const Bytes value = joined(bytes_of("a header of thirty-two bytes, so"), small_file());
  const auto file_for = [&value](size_t first_size) {
    Bytes entry =
        joined(joined({0, 1, 0x20, 0x01, 0, 7}, big_endian(value.size())), big_endian(first_size - 30));
    const Bytes note = joined(joined(bytes_of({"SONY DSC \0\0\0", 12}), entry), Bytes(4));
    return small_file({.effort = 0, .metadata = {.exif = exif_of({{0x8769, 4, {}, {{0x927C, 7, note}}}})}});
  };
  for (const Strip& strip : {Strip(), Strip{.gps = true}}) {
    const Optimized result = optimize(joined(file_for(file_for(30).size()), value), {.strip = strip});
    ASSERT_TRUE(result.changed);
    EXPECT_EQ(Bytes(result.jpeg.begin() + 30 + number_behind(result.jpeg, "SONY DSC", 22), result.jpeg.end()),
              value);
  }
}

TEST(Keeping, ExifsOwnNumbersAreNotTakenForAPreviewsOffset) {
  // The density's fraction happens to be the offset of the appended picture over its length.
  const Bytes second = small_file({});
  const auto file_with = [&](uint32_t numerator) {
    const auto length = static_cast<uint32_t>(second.size());
    const Bytes exif = exif_of({number_tag(0x11A, 5, {numerator, length})});
    return small_file({.effort = 0, .metadata = {.exif = exif}});
  };
  const Bytes jpeg = joined(file_with(static_cast<uint32_t>(file_with(1).size())), second);
  const Optimized result = optimize(jpeg);
  ASSERT_LT(result.jpeg.size(), jpeg.size());
  EXPECT_EQ(read_metadata(result.jpeg).exif, read_metadata(jpeg).exif);
}

TEST(Keeping, InspectionListsEveryPartAndItsPlace) {
  OCTILE_NEEDS_EXPAT();
  std::string listed;
  for (const MetadataPart& part : inspect(photo_file(recipe_of_everything())).parts) {
    using Place = MetadataPart::Place;
    listed += part.name +
              (part.place == Place::kYes       ? "!"
               : part.place == Place::kUnknown ? "?"
                                               : "") +
              (part.in_trailer ? ";" : ",");
  }
  EXPECT_EQ(listed,
            "Exif!,maker note,Exif thumbnail,second Exif!,XMP!,IPTC!,APP5 (Maker),C2PA "
            "manifest,multi-picture index,comment,"
            "gain map;second picture!;preview;unknown trailer?;motion clip!;");
}

}  // namespace
}  // namespace octile::testing
