// The C interface against the C++ library. The Python tests hold every option against the program.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "bindings/c/testing.h"
#include "octile/coefficients.h"
#include "octile/encode.h"
#include "testimages/testimages.h"

namespace octile::c {
namespace {

class CInterface : public ::testing::Test {
 protected:
  Bytes encoded(const OctileImage& input) {
    OctileBytes result{};
    EXPECT_EQ(octile_encode(context, &input, &result), OCTILE_OK) << octile_message(context);
    return copy_of(result);
  }

  const OwnedContext owner = new_context();
  OctileContext* const context = owner.get();
  Image picture = testimages::dead_leaves(45, 37);
  const OctileImage image = image_in(picture);
  const Bytes jpeg = encode(picture.view());
};

TEST_F(CInterface, OptionsStayUntilTheyAreReset) {
  ASSERT_EQ(octile_set_number(context, "quality", 31), OCTILE_OK);
  ASSERT_EQ(octile_set(context, "dct", "lee"), OCTILE_OK);
  ASSERT_EQ(octile_set(context, "subsampling", "4:4:4"), OCTILE_OK);
  const Bytes expected = encode(
      picture.view(), {.quality = 31, .subsampling = Subsampling::k444, .transform = &find_transform("lee")});
  EXPECT_EQ(encoded(image), expected);
  EXPECT_EQ(encoded(image), expected);
  ASSERT_EQ(octile_reset(context), OCTILE_OK);
  EXPECT_EQ(encoded(image), jpeg);
}

TEST_F(CInterface, AResultCanBeTheNextInput) {
  OctileBytes file{};
  OctileImage decoded{};
  ASSERT_EQ(octile_encode(context, &image, &file), OCTILE_OK);
  ASSERT_EQ(octile_optimize(context, file.data, file.size, &file), OCTILE_OK);
  EXPECT_EQ(copy_of(file), optimize(jpeg).jpeg);
  ASSERT_EQ(octile_decode(context, file.data, file.size, OCTILE_AUTO, &decoded), OCTILE_OK);
  EXPECT_EQ(decoded.format, OCTILE_RGB);
  EXPECT_EQ(copy_of(decoded), pixels_of(decode(jpeg).image));
  EXPECT_EQ(encoded(decoded), encode(decode(jpeg).image.view()));
}

TEST_F(CInterface, ANegativeStrideIsABottomUpPicture) {
  OctileImage upside_down = image;
  upside_down.stride = -3 * 45;
  EXPECT_EQ(encoded(upside_down), encode({picture.view().row(36), 45, 37, PixelFormat::kRgb, -3 * 45}));
}

TEST_F(CInterface, AlphaIsBlendedAndPaddingIsNot) {
  Bytes pixel = {200, 100, 0, 51};
  ASSERT_EQ(octile_set(context, "background", "#0000ff"), OCTILE_OK);
  const auto of_color = [](Bytes rgb) { return encode({rgb.data(), 1, 1}); };
  EXPECT_EQ(encoded({pixel.data(), 4, 0, 1, 1, OCTILE_RGBA}), of_color({40, 20, 204}));
  EXPECT_NE(octile_report_text(context, "notes", 0), nullptr);
  EXPECT_EQ(encoded({pixel.data(), 4, 0, 1, 1, OCTILE_BGRA}), of_color({0, 20, 244}));
  EXPECT_EQ(encoded({pixel.data(), 4, 0, 1, 1, OCTILE_RGBX}), of_color({200, 100, 0}));
  EXPECT_EQ(octile_report_text(context, "notes", 0), nullptr);
}

TEST_F(CInterface, RowsGiveWhatWholePicturesDo) {
  Bytes file;
  ASSERT_EQ(octile_start_encoding(context, 45, 37, OCTILE_RGB, append_to_bytes, &file), OCTILE_OK);
  for (int y = 0; y < 37; ++y) {
    const OctileImage row = {picture.mutable_view().row(y), 3 * 45, 0, 45, 1, OCTILE_RGB};
    ASSERT_EQ(octile_write_rows(context, &row), OCTILE_OK);
  }
  ASSERT_EQ(octile_finish_encoding(context), OCTILE_OK);
  EXPECT_EQ(file, jpeg);

  OctileImage shape{};
  ASSERT_EQ(octile_start_decoding(context, jpeg.data(), jpeg.size(), OCTILE_BGR, &shape), OCTILE_OK);
  EXPECT_EQ(shape.size, 3u * 45 * 37);
  Image band(45, 10, PixelFormat::kBgr);
  const OctileImage rows = image_in(band, OCTILE_BGR);
  Bytes pixels;
  for (const int expected : {10, 10, 10, 7, 0}) {
    int count = -1;
    ASSERT_EQ(octile_read_rows(context, &rows, &count), OCTILE_OK);
    ASSERT_EQ(count, expected);
    append_to_bytes(&pixels, band.view().data, 3 * 45 * count);
  }
  EXPECT_EQ(pixels, pixels_of(decode(jpeg, {.format = PixelFormat::kBgr}).image));
}

TEST_F(CInterface, DamageIsReportedUnlessStrictRefusesIt) {
  OctileImage decoded{};
  ASSERT_EQ(octile_decode(context, jpeg.data(), jpeg.size() - 50, OCTILE_AUTO, &decoded), OCTILE_OK);
  EXPECT_EQ(octile_report_number(context, "damaged"), 1);
  EXPECT_NE(octile_report_text(context, "warnings", 0), nullptr);
  ASSERT_EQ(octile_set(context, "strict", "true"), OCTILE_OK);
  EXPECT_EQ(octile_decode(context, jpeg.data(), jpeg.size() - 50, OCTILE_AUTO, &decoded), OCTILE_TRUNCATED);
}

TEST_F(CInterface, MetadataComesBackWithTheStructure) {
  ASSERT_EQ(octile_add_metadata(context, "comment", "a\0b", 3), OCTILE_OK);
  ASSERT_EQ(octile_set(context, "subsampling", "422"), OCTILE_OK);
  const Bytes file = encoded(image);
  ASSERT_EQ(octile_inspect(context, file.data(), file.size()), OCTILE_OK);
  EXPECT_EQ(octile_report_number(context, "height"), 37);
  EXPECT_STREQ(octile_report_text(context, "subsampling", 0), "422");
  EXPECT_TRUE(std::isnan(octile_report_number(context, "no such field")));
  std::vector<Bytes> comments;
  OctileBytes item{};
  for (size_t i = 0; const char* kind = octile_get_metadata(context, i, &item); ++i) {
    if (kind == std::string_view("comment")) comments.push_back(copy_of(item));
  }
  EXPECT_EQ(comments, (std::vector<Bytes>{{'a', 0, 'b'}}));
}

TEST_F(CInterface, CoefficientsAreRowByRowAndCanBeChanged) {
  int components = 0;
  OctileComponent luma{};
  ASSERT_EQ(octile_read_coefficients(context, jpeg.data(), jpeg.size(), &components), OCTILE_OK);
  ASSERT_EQ(octile_get_component(context, 0, &luma), OCTILE_OK);
  EXPECT_EQ(components, 3);
  EXPECT_EQ(luma.blocks_across, 6);
  EXPECT_EQ(luma.quant_table[0], 8);  // Half of T.81's 16
  luma.blocks[64 + 8] = 77;           // The second block's first vertical frequency
  OctileBytes result{};
  ASSERT_EQ(octile_write_coefficients(context, &result), OCTILE_OK);
  Coefficients expected = read_coefficients(jpeg);
  expected.planes[0].blocks[1].zigzag[2] = 77;
  EXPECT_EQ(copy_of(result), write_coefficients(expected));
}

TEST_F(CInterface, EqualPicturesHaveAnInfinitePsnrThatJsonWritesAsNull) {
  ASSERT_EQ(octile_compare(context, &image, &image), OCTILE_OK);
  EXPECT_EQ(octile_report_number(context, "psnr"), INFINITY);
  EXPECT_TRUE(std::string_view(octile_report_json(context)).starts_with(R"({"psnr":null,)"));
}

TEST_F(CInterface, TransformsSeveralLinesInPlace) {
  OctileDct* dct = nullptr;
  ASSERT_EQ(octile_dct_new(context, OCTILE_DCT_LINE, 2, "lee", &dct), OCTILE_OK);
  std::array<double, 4> values = {1, 1, 1, -1};
  EXPECT_EQ(octile_dct_forward(context, dct, values.data(), values.data(), 4), OCTILE_OK);
  for (size_t i = 0; i < 4; ++i) EXPECT_NEAR(values[i], i % 3 == 0 ? std::sqrt(2.0) : 0, 1e-15);
  EXPECT_EQ(octile_dct_inverse(context, dct, values.data(), values.data(), 3), OCTILE_INVALID);
  octile_dct_free(dct);
}

}  // namespace
}  // namespace octile::c
