#include "codec/testing/expectations.h"

namespace octile::testing {
namespace {

TEST(ScanScript, ReadsEachWayOfWritingAScan) {
  EXPECT_EQ(parse_scans("# two scans\r\n0;\r\n1 2 # chroma"), (std::vector<Scan>{{{0}}, {{1, 2}}}));
  EXPECT_EQ(parse_scans("0,1 , 2: 0-0, 0, 1 ;\n0:1 5 0 2;0: 1-5,\n 2, 1;"),
            (std::vector<Scan>{{{0, 1, 2}, 0, 0, 0, 1}, {{0}, 1, 5, 0, 2}, {{0}, 1, 5, 2, 1}}));
}

TEST(ScanScript, AFaultGetsItsLineAndCause) {
  const std::string dc = "# DC\n0,1,2: 0-0, 0, 0;\n";
  for (const auto& fault : std::vector<std::array<std::string, 2>>{
           {"0: 1-63, 0;", "the colon must be followed by four"},
           {"0: 1-63, 0, 0\n1: 1-63, 0, 0;", "the colon must be followed by four"},
           {"0: 1-63, 0, 0: 1;", "a scan has only one colon"},
           {"Y: 1-63, 0, 0;", "'Y' stands where a number"},
           {"0: 1-", "the script ends"},
           {"0: 1-99999999999, 0, 0;", "no number in a scan script can be over 63"},
           {"3: 1-63, 0, 0;", "there is no component 3"},
           {"2,1: 0-0, 0, 0;", "the components must be in ascending order"},
           {"0: 9-5, 0, 0;", "the coefficients Ss to Se"},
           {"0: 1-5, 0, 14;", "the bits Ah and Al"},
           {"0: 0-5, 0, 0;", "a progressive scan has either"},
           {"1,2: 1-63, 0, 0;", "a scan of AC coefficients has only one"},
           {"0: 1-63, 3, 1;", "a refining scan adds one bit"},
           {"0: 1-63, 1, 0;", "coefficient 1 of component 0 is new"},
           {"0: 1-5, 0, 2; 0: 1-5, 1, 0;", "coefficient 1 of component 0 was last sent with Al 2"},
           {"0: 1-5, 0, 0; 0: 5-9, 0, 0;", "coefficient 5 of component 0 has already been sent"}}) {
    EXPECT_TRUE(fails([&] { parse_scans(dc + fault[0], 3); }, ErrorKind::kInvalid, "line 3: " + fault[1]));
  }
  EXPECT_TRUE(fails([] { parse_scans("0: 1-63, 0, 0;"); }, ErrorKind::kInvalid, "before its AC"));
  EXPECT_TRUE(
      fails([] { parse_scans("0;\n1: 0-0, 0, 0;"); }, ErrorKind::kInvalid, "line 2: a script that begins"));
  EXPECT_TRUE(fails([] { parse_scans(" # nothing"); }, ErrorKind::kInvalid, "no scans"));
}

TEST(ScanScript, HasNoMoreScansThanTheDecoderTakes) {
  std::string script = "0,1,2: 0-0, 0, 0;\n";
  for (int scan = 1; scan < 500; ++scan) {
    const int bit = 2 - (scan - 1) % 9 / 3;
    const int band = (scan - 1) / 9 + 1;
    script += std::to_string((scan - 1) % 3) + ": " + std::to_string(band) + "-" + std::to_string(band) +
              ", " + std::to_string(bit == 2 ? 0 : bit + 1) + ", " + std::to_string(bit) + ";\n";
  }
  EXPECT_EQ(inspect(encode(photo(8, 8).view(), {.scans = parse_scans(script)})).scans.size(), 500);
  EXPECT_TRUE(fails([&] { parse_scans(script + "0: 63-63, 0, 0;"); }, ErrorKind::kInvalid,
                    "line 501: decoders refuse"));
}

TEST(ScanScript, MustSuitThePicture) {
  EXPECT_TRUE(fails([] { small_file({.scans = parse_scans("0;1;")}); }, ErrorKind::kInvalid,
                    "no scan has component 2"));
  EXPECT_TRUE(fails(
      [] {
        small_file({.scans = parse_scans("0,1,2;"), .sampling = {{3, 3}}});
      },
      ErrorKind::kInvalid, "scan 1: with these sampling factors"));
  const std::vector<Scan> only_dc = parse_scans("0,1,2: 0-0, 0, 0;");
  EncodeReport report;
  encode(photo(9, 9).view(), {.scans = only_dc}, &report);
  EXPECT_TRUE(mentions(report.warnings, "leave some bits or coefficients out"));
  EXPECT_TRUE(
      fails([&] { optimize(small_file(), {.scans = only_dc}); }, ErrorKind::kInvalid, "would change"));
}

}  // namespace
}  // namespace octile::testing
