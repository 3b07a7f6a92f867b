#include "apps/lab/curves/stored_curves.h"

#include <gtest/gtest.h>

#include <cmath>

#include "apps/base/bytes.h"

namespace octile::app {
namespace {

std::vector<Curve> curves_in(std::string_view text) { return parse_curves(bytes_of(text), "stem"); }

std::string refusal_of(std::string_view text) {
  try {
    curves_in(text);
  } catch (const std::runtime_error& failure) {
    return failure.what();
  }
  return "accepted";
}

std::string in_utf16(std::u16string_view text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    for (const int shift : {big_endian ? 8 : 0, big_endian ? 0 : 8})
      bytes += static_cast<char>(unit >> shift);
  }
  return bytes;
}

TEST(StoredCurves, ReadsWhatSpreadsheetsSave) {
  constexpr std::u16string_view kWide =
      u"\uFEFFimage\tcodec\tsetting\tbytes\tbpp\tpsnr\r\né🌷\tc\t10\t21619\t0.44\t24.5";
  const std::string header = "image,codec,setting,bytes,bpp,psnr\n";
  const std::vector<std::string> files = {
      header + "é🌷,c,10,21619,0.44,24.5\n",
      "\xEF\xBB\xBFimage;codec;setting;bytes;bpp;psnr\r\n;;;;;\r\n\r\né🌷;c;10;21.619;0,44;24,5\r\n",
      "sep=;\nA, B\nPSNR (dB); BPP ;Note;Bytes;Setting;Codec;Image\n24,5;0,44;\"a;\nb\";21 619;10;c;é🌷",
      "image,codec,setting,bytes,bpp,psnr,,\r\"é🌷\", \"c\" ,10,\"21,619\",4.4E-01,+24.5,,\r",
      header + "é🌷,c,10,21619,\"0,44\",\"24,5\"\n" + header,
      in_utf16(kWide, false),
      in_utf16(kWide, true),
      in_utf16(kWide.substr(1), false)};
  for (const std::string& file : files) {
    SCOPED_TRACE(file);
    const std::vector<Curve> curves = curves_in(file);
    ASSERT_EQ(curves.size(), 1);
    EXPECT_EQ(curves[0].name, "c");
    const RatePoints& points = curves[0].by_image.at("é🌷");
    ASSERT_EQ(points.size(), 1);
    EXPECT_EQ(points[0].setting, "10");
    EXPECT_EQ(points[0].bytes, 21619);
    EXPECT_EQ(points[0].bpp, 0.44);
    EXPECT_EQ(points[0].psnr, 24.5);
  }
}

TEST(StoredCurves, NeedsOnlyThreeColumns) {
  const std::vector<Curve> curves = curves_in("image,bpp,psnr\nx,2,40\nx,1,30\n");
  EXPECT_EQ(curves.at(0).name, "stem");
  EXPECT_EQ(curves[0].by_image.at("x").at(0).psnr, 30);
  EXPECT_EQ(curves[0].by_image.at("x").at(1).setting, "#2");
}

TEST(StoredCurves, NamesTheLineAndTheCause) {
  EXPECT_EQ(refusal_of(""), "no row names the columns image, bpp and psnr");
  EXPECT_EQ(refusal_of("image,bpp,psnr\n"), "there are no rows below the header");
  EXPECT_EQ(refusal_of("image,bpp,psnr\n\nx,1,high\n"), "line 3: the psnr 'high' is not a number");
  EXPECT_EQ(refusal_of("image;bpp;psnr\nx;4398;24774\n"),
            "line 2: the psnr '24774' is not between 0 and 200");
  EXPECT_EQ(refusal_of("image,bpp,psnr\nx,1\n"), "line 2: the psnr is missing");
  EXPECT_EQ(refusal_of("image,bpp,psnr\nx,0,30\n"), "line 2: the bpp is 0");
  EXPECT_EQ(refusal_of("image,bpp,psnr\n\"x,1,30\n"), "line 2: a quote is never closed");
  EXPECT_TRUE(refusal_of("image,bpp,psnr\nx,1,5,30,2\n").starts_with("line 2: there are more cells"));
  EXPECT_TRUE(refusal_of("image,bpp,psnr\n\xE9,1,30\n").starts_with("line 2: the image is not in UTF-8"));
  EXPECT_TRUE(
      refusal_of("image,setting,bpp,psnr\nx,5,1,30\nx,5,2,30\n").starts_with("line 3: an earlier row"));
}

TEST(StoredCurves, NamesStayTextAndComeBack) {
  const Curve curve{"=A1+\"b\",c", {{"'-x", {{"@5", 1.5, INFINITY, 100, 31, 0.5, -7.25}}}}};
  const std::string csv = curves_csv(compare_curves({curve}));
  EXPECT_EQ(csv,
            "image,codec,setting,bytes,bpp,psnr,luma_psnr,ssim,ssimulacra2\n"
            "''-x,\"'=A1+\"\"b\"\",c\",'@5,100,1.500000,inf,31.0000,0.500000,-7.2500\n");
  const std::vector<Curve> curves = curves_in(csv);
  EXPECT_EQ(curves.at(0).name, curve.name);
  EXPECT_EQ(curves_csv(compare_curves(curves)), csv);
}

}  // namespace
}  // namespace octile::app
