#include "codec/metadata/formats/md5.h"
#include "codec/testing/metadata_expectations.h"
#include "octile/edit.h"

namespace octile::testing {
namespace {

using std::string_view_literals::operator""sv;

Optimized without_places(const Bytes& jpeg) { return optimize(jpeg, {.strip = {.gps = true}}); }

Metadata stripped_of(Metadata metadata, const Strip& what) {
  metadata.strip(what);
  return metadata;
}

TEST(Stripping, LeavesOnlyWhatDecidesTheLookAndTheCleanedAttachments) {
  OCTILE_NEEDS_EXPAT();
  PhotoRecipe recipe = recipe_of_everything();
  recipe.orientation = 6;
  const Bytes jpeg = optimize(photo_file(recipe), {.strip = kStripPrivate}).jpeg;
  EXPECT_FALSE(holds_place(jpeg));
  for (const char* text : {"artist", "creator", "credit", "comment", "maker", "claim", "tail", "samsung",
                           "Minolta", "time", "purl.org"})
    EXPECT_FALSE(holds_text(jpeg, text)) << text;
  const Metadata left = read_metadata(jpeg);
  EXPECT_EQ(left.orientation(), 6);
  EXPECT_EQ(left.density, (Density{Density::Unit::kPerInch, 300, 200}));
  EXPECT_EQ(left.trailer.size(), 3);
  EXPECT_TRUE(points_true(jpeg) && holds_text(jpeg, "GainMapMax") && holds_text(jpeg, "clip-frames"));
  EXPECT_FALSE(optimize(jpeg, {.strip = kStripPrivate}).changed);
}

TEST(Stripping, LeavesNoPlaceInAnyBuild) {
  for (const Strip& strip : {kStripPrivate, Strip{.gps = true}})
    EXPECT_FALSE(holds_place(optimize(photo_file(recipe_of_everything()), {.strip = strip}).jpeg));
}

TEST(Stripping, ChangesAFileThatCannotShrink) {
  const Bytes tight = optimize(photo_file({.exif = true})).jpeg;
  const Optimized result = without_places(tight);
  EXPECT_TRUE(result.changed && result.jpeg.size() == tight.size() && !holds_place(result.jpeg));
}

TEST(Stripping, WarnsOfAPlaceThatAnotherKindStillHolds) {
  EXPECT_TRUE(
      mentions(optimize(photo_file({.exif = true, .iptc = true}), {.strip = {.exif = true}}).report.warnings,
               "place"));
  EXPECT_TRUE(optimize(photo_file({.exif = true}), {.strip = {.exif = true}}).report.warnings.empty());
}

TEST(Stripping, KeepsTheOrientationWhereAPlacesOffsetPointsAtIt) {
  const Bytes sound = exif_of({number_tag(0x112, 3, {6}), {0x8825, 4, {}, {text_tag(0x1C, kTown)}}});
  // The place's offset is the last field of its entry, before the link that ends the directory.
  const size_t offset_at = std::string(sound.begin(), sound.end()).find(kTown) - 8;
  for (const uint32_t header_or_orientation : {1, 12}) {
    Bytes damaged = sound;
    std::ranges::copy(big_endian(header_or_orientation), damaged.begin() + offset_at);
    const Optimized result = without_places(small_file({.metadata = {.exif = damaged}}));
    EXPECT_EQ(read_metadata(result.jpeg).orientation(), 6);
    EXPECT_TRUE(mentions(result.report.warnings, "damaged Exif data"));
    EXPECT_FALSE(holds_place(result.jpeg));
  }
}

TEST(Stripping, DoesNotLetASecondExifTurnThePicture) {
  Bytes jpeg = small_file();
  for (const Bytes& exif : {exif_of({number_tag(0x112, 3, {6})}), bytes_of("broken data")}) {
    const Bytes header = joined({0xFF, 0xE1}, big_endian(exif.size() + 8, 2));
    const Bytes segment = joined(joined(header, bytes_of("Exif\0\0"sv)), exif);
    jpeg.insert(jpeg.begin() + 2, segment.begin(), segment.end());
  }
  ASSERT_EQ(read_metadata(jpeg).orientation(), 1);
  const Optimized result = without_places(jpeg);
  EXPECT_EQ(read_metadata(result.jpeg).orientation(), 1);
  EXPECT_TRUE(mentions(result.report.warnings, "second Exif"));
}

TEST(Stripping, KeepsAdobeRgbThatOnlyExifNames) {
  const Metadata camera = {
      .exif = exif_of(
          {text_tag(0x13B, "exif-artist"),
           {0x8769, 4, {}, {number_tag(0xA001, 3, {0xFFFF}), {0xA005, 4, {}, {text_tag(1, "R03")}}}}})};
  const Bytes exif = stripped_of(camera, kStripPrivate).exif;
  EXPECT_TRUE(holds_text(exif, "R03") && tag_value(exif, 0xA001, 3) == 0xFFFF && !holds_text(exif, "artist"));
  EXPECT_TRUE(stripped_of(camera, {.exif = true, .icc = true}).exif.empty());
}

TEST(Stripping, KeepsApplesHeadroomWhileThereIsAGainMap) {
  OCTILE_NEEDS_EXPAT();
  const Bytes note =
      joined(bytes_of("Apple iOS\0\0\1MM"sv),
             directory_of({text_tag(0x11, "burst-id"), number_tag(0x21, 10, {0x48454144, 0x524F4F4D})}, 14));
  const Bytes map = small_file(
      {.metadata = {
           .xmp = xmp_of(R"(xmlns:m="http://ns.apple.com/HDRGainMap/1.0/" m:HDRGainMapVersion="65536")")}});
  const Metadata phone = {.exif = exif_of({{0x8769, 4, {}, {{0x927C, 7, note}}}}),
                          .trailer = {{Attachment::Kind::kGainMap, map}}};
  const Bytes jpeg = optimize(small_file({.metadata = phone}), {.strip = kStripPrivate}).jpeg;
  EXPECT_EQ(number_behind(jpeg, "Apple iOS", number_behind(jpeg, "Apple iOS", 24)), 0x48454144);
  EXPECT_TRUE(holds_text(jpeg, "HDRGainMapVersion") && !holds_text(jpeg, "burst-id"));
  EXPECT_TRUE(stripped_of(phone, {.exif = true, .trailer = true}).exif.empty());
}

TEST(Stripping, ReachesCopiesThumbnailsAndMakerNotes) {
  const Bytes located = read_header(photo_file({.exif = true})).metadata.exif;
  const Bytes city = joined({0x1C, 2, 90, 0, 8}, bytes_of(kTown));
  const Bytes panasonic =
      joined(bytes_of("Panasonic\0\0\0"sv), directory_of({{0x6D, 7, bytes_of(kTown)}}, 44 + 12));
  const std::vector<Metadata> hiding = {
      {.exif = exif_of({text_tag(0x13B, "stays")}, small_file({.metadata = {.exif = located}}))},
      {.exif = exif_of({text_tag(0x13B, "stays"), {0x83BB, 7, city}})},
      {.exif = exif_of(
           {text_tag(0x13B, "stays"), {0x2BC, 7, bytes_of(xmp_of(R"(xmlns:p="p" p:City="Atlantis")"))}})},
      {.exif = exif_of({{0x8769, 4, {}, {{0x927C, 7, panasonic}}}}), .comments = {"stays"}},
      {.comments = {"stays"},
       .iptc = joined(joined(bytes_of("8BIM\x04\x22\0\0"sv), big_endian(located.size())), located)},
      {.comments = {"stays"},
       .other_segments = {{7, joined(bytes_of("Drone\0"sv), bytes_of(kCoordinates))}}}};
  for (const Metadata& metadata : hiding) {
    const Bytes jpeg = small_file({.metadata = metadata});
    ASSERT_TRUE(holds_place(jpeg));
    const Bytes clean = without_places(jpeg).jpeg;
    EXPECT_TRUE(!holds_place(clean) && holds_text(clean, "stays")) << &metadata - hiding.data();
  }
}

TEST(Stripping, KeepsIptcsDigestCurrent) {
  const Bytes credit = {0x1C, 2, 110, 0, 1, 'c'};
  const auto resources = [](const Bytes& datasets) {
    const auto digest = codec::md5(datasets);
    return joined(joined(joined(bytes_of("8BIM\4\4\0\0"sv), big_endian(datasets.size())), datasets),
                  joined(bytes_of("8BIM\4\x25\0\0\0\0\0\x10"sv), digest));
  };
  EXPECT_EQ(stripped_of({.iptc = resources(joined({0x1C, 2, 101, 0, 1, 'X'}, credit))}, {.gps = true}).iptc,
            resources(credit));
}

TEST(Stripping, TakesOnlyThePlaceOutOfAClip) {
  const auto key = [](std::string_view name) { return box_of("mdta", bytes_of(name)); };
  const auto item = [](char number, std::string_view text) {
    return box_of(std::string{0, 0, 0, number}, box_of("data", joined(Bytes(8), bytes_of(text))));
  };
  const Bytes keys = box_of("keys", joined(joined({0, 0, 0, 0, 0, 0, 0, 2}, key("com.apple.quicktime.make")),
                                           key("com.apple.quicktime.location.name")));
  const Bytes clip =
      clip_with(box_of("meta", joined(keys, box_of("ilst", joined(item(1, "the-make"), item(2, kTown))))));
  const Bytes clean = read_metadata(without_places(joined(small_file(), clip)).jpeg).trailer.at(0).bytes;
  EXPECT_TRUE(clean.size() == clip.size() && !holds_place(clean) && holds_text(clean, "the-make") &&
              holds_text(clean, "time"));
}

TEST(Stripping, DropsAndNamesWhatItCannotClean) {
  Bytes cut_clip = clip_with(box_of("udta", box_of("\xA9xyz", bytes_of(kCoordinates))));
  cut_clip.pop_back();
  const std::vector<std::pair<Bytes, std::string>> files = {
      {joined(small_file(), clip_with({}, "camm")), "clip"},
      {joined(small_file(), cut_clip), "unknown trailer"},
      {small_file({.metadata = {.xmp = "<a City='Atlantis'>"}}), "XMP"},
      {small_file({.metadata = {.xmp = "<!DOCTYPE a [<!ENTITY e 'Atlantis'>]><a City='&e;'/>"}}), "XMP"},
      {small_file({.metadata = {.exif = bytes_of("no TIFF, but Atlantis")}}), "Exif"},
      {small_file({.metadata = {.iptc = bytes_of("\x1C\x02\x5A\x7F\x7F"
                                                 "Atlantis")}}),
       "IPTC"}};
  for (const auto& [jpeg, name] : files) {
    const Optimized result = without_places(jpeg);
    EXPECT_TRUE(mentions(result.report.warnings, name)) << name;
    EXPECT_TRUE(!holds_place(result.jpeg) && inspect(result.jpeg).parts.empty()) << name;
    EXPECT_TRUE(optimize(jpeg).report.warnings.empty()) << name;
  }
}

TEST(Stripping, ReachesASegmentWhoseMarkerIsDamaged) {
  Bytes jpeg = optimize(photo_file({.iptc = true, .comment = true})).jpeg;
  jpeg[2] = 0;
  EXPECT_FALSE(holds_place(without_places(jpeg).jpeg));
}

TEST(Stripping, FailsRatherThanLeaveMetadataWithinDamage) {
  const auto cut_before_a_photo = [](Bytes jpeg) {
    jpeg.resize(jpeg.size() / 2);
    return joined(jpeg, photo_file({.exif = true}));
  };
  // After the only scan a second picture is a trailer, but before the last one it is a part of the damage.
  EXPECT_FALSE(holds_place(without_places(cut_before_a_photo(small_file())).jpeg));
  const Bytes jpeg = cut_before_a_photo(small_file({.progressive = true}));
  EXPECT_TRUE(fails([&] { without_places(jpeg); }, ErrorKind::kInvalid, "cannot be stripped"));
  const Edited edited = edit(jpeg, {.rotate = 90, .flip = Flip::kHorizontal, .strip = {.gps = true}});
  EXPECT_TRUE(!holds_place(edited.jpeg) && mentions(edited.report.warnings, "metadata in a damaged part"));
}

}  // namespace
}  // namespace octile::testing
