// What each command does with metadata, as ExifTool reads it.

#include <fmt/format.h>

#include "apps/tests/conversion_fixture.h"
#include "codec/metadata/formats/xmp_document.h"
#include "codec/testing/kept_items.h"
#include "notation/values.h"

namespace octile::app {
namespace {

namespace photos = octile::testing;

class Carrying : public Program {
 protected:
  void SetUp() override {
    if (shell("command -v exiftool").status != 0) GTEST_SKIP() << "ExifTool is not installed";
    if (!codec::XmpDocument::parse("<a/>")) GTEST_SKIP() << "this build has no Expat";
  }

  /// The values of the tags, a line each.
  std::string tags(const std::string& arguments) const {
    return shell("exiftool -q -a -n -s3 " + arguments).out;
  }

  static std::string png_with(const std::string& chunks) {
    return samples::Png{.before_pixels = chunks}.file();
  }

  static std::string text_chunk(const std::string& keyword, const std::string& text) {
    return samples::png_chunk("tEXt", keyword + '\0' + text);
  }
};

std::string random_strip_option(std::mt19937& random, Strip& strip) {
  if (random() % 5 == 0) {
    parse_strip("", strip);
    return "--strip";
  }
  std::string option;
  for (const std::string& kind : strip_names()) {
    if (random() % 6 != 0) continue;
    parse_strip(kind, strip);
    option += (option.empty() ? "--strip=" : ",") + kind;
  }
  return option;
}

TEST_F(Carrying, EachItemIsKeptOrWasAskedToGoOrIsNamed) {
  const std::vector<std::string> commands = {"encode",
                                             "encode --subsampling gray",
                                             "decode",
                                             "decode --scale 1/2 --crop 20x20+3+3",
                                             "decode --format pnm",
                                             "optimize",
                                             "edit --auto-orient --rotate 90",
                                             "edit --crop 40x40+16+16"};
  struct Trial {
    photos::PhotoRecipe recipe;
    Strip strip;
    std::string command;
    std::string warnings;
  };
  std::vector<Trial> trials(4 * commands.size());
  std::mt19937 random(1);
  for (size_t i = 0; i < trials.size(); ++i) {
    Trial& trial = trials[i];
    trial.recipe = photos::random_recipe(random);
    trial.command = commands[i % commands.size()] + " " + random_strip_option(random, trial.strip);
    put("in.jpg", photos::photo_file(trial.recipe));
    const Outcome outcome = shell(fmt::format("$octile {} in.jpg -o {}.out", trial.command, i));
    ASSERT_TRUE(ended(outcome, 0)) << trial.command;
    trial.warnings = outcome.err;
  }
  shell("exiftool -q -a -u -ee -s -w %f.tags *.out");

  for (size_t i = 0; i < trials.size(); ++i) {
    const Trial& trial = trials[i];
    SCOPED_TRACE(fmt::format("{}: {}\n{}", i, trial.command, trial.warnings));
    const std::string found = get(fmt::format("{}.out", i)) + get(fmt::format("{}.tags", i));
    for (const photos::KeptItem& item : photos::kept_items) {
      if (!(trial.recipe.*item.is_there)) continue;
      const bool is_named =
          contains(trial.warnings, item.name) ||
          (item.was_asked_to_go({.trailer = true}) && contains(trial.warnings, "after the picture"));
      if (item.was_asked_to_go(trial.strip)) {
        EXPECT_FALSE(contains(found, item.text)) << item.text;
      } else {
        EXPECT_TRUE(contains(found, item.text) || is_named) << item.text;
      }
    }
    for (const std::string_view place :
         {photos::kTown, photos::kCoordinates, std::string_view("GPSLatitude")})
      EXPECT_FALSE((trial.strip.gps || trial.strip.others) && contains(found, place)) << place;
    EXPECT_EQ(bool{contains(found, "MotionPhoto=")}, bool{contains(found, "clip-frames")});
    EXPECT_EQ(bool{contains(found, "hdrgm")}, bool{contains(found, "GainMapMax")});
  }
}

TEST_F(Carrying, TagsThumbnailAndGainMapAreTurnedWithThePicture) {
  put("a.jpg", photos::photo_file({.orientation = 6, .exif = true, .xmp = true, .gain_map = true}));
  ASSERT_TRUE(ended(shell("$octile edit a.jpg --auto-orient -o edited.jpg && $octile encode a.jpg -o "
                          "encoded.jpg && $octile decode a.jpg"),
                    0));
  const std::string upright = "1\n64\n64\n96\n96\n200\n300\n";
  EXPECT_EQ(tags("-Orientation -ExifImageWidth -ExifImageHeight -IFD0:XResolution -IFD0:YResolution "
                 "edited.jpg encoded.jpg a.png"),
            upright + upright + upright);
  ASSERT_TRUE(
      ended(shell("exiftool -q -b -ThumbnailImage -MPImage2 -W parts/%f-%t.jpg edited.jpg encoded.jpg"), 0));
  for (const char* name :
       {"edited-ThumbnailImage", "edited-MPImage2", "encoded-ThumbnailImage", "encoded-MPImage2"}) {
    const Image part = decode(bytes_of(get(fmt::format("parts/{}.jpg", name))), {.strict = true}).image;
    EXPECT_EQ(part.width(), 32) << name;
    EXPECT_NEAR(part.view().data[0], 150, 3) << name;  // The scene's bottom left quarter
  }
}

TEST_F(Carrying, IptcAndASecondExifGoIntoPngAndComeBack) {
  put("a.jpg", photos::photo_file({.exif = true, .second_exif = true, .iptc = true}));
  const Outcome outcome = shell("$octile decode a.jpg && $octile encode a.png -o back.jpg");
  EXPECT_EQ(outcome.err, "");
  const std::string credits = "iptc-credit\nexif-artist\nspare-artist\n";
  EXPECT_EQ(tags("-IPTC:Credit -Artist a.png back.jpg"), credits + credits);
}

TEST_F(Carrying, PngsTitleAuthorAndCopyrightBecomeXmp) {
  const std::string credits =
      text_chunk("Title", "<a> & b") + text_chunk("Author", "Ren\xE9") + text_chunk("Copyright", "mine");
  put("a.png", png_with(credits + text_chunk("Disclaimer", "none") + text_chunk("date:create", "today")));
  const Outcome outcome = run({"encode", "a.png"});
  EXPECT_TRUE(ended(outcome, 0, "place in JPEG: the text 'Disclaimer'\n"));
  EXPECT_EQ(run({"encode", "a.png", "--strip", "-o", "-"}).err, "");

  const std::string xmp = photos::xmp_of(R"(xmlns:dc="http://purl.org/dc/elements/1.1/" dc:title="older")");
  put("b.png", png_with(credits + text_chunk("XML:com.adobe.xmp", xmp)));
  ASSERT_TRUE(ended(run({"encode", "b.png"}), 0));
  EXPECT_EQ(tags("-XMP:Title -XMP:Creator -XMP:Rights -Comment a.jpg b.jpg"),
            "<a> & b\nRen\xC3\xA9\nmine\nolder\nRen\xC3\xA9\nmine\nTitle: <a> & b\n");
}

TEST_F(Carrying, APngNoLongerNamesTheExtendedXmpThatItLacks) {
  put("a.jpg", jpeg({.metadata = {.xmp = photos::xmp_of(R"(xmlns:n="notes" n:A="small" n:B=")" +
                                                        std::string(70'000, 'x') + '"')}}));
  EXPECT_TRUE(ended(run({"decode", "a.jpg"}), 0, "extended XMP"));
  EXPECT_TRUE(contains(get("a.png"), "small") && !contains(get("a.png"), "HasExtendedXMP"));
}

TEST_F(Carrying, InfoListsEveryPartAndWhereThePlaceIs) {
  put("a.jpg", photos::photo_file(photos::recipe_of_everything()));
  const std::string text = run({"info", "a.jpg"}).out;
  for (const char* words :
       {"IPTC", "maker note", "APP5 (Maker)", "C2PA manifest", "gain map", "preview",
        "in Exif, second Exif, XMP, IPTC, second picture, motion clip; perhaps in unknown trailer"})
    EXPECT_TRUE(contains(text, words));
  EXPECT_TRUE(contains(run({"info", "a.jpg", "--json"}).out, R"("name": "gain map")"));
  EXPECT_TRUE(
      contains(shell("$octile optimize a.jpg --strip=gps -o - | $octile info -").out, "Place       none"));
}

TEST_F(Program, AJpegWithinItsTargetKeepsItsPixelsAndDoesNotGrow) {
  put("a.jpg", jpeg({.quality = 40}));
  const std::string kept = shell("cat a.jpg | $octile encode - --target-size 200k -o -").out;
  EXPECT_TRUE(kept.size() <= get("a.jpg").size() && samples::read(kept) == samples::read(get("a.jpg")));
  ASSERT_TRUE(
      ended(run({"encode", "a.jpg", "--target-bpp", "20", "--subsampling", "444", "-o", "b.jpg"}), 0));
  EXPECT_LE(get("b.jpg").size(), get("a.jpg").size());
  EXPECT_EQ(subsampling_name(header_of("b.jpg")), "444");
}

TEST_F(Program, MetadataThatFillsTheTargetIsNamed) {
  put("a.png", png({.comments = {std::string(3000, 'x')}}));
  EXPECT_TRUE(ended(run({"encode", "a.png", "--target-size", "2k"}), 1, "--strip makes room"));
  EXPECT_TRUE(ended(run({"encode", "a.png", "--target-size", "4k"}), 0, "--strip makes room"));
}

}  // namespace
}  // namespace octile::app
