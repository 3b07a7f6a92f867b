// `octile edit`, judged by jpegtran and ExifTool.

#include <fmt/format.h>

#include "apps/tests/conversion_fixture.h"

namespace octile::app {
namespace {

using Editing = Program;

TEST_F(Editing, GivesThePixelsOfJpegtran) {
  if (lacks("jpegtran")) GTEST_SKIP();
  put("source.jpg", encode(testimages::dead_leaves(109, 75).view(), {.quality = 95}));
  const std::pair<std::string, std::string> edits[] = {
      {"--rotate 90", "-rotate 90"},
      {"--flip horizontal", "-flip horizontal"},
      {"--rotate 270 --flip horizontal", "-transverse"},
      {"--rotate 180 --gray", "-rotate 180 -grayscale"},
      {"--crop 40x30+35+33", "-crop 40x30+35+33"},
      {"--rotate 270 --crop 30x70+33+39", "-rotate 270 -crop 30x70+33+39"}};
  for (const std::string made_with : {"-sample 2x1 -progressive", "-sample 3x2 -arithmetic", "-restart 1B"}) {
    ASSERT_TRUE(ended(shell("djpeg source.jpg | cjpeg " + made_with + " > a.jpg"), 0));
    for (const auto& [ours, theirs] : edits) {
      EXPECT_TRUE(ended(shell(fmt::format("$octile edit a.jpg --trim {} -o - | djpeg > ours &&"
                                          "jpegtran -trim {} a.jpg | djpeg | cmp - ours",
                                          ours, theirs)),
                        0))
          << made_with << ' ' << ours;
    }
  }
}

TEST_F(Editing, SaysWhatItNeedsAndWhatItDid) {
  put("a.jpg", encode(testimages::dead_leaves(40, 33).view(), {}));
  EXPECT_TRUE(ended(run({"edit", "a.jpg", "--force"}), 2, "name an edit"));
  EXPECT_TRUE(ended(run({"edit", "a.jpg", "--rotate", "45"}), 2, "90, 180, 270"));
  EXPECT_TRUE(ended(run({"edit", "a.jpg", "--rotate", "90", "--rotate", "90"}), 2, "only once"));
  EXPECT_TRUE(ended(run({"edit", "a.jpg", "--gray"}), 1, "--force"));
  EXPECT_TRUE(ended(run({"edit", "a.jpg", "--rotate", "180", "-o", "b.jpg"}), 1,
                    "the last 8 columns and the last row; --trim"));
  EXPECT_EQ(listing(), "a.jpg");

  const Outcome outcome = run({"edit", "a.jpg", "--crop", "10x10+20+5", "-o", "b.jpg", "--json"});
  EXPECT_TRUE(ended(outcome, 0, "the crop became 14x15+16+0"));
  EXPECT_TRUE(contains(outcome.out, R"("width": 14)"));
  EXPECT_TRUE(contains(run({"edit", "a.jpg", "--auto-orient", "--force"}).out, "left as it was"));
  put("cut.jpg", cut_jpeg());
  EXPECT_TRUE(ended(run({"edit", "cut.jpg", "--gray", "-o", "b.jpg"}), 3, "cut short"));
  EXPECT_TRUE(ended(run({"edit", "cut.jpg", "--gray", "-o", "b.jpg", "--strict"}), 1, "cut short"));
}

TEST_F(Program, DecodeCropsAndRestores) {
  put("a.jpg", jpeg());
  const Image part =
      decode(bytes_of(jpeg()), {.scale_eighths = 4, .crop = Region{3, 5, 20, 11}, .restore = true}).image;
  EXPECT_TRUE(shell("$octile decode a.jpg --scale 1/2 --crop 20x11+3+5 --restore --format pnm -o -").out ==
              text_of(to_pnm(part.view())));
  EXPECT_TRUE(ended(run({"decode", "a.jpg", "--crop", "96x64+1+0"}), 1, "outside the picture"));
  EXPECT_TRUE(ended(run({"decode", "a.jpg", "--crop", "96"}), 2, "640x480+16+32"));
}

}  // namespace
}  // namespace octile::app
