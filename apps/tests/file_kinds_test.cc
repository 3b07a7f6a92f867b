// The rarer kinds of input and output, judged by libjpeg-turbo's programs and by the reference codec, `jpeg`.

#include <fmt/format.h>

#include "apps/tests/conversion_fixture.h"
#include "octile/metrics.h"

namespace octile::app {
namespace {

class FileKinds : public Program {
 protected:
  static constexpr const char* kScript =
      "0,1,2: 0-0, 0, 1;\n0: 1-63, 0, 0; # luma\n1: 1-63, 0, 0;\n2: 1-63, 0, 0;\n0,1,2: 0-0, 1, 0;\n";

  void SetUp() override {
    if (lacks("djpeg")) GTEST_SKIP();
    put("a.png", png());
    put("scans.txt", kScript);
  }

  /// What djpeg makes of the file that the program writes for these arguments, which is left as out.jpg.
  std::string shown(const std::string& arguments) const {
    const Outcome outcome = shell("$octile " + arguments + " --quiet -o out.jpg && djpeg out.jpg");
    EXPECT_TRUE(ended(outcome, 0)) << arguments;
    EXPECT_EQ(outcome.err, "") << arguments;
    return outcome.out;
  }

  std::vector<Scan> scans_of(std::string_view name) const { return inspect(bytes_of(get(name))).scans; }
};

TEST_F(FileKinds, ArithmeticCodingAndScriptsChangeNoPixel) {
  const std::string plain = shown("encode a.png --effort 0");
  put("plain.jpg", get("out.jpg"));
  for (const std::string command : {"encode a.png", "optimize plain.jpg"}) {
    EXPECT_TRUE(shown(command + " --arithmetic") == plain);
    EXPECT_TRUE(header_of("out.jpg").arithmetic);
    EXPECT_TRUE(shown(command + " --scans scans.txt") == plain);
    ASSERT_TRUE(ended(shell("jpegtran -scans scans.txt plain.jpg > theirs.jpg"), 0));
    EXPECT_EQ(scans_of("out.jpg"), scans_of("theirs.jpg"));
  }
}

TEST_F(FileKinds, AScriptIsReadHoweverItWasSaved) {
  const std::string unix_text = "# Two scans\n0;\n1, 2: 0-63, 0, 0;\n";
  std::string utf16 = "\xFF\xFE";
  for (const char letter : unix_text) utf16 += {letter, '\0'};
  for (const std::string& script : {utf16, std::string("# Two scans\r0;\r1,\xC2\xA0"
                                                       "2: 0\xE2\x80\x93"
                                                       "63, 0, 0")}) {
    put("scans.txt", script);
    shown("encode a.png --scans scans.txt");
    EXPECT_EQ(scans_of("out.jpg"), (std::vector<Scan>{{{0}}, {{1, 2}}}));
  }
}

TEST_F(FileKinds, ABadScriptGetsItsLineAndCause) {
  put("bad.txt", "0,1,2: 0-0, 0, 0;\r\n\r\n0,1: 1-63, 0, 0;\r\n");
  EXPECT_TRUE(ended(run({"encode", "a.png", "--scans", "bad.txt"}), 2,
                    "bad.txt: line 3: a scan of AC coefficients has only one component"));
  EXPECT_TRUE(ended(run({"encode", "a.png", "--scans", "scans.txt", "--subsampling", "gray"}), 1,
                    "a.png: scans.txt does not suit this picture: line 1: there is no component 1"));
  put("a.jpg", jpeg());
  put("bad.txt", "0,1,2: 0-0, 0, 0;");
  EXPECT_TRUE(
      ended(run({"optimize", "a.jpg", "--force", "--scans", "bad.txt"}), 1, "would change the picture"));
  EXPECT_TRUE(get("a.jpg") == jpeg());
}

TEST_F(FileKinds, RgbAndAnySamplingAreAsGoodAsCjpegs) {
  put("a.ppm", to_pnm(picture()));
  for (const auto& [ours, theirs] :
       {std::pair("--color-space rgb", "-rgb"), std::pair("--sampling 4x1", "-sample 4x1"),
        std::pair("--sampling 2x2,2x1,1x2", "-sample 2x2,2x1,1x2")}) {
    const double peer =
        psnr(shell(fmt::format("cjpeg {} a.ppm | tee theirs.jpg | djpeg", theirs)).out, picture());
    EXPECT_NEAR(psnr(shown(fmt::format("encode a.ppm {}", ours)), picture()), peer, 0.1) << ours;
    EXPECT_EQ(header_of("out.jpg").color_space, header_of("theirs.jpg").color_space);
    EXPECT_EQ(subsampling_name(header_of("out.jpg")), subsampling_name(header_of("theirs.jpg")));
  }
  EXPECT_TRUE(
      contains(run({"encode", "a.png", "--sampling", "4x1", "--json"}).out, R"("subsampling": "411")"));
}

TEST_F(FileKinds, InksAreKeptOnlyWhenAsked) {
  put("inks.pam", "P7\nWIDTH 1\nHEIGHT 1\nDEPTH 4\nMAXVAL 255\nTUPLTYPE CMYK\nENDHDR\n\xFF\x33\x66\x33");
  const Image inks = samples::loaded(get("inks.pam")).image;
  for (const auto& [name, space] :
       {std::pair("cmyk", ColorSpace::kCmyk), std::pair("ycck", ColorSpace::kYcck),
        std::pair("ycbcr", ColorSpace::kYCbCr)}) {
    EXPECT_GT(psnr(shown(fmt::format("encode inks.pam -q 100 --color-space {}", name)), inks.view()), 45)
        << name;
    EXPECT_EQ(header_of("out.jpg").color_space, space);
  }
  EXPECT_TRUE(ended(run({"encode", "a.png", "--color-space", "cmyk"}), 1,
                    "a.png: --color-space cmyk and ycck keep the inks"));
}

TEST_F(FileKinds, TwelveBitsKeepWhatEightWouldLose) {
  if (lacks("jpeg")) GTEST_SKIP();
  std::vector<uint16_t> ramp(32 * 8);  // All of it lies within two levels of 8 bits.
  for (size_t i = 0; i < ramp.size(); ++i) ramp[i] = 30000 + 16 * (i % 32);
  const ImageView deep = {reinterpret_cast<const uint8_t*>(ramp.data()), 32, 8, PixelFormat::kGray16};
  put("deep.png", to_png(deep));
  ASSERT_TRUE(ended(shell("$octile encode deep.png --precision 12 -q 100 && jpeg deep.jpg back.pgm"), 0));
  EXPECT_GT(octile::psnr(samples::loaded(get("back.pgm"), {.keep_16_bits = true}).image.view(), deep), 72);
}

TEST_F(FileKinds, AbbreviatedFilesShareTheirTables) {
  const std::string whole = shown("encode a.png --effort 0");
  put("b.png", png());
  ASSERT_TRUE(ended(run({"encode", "a.png", "b.png", "--effort", "0", "--tables", "tables"}), 0));
  EXPECT_NE(shell("djpeg a.jpg").status, 0);
  EXPECT_TRUE(shell("(head -c -2 tables; tail -c +3 b.jpg) | djpeg").out == whole);
  EXPECT_TRUE(shell("$octile decode a.jpg --tables tables -o -").out ==
              shell("$octile decode out.jpg -o -").out);
  EXPECT_TRUE(ended(run({"decode", "a.jpg", "-o", "-"}), 1, "decode it with --tables"));
  EXPECT_TRUE(ended(run({"decode", "a.jpg", "--tables", "out.jpg"}), 2,
                    "out.jpg: this is not a JPEG stream that holds only tables"));

  // More pictures may join, but the tables are never replaced.
  const std::string tables = get("tables");
  EXPECT_TRUE(ended(shell("$octile encode a.png --effort 0 --tables tables -o c.jpg"), 0));
  EXPECT_TRUE(ended(shell("$octile encode a.png -q 20 --tables tables -o d.jpg --force"), 1,
                    "other pictures may need it"));
  EXPECT_TRUE(
      ended(shell("$octile encode a.png --effort 0 --tables tables -o ./tables"), 2, "the same file"));
  EXPECT_TRUE(get("tables") == tables);
  EXPECT_EQ(listing(), "a.jpg a.png b.jpg b.png c.jpg out.jpg scans.txt tables");
}

TEST_F(FileKinds, PlanesGoInAndComeOutAsTheyAre) {
  // A grey ramp with flat chroma, which is R 184, G 89, B 78 where Y is 116
  constexpr int kWidth = 33, kHeight = 17;
  std::string luma;
  for (int i = 0; i < kWidth * kHeight; ++i) luma += static_cast<char>(100 + i % kWidth);
  const auto planar = [&](size_t count) {
    return luma + std::string(count, 107) + std::string(count, static_cast<char>(177));
  };
  std::string nv12 = luma;
  for (int i = 0; i < 17 * 9; ++i) nv12 += {107, static_cast<char>(177)};
  const std::pair<std::string, std::string> files[] = {
      {"yuv444", planar(33 * 17)}, {"yuv422", planar(17 * 17)}, {"yuv420", planar(17 * 9)}, {"nv12", nv12}};
  for (const auto& [format, planes] : files) {
    put("in.yuv", planes);
    const samples::Values rgb =
        samples::read(shown("encode in.yuv -q 100 --input-size 33x17 --input-format " + format));
    EXPECT_EQ(subsampling_name(header_of("out.jpg")), format == "nv12" ? "420" : format.substr(3));
    ASSERT_EQ(rgb.size(), 3 * luma.size());
    for (const auto& [channel, level] : {std::pair(0, 184), std::pair(1, 89), std::pair(2, 78)})
      EXPECT_NEAR(rgb[3 * (5 * kWidth + 16) + channel], level, 2) << format;
    for (const auto& [other, wanted] : files) {
      const std::string back = shell("$octile decode out.jpg -o - --format " + other).out;
      EXPECT_TRUE(std::ranges::equal(back, wanted, [](uint8_t a, uint8_t b) { return std::abs(a - b) <= 1; }))
          << format << " to " << other;
    }
  }
  EXPECT_TRUE(ended(shell("$octile decode out.jpg -o by_name.nv12 && $octile decode out.jpg --format nv12 && "
                          "cmp by_name.nv12 out.nv12"),
                    0));
  EXPECT_TRUE(contains(shell("$octile encode . --input-format nv12 --input-size 33x17 -o new/").out,
                       "3 files written"));
  EXPECT_TRUE(ended(shell("$octile encode in.yuv --input-format nv12 --input-size 34x18"), 1,
                    "in.yuv: one nv12 picture of 34x18 has 918 bytes, but the file has 867"));
  EXPECT_TRUE(ended(shell("cat in.yuv in.yuv | $octile encode - --input-format nv12 --input-size 33x17"), 1,
                    "the file has more"));
}

TEST_F(FileKinds, OptionsThatClashAreBothNamed) {
  put("sequential.txt", "0; 1; 2;");
  const std::array<std::string, 3> clashes[] = {
      {"--baseline", "--arithmetic"},
      {"--baseline", "--precision 12"},
      {"--baseline", "--scans", "scans.txt"},
      {"--progressive", "--scans", "sequential.txt"},
      {"--effort 2", "--precision 12"},
      {"--tune psnr", "--color-space rgb"},
      {"--effort 3", "--sampling", "4x1"},
      {"--tune psnr", "--tables", "tables"},
      {"--subsampling 444", "--sampling", "1x1"},
      {"--subsampling 420", "--color-space cmyk"},
      {"--subsampling gray", "--color-space ycck"},
      {"--effort 2", "--input-format yuv444", "--input-size 8x8"},
      {"--color-space rgb", "--input-format yuv444", "--input-size 8x8"},
      {"--subsampling 444", "--input-format nv12", "--input-size 8x8"}};
  for (const auto& [first, second, rest] : clashes) {
    EXPECT_TRUE(ended(shell(fmt::format("$octile encode a.png {} {} {}", first, second, rest)), 2,
                      fmt::format("{} cannot be combined with {}: ", first, second)));
  }
  EXPECT_TRUE(ended(shell("$octile encode a.png --precision 12 --target-size 9k"), 2,
                    "--target-size cannot be combined with --precision 12"));
  EXPECT_TRUE(ended(shell("$octile optimize a.png --baseline --arithmetic"), 2,
                    "--baseline cannot be combined with --arithmetic"));
  EXPECT_TRUE(ended(shell("$octile encode a.png --input-size 8x8"), 2, "--input-format and --input-size"));
  EXPECT_EQ(listing(), "a.png scans.txt sequential.txt");
}

}  // namespace
}  // namespace octile::app
