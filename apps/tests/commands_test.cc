// Each option of encode, decode, optimize and info has its effect.

#include "apps/tests/conversion_fixture.h"

namespace octile::app {
namespace {

Metadata full_metadata(int orientation) {
  const std::string profile = samples::empty_profile("RGB ");
  const std::string exif = samples::exif_with_orientation(orientation);
  return {{profile.begin(), profile.end()},
          {exif.begin(), exif.end()},
          "<x:xmpmeta/>",
          {},
          {"caf\xC3\xA9"},
          Density{Density::Unit::kPerInch, 300, 300}};
}

TEST_F(Program, ALargePnmGivesTheSameJpegFromAFileAndAPipe) {
  const Image image = testimages::gradients(401, 303);
  put("a.ppm", "P6 401 303 255\n" + std::string(text_of({image.view().data, 401 * 303 * 3})));
  const std::string expected(text_of(encode(image.view())));
  EXPECT_TRUE(shell("$octile encode a.ppm -o - --threads 3").out == expected);
  EXPECT_TRUE(shell("cat a.ppm | $octile encode - -o -").out == expected);
  EXPECT_NE(shell("truncate -s -1 a.ppm; $octile encode a.ppm").err.find("cut short"), std::string::npos);
}

TEST_F(Program, EncodesOptionsReachTheCodec) {
  put("a.png", png());
  QuantTable sevens;
  sevens.fill(7);
  shell("for i in {1..64}; do echo 7; done > sevens");
  const std::pair<std::string, EncodeOptions> cases[] = {
      {"-q 31 --effort 0", {.quality = 31, .effort = 0}},
      {"-q90 --subsampling 4:2:2", {.quality = 90, .subsampling = Subsampling::k422}},
      {"--subsampling gray", {.subsampling = Subsampling::kGray}},
      {"--effort 2 --tune psnr", {.effort = 2, .tune = Tune::kPsnr}},
      {"--progressive", {.progressive = true}},
      {"--effort 3 --baseline", {.effort = 3, .progressive = false}},
      {"--target-size 2k", {.target_bytes = 2000}},
      {"--target-bpp 2", {.target_bytes = 96 * 64 * 2 / 8}},
      {"--target-psnr 27", {.target_psnr = 27}},
      {"--target-ssimulacra2 60", {.tune = Tune::kVisual, .target_ssimulacra2 = 60}},
      {"--target-ssimulacra2 60 --tune standard", {.target_ssimulacra2 = 60}},
      {"--restart 2", {.restart_rows = 2}},
      {"--qtables sevens", {.quality = 50, .quant_tables = {sevens}}},
      {"--qtables sevens -q 75", {.quant_tables = {sevens}}},
      {"-q 100 --dct chan-siu", {.quality = 100, .transform = &find_transform("chan-siu")}},
      {"--threads 3 --isa scalar", {}}};
  for (const auto& [arguments, options] : cases) {
    EXPECT_TRUE(shell("$octile encode a.png -o - " + arguments).out == jpeg(options)) << arguments;
  }
  EXPECT_TRUE(ended(run({"encode", "a.png", "--target-size", "10"}), 1, "a.png: "));
}

TEST_F(Program, EveryFormatIsEncoded) {
  for (const std::string& file : samples::one_of_each()) {
    put("input", file);
    const Outcome outcome =
        shell("cat input | $octile encode - -q 100 --subsampling 444 --background '#08f'");
    EXPECT_GT(psnr(outcome.out, samples::loaded(file, {.background = {0, 0x88, 0xFF}}).image.view()), 44)
        << printable(file);
  }
}

TEST_F(Program, OddSizesAndHardEdgesAreEncoded) {
  for (const auto& [width, height] :
       {std::pair(1, 1), std::pair(37, 1), std::pair(1, 37), std::pair(17, 23)}) {
    Image edges(width, height, PixelFormat::kGray);
    for (int i = 0; i < width * height; ++i) edges.mutable_view().data[i] = i % 3 == 0 ? 0 : 255;
    put("edges.pgm", to_pnm(edges.view()));
    EXPECT_GT(psnr(run({"encode", "edges.pgm", "-q", "100", "-o", "-"}).out, edges.view()), 48) << width;
    EXPECT_GT(psnr(run({"encode", "edges.pgm", "-q", "1", "-o", "-"}).out, edges.view()), 10) << width;
  }
}

TEST_F(Program, TheLongestSidesEarnAWarningOrARefusal) {
  put("long.pgm", "P5 65501 1 255 " + std::string(65501, 'a'));
  put("too-long.pgm", "P5 65536 1 255 " + std::string(65536, 'a'));
  EXPECT_TRUE(ended(run({"encode", "long.pgm"}), 0, "libjpeg"));
  const Outcome refused = run({"encode", "too-long.pgm"});
  EXPECT_TRUE(ended(refused, 1, "65535"));
  EXPECT_FALSE(contains(refused.err, "--max-pixels"));
}

TEST_F(Program, APictureOfManyBandsIsTheSameFromAFileOrAPipeOnAnyThreads) {
  const Image large = testimages::gradients(1501, 1003);
  put("a.ppm", to_pnm(large.view()));
  const Bytes encoded = encode(large.view());
  put("a.jpg", encoded);
  const Bytes decoded = to_pnm(decode(encoded).image.view());
  EXPECT_TRUE(shell("$octile encode a.ppm --threads 2 -o -").out == text_of(encoded));
  EXPECT_TRUE(shell("cat a.ppm | $octile encode - --threads 1").out == text_of(encoded));
  EXPECT_TRUE(shell("cat a.jpg | $octile decode - --threads 2 --format pnm").out == text_of(decoded));
  EXPECT_TRUE(shell("$octile decode a.jpg -o - | $octile encode - --threads 2").out ==
              run({"encode", "a.jpg", "-o", "-"}).out);
}

TEST_F(Program, DecodesFormatFollowsTheOptionThenTheExtension) {
  put("a.jpg", jpeg());
  const std::pair<std::string, std::string> cases[] = {
      {"-o b.PPM", "P6"}, {"-o b.pgm", "P6"},          {"-o b.pnm", "P6"},
      {"-o b", "\x89P"},  {"-o b --format pnm", "P6"}, {"-o b.ppm --format png", "\x89P"}};
  for (const auto& [arguments, start] : cases) {
    EXPECT_EQ(shell("$octile decode --quiet a.jpg " + arguments + " && head -c 2 b* && rm b*").out, start)
        << arguments;
  }
  EXPECT_TRUE(ended(run({"decode", "a.jpg", "-o", "b.bmp"}), 0, "b.bmp: written as PNG"));
  EXPECT_TRUE(samples::read(get("b.bmp")) == samples::read(jpeg()));
  EXPECT_TRUE(samples::read(run({"decode", "a.jpg", "--small-png", "-o", "-"}).out) == samples::read(jpeg()));
  EXPECT_TRUE(run({"decode", "a.jpg", "--scale", "3/8", "--format", "pnm", "-o", "-"})
                  .out.starts_with("P6\n36 24\n"));
}

TEST_F(Program, DamageHasStatus3UnlessStrictMakesItAFailure) {
  put("cut.jpg", cut_jpeg());
  for (const std::string command : {"decode", "encode", "optimize"}) {
    EXPECT_TRUE(ended(run({command, "cut.jpg", "-o", "kept-by-" + command}), 3, "warning: cut.jpg: "));
    EXPECT_TRUE(ended(run({command, "cut.jpg", "-o", "strict", "--strict"}), 1, "error: cut.jpg: "));
  }
  EXPECT_EQ(listing(), "cut.jpg kept-by-decode kept-by-encode kept-by-optimize");
}

TEST_F(Program, MetadataSurvivesBothWays) {
  put("a.png", png(full_metadata(1)));
  EXPECT_TRUE(ended(shell("$octile encode a.png && $octile decode a.jpg -o back.png && $octile encode a.jpg "
                          "-o again.jpg && $octile optimize a.jpg -o small.jpg"),
                    0));
  for (const char* name : {"a.jpg", "back.png", "again.jpg", "small.jpg"})
    EXPECT_TRUE(samples::loaded(get(name)).metadata == full_metadata(1)) << name;
  EXPECT_TRUE(ended(run({"decode", "a.jpg", "-o", "a.ppm"}), 0,
                    "place in PNM: Exif, XMP, ICC profile, comment, density"));
  EXPECT_TRUE(
      ended(run({"encode", "a.png", "--subsampling", "gray", "-o", "gray.jpg"}), 0, "profile was dropped"));
  EXPECT_TRUE(header_of("gray.jpg").metadata.icc_profile.empty());
}

TEST_F(Program, StripDropsWhatItIsTold) {
  put("a.jpg", jpeg({.metadata = full_metadata(1)}));
  for (const char* command : {"encode", "decode", "optimize"}) {
    const Metadata bare = samples::loaded(run({command, "--strip", "a.jpg", "-o", "-"}).out).metadata;
    EXPECT_TRUE(!bare.icc_profile.empty() && bare.exif.empty() && bare.xmp.empty() && bare.comments.empty())
        << command;
    const Metadata some = samples::loaded(run({command, "--strip=icc,xmp", "a.jpg", "-o", "-"}).out).metadata;
    EXPECT_TRUE(some.icc_profile.empty() && !some.exif.empty() && some.xmp.empty() && !some.comments.empty())
        << command;
  }
}

TEST_F(Program, APictureIsTurnedExactlyOnce) {
  put("a.jpg", jpeg({.quality = 95, .metadata = full_metadata(6)}));
  const Image upright = samples::loaded(get("a.jpg")).image;
  ASSERT_EQ(upright.width(), 64);
  for (const char* script : {"$octile decode a.jpg -o -", "$octile decode a.jpg --no-orient --strip -o -",
                             "$octile encode a.jpg -q 95 -o -", "$octile optimize a.jpg --strip -o -",
                             "$octile decode a.jpg --no-orient -o - | $octile encode - -q 95 --strip"}) {
    EXPECT_GT(psnr(shell(script).out, upright.view()), 30) << script;
  }
  EXPECT_TRUE(
      run({"decode", "a.jpg", "--no-orient", "--format", "pnm", "-o", "-"}).out.starts_with("P6\n96 64\n"));
}

TEST_F(Program, ASecondPictureIsKeptOrNamed) {
  put("two.jpg", jpeg() + jpeg());
  EXPECT_TRUE(run({"encode", "two.jpg", "-q", "50", "-o", "-"}).out.ends_with(jpeg()));
  EXPECT_TRUE(ended(run({"decode", "two.jpg"}), 0, "second picture"));
  EXPECT_EQ(run({"decode", "two.jpg", "--strip=trailer", "--force"}).err, "");
}

TEST_F(Program, OptimizeKeepsThePixelsAndNeverGrowsAFile) {
  put("a.jpg", jpeg({.effort = 0}));
  EXPECT_TRUE(ended(shell("$octile optimize a.jpg --baseline -o baseline.jpg && $octile optimize a.jpg "
                          "--progressive -o progressive.jpg"),
                    0));
  EXPECT_EQ(header_of("baseline.jpg").process, Process::kBaseline);
  EXPECT_EQ(header_of("progressive.jpg").process, Process::kProgressive);
  EXPECT_TRUE(samples::read(get("progressive.jpg")) == samples::read(get("a.jpg")));
  const Outcome again = shell(
      "touch -d @1000 baseline.jpg; $octile optimize baseline.jpg --baseline --force; stat -c %Y "
      "baseline.jpg");
  EXPECT_TRUE(contains(again.out, "left as it was\n1000\n"));
}

TEST_F(Program, InfoDescribesAFile) {
  Metadata metadata = full_metadata(6);
  metadata.comments = {"\x1B[2Jhello"};
  put("a.jpg",
      jpeg({.quality = 50, .subsampling = Subsampling::k422, .restart_rows = 1, .metadata = metadata}));
  const std::string text = run({"info", "a.jpg"}).out;
  for (const char* words :
       {"96x64", "baseline, Huffman", "4:2:2 (Y 2x1, Cb 1x1, Cr 1x1)", "50 (standard tables)",
        "16  11  10  16  24  40  51  61", "every 6 MCUs", "Scan 1", "ICC profile 132 bytes", "orientation 6",
        "XMP", "300x300 pixels per inch", "\\x1b[2Jhello"}) {
    EXPECT_TRUE(contains(text, words));
  }
  const Outcome json = run({"info", "--json", "missing.jpg", "a.jpg"});
  EXPECT_EQ(json.status, 1);
  for (const char* field : {R"("width": 96)", R"("subsampling": "422")", R"("quality": 50)",
                            R"("orientation": 6)", R"("error": "missing)"}) {
    EXPECT_TRUE(contains(json.out, field));
  }
}

TEST_F(Program, BandsThatAreDecodedAheadComeInOrderAndPassOnTheirFailure) {
  Image ramps(1000, 1200, PixelFormat::kGray);  // Doubled, this is three bands.
  for (int y = 0; y < ramps.height(); ++y) std::fill_n(ramps.mutable_view().row(y), ramps.width(), y % 251);
  put("a.jpg", encode(ramps.view(), {}));
  const std::string command = "$octile decode --scale 2 --format pnm -o - --threads ";
  EXPECT_TRUE(ended(shell(command + "1 a.jpg > one && " + command + "2 a.jpg | cmp - one"), 0));
  EXPECT_TRUE(ended(shell("head -c -999 a.jpg | " + command + "2 --strict - > /dev/null"), 1, "cut short"));
  EXPECT_EQ(shell(command + "2 a.jpg | head -c 2").out, "P5");
}

}  // namespace
}  // namespace octile::app
