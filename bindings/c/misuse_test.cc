// A caller's mistakes give a status and a message, and leave the context usable.
#include <gtest/gtest.h>

#include <cmath>
#include <string>

#include "bindings/c/testing.h"
#include "octile/encode.h"
#include "testimages/testimages.h"

namespace octile::c {
namespace {

class CMisuse : public ::testing::Test {
 protected:
  void TearDown() override {
    ASSERT_EQ(octile_encode(context, &image, &result), OCTILE_OK) << octile_message(context);
    EXPECT_STREQ(octile_message(context), "");
    EXPECT_EQ(copy_of(result), jpeg);
  }

  const OwnedContext owner = new_context();
  OctileContext* const context = owner.get();
  Image picture = testimages::dead_leaves(20, 10);
  const OctileImage image = image_in(picture);
  const Bytes jpeg = encode(picture.view());
  OctileBytes result{};
  OctileImage shape{};
  int count = 0;
};

TEST_F(CMisuse, NullPointers) {
  OctileImage no_pixels = image;
  no_pixels.pixels = nullptr;
  OctileDct* dct = nullptr;
  ASSERT_EQ(octile_dct_new(context, OCTILE_DCT_LINE, 1, "lee", &dct), OCTILE_OK);
  ASSERT_EQ(octile_read_coefficients(context, jpeg.data(), jpeg.size(), &count), OCTILE_OK);
  double value = 0;
  const OctileStatus statuses[] = {
      octile_encode(nullptr, &image, &result),
      octile_reset(nullptr),
      octile_set(context, nullptr, "1"),
      octile_set(context, "quality", nullptr),
      octile_set_number(context, nullptr, 1),
      octile_add_metadata(context, nullptr, "", 0),
      octile_add_metadata(context, "icc", nullptr, 1),
      octile_encode(context, nullptr, &result),
      octile_encode(context, &no_pixels, &result),
      octile_encode(context, &image, nullptr),
      octile_decode(context, nullptr, 9, OCTILE_AUTO, &shape),
      octile_decode(context, jpeg.data(), jpeg.size(), OCTILE_AUTO, nullptr),
      octile_optimize(context, jpeg.data(), jpeg.size(), nullptr),
      octile_edit(context, nullptr, 9, &result),
      octile_inspect(context, nullptr, 9),
      octile_compare(context, &image, nullptr),
      octile_psnr(context, &image, &image, nullptr),
      octile_start_decoding(context, jpeg.data(), jpeg.size(), OCTILE_AUTO, nullptr),
      octile_read_rows(context, nullptr, &count),
      octile_read_rows(context, &image, nullptr),
      octile_start_encoding(context, 1, 1, OCTILE_RGB, nullptr, nullptr),
      octile_write_rows(context, nullptr),
      octile_read_coefficients(context, jpeg.data(), jpeg.size(), nullptr),
      octile_get_component(context, 0, nullptr),
      octile_write_coefficients(context, nullptr),
      octile_dct_new(context, OCTILE_DCT_LINE, 8, "lee", nullptr),
      octile_dct_forward(context, nullptr, &value, &value, 1),
      octile_dct_forward(context, dct, nullptr, &value, 1),
      octile_dct_inverse(context, dct, &value, nullptr, 1),
  };
  for (const OctileStatus& status : statuses) EXPECT_EQ(status, OCTILE_INVALID) << &status - statuses;
  EXPECT_STREQ(octile_message(context), "output is a null pointer");
  EXPECT_NE(octile_message(nullptr), nullptr);
  EXPECT_EQ(octile_report_json(nullptr), nullptr);
  EXPECT_EQ(octile_report_text(context, nullptr, 0), nullptr);
  EXPECT_EQ(octile_get_metadata(context, 0, nullptr), nullptr);
  EXPECT_TRUE(std::isnan(octile_report_number(nullptr, "width")));
  octile_dct_free(dct);
  octile_dct_free(nullptr);
  octile_free(nullptr);
}

TEST_F(CMisuse, ShortBuffersAreRefusedAndTheRowsCanStillBeRead) {
  ASSERT_EQ(octile_start_decoding(context, jpeg.data(), jpeg.size(), OCTILE_RGB, &shape), OCTILE_OK);
  Bytes pixels(9 * 64 + 60);
  for (const ptrdiff_t stride : {ptrdiff_t{64}, ptrdiff_t{-64}, PTRDIFF_MAX, PTRDIFF_MIN}) {
    const OctileImage rows = {pixels.data(), pixels.size() - 1, stride, 20, 10, OCTILE_RGB};
    EXPECT_EQ(octile_read_rows(context, &rows, &count), OCTILE_SHORT_BUFFER);
    EXPECT_EQ(octile_encode(context, &rows, &result), OCTILE_SHORT_BUFFER);
  }
  const OctileImage enough = {pixels.data(), pixels.size(), -64, 20, 10, OCTILE_RGB};
  EXPECT_EQ(octile_read_rows(context, &enough, &count), OCTILE_OK);
  EXPECT_EQ(count, 10);
}

TEST_F(CMisuse, ImpossibleImages) {
  for (const OctileImage& bad : {OctileImage{image.pixels, image.size, 59, 20, 10, OCTILE_RGB},
                                 OctileImage{image.pixels, image.size, 0, -1, 10, OCTILE_RGB},
                                 OctileImage{image.pixels, image.size, 0, 20, 0, OCTILE_RGB},
                                 OctileImage{image.pixels, image.size, 0, 20, 10, OCTILE_AUTO},
                                 OctileImage{image.pixels, image.size, 0, 20, 10, 99}}) {
    EXPECT_EQ(octile_encode(context, &bad, &result), OCTILE_INVALID);
  }
  EXPECT_EQ(octile_start_encoding(context, 70000, 1, OCTILE_RGB, append_to_bytes, nullptr),
            OCTILE_OVER_LIMIT);
}

TEST_F(CMisuse, BadOptionsAreNamed) {
  const std::pair<std::string, const char*> bad_options[] = {
      {"quality", "0"},      {"quality", "7.5"},     {"quality", ""},        {"qualty", "50"},
      {"dct", "fast"},       {"target-size", "1.5"}, {"target-psnr", "nan"}, {"target-bpp", "1e999"},
      {"scale", "1/3"},      {"scale", "1/0"},       {"crop", "8x8+1"},      {"crop", "0x8+0+0"},
      {"strip", "exif,all"}, {"qtables", "1,2,3"},   {"background", "#12"},  {"progressive", "yes"},
      {"sampling", "5x1"},   {"sampling", "2x2,1"}};
  for (const auto& [name, value] : bad_options) {
    EXPECT_EQ(octile_set(context, name.c_str(), value), OCTILE_INVALID) << name << " " << value;
    EXPECT_NE(std::string(octile_message(context)).find(name), std::string::npos) << octile_message(context);
  }
  EXPECT_EQ(octile_set_number(context, "target-psnr", INFINITY), OCTILE_INVALID);
  EXPECT_EQ(octile_add_metadata(context, "app16", "x", 1), OCTILE_INVALID);
}

TEST_F(CMisuse, StepsOutOfOrder) {
  OctileComponent component{};
  EXPECT_EQ(octile_read_rows(context, &image, &count), OCTILE_INVALID);
  EXPECT_EQ(octile_write_rows(context, &image), OCTILE_INVALID);
  EXPECT_EQ(octile_get_component(context, 0, &component), OCTILE_INVALID);
  Bytes file;
  ASSERT_EQ(octile_start_encoding(context, 20, 11, OCTILE_RGB, append_to_bytes, &file), OCTILE_OK);
  ASSERT_EQ(octile_write_rows(context, &image), OCTILE_OK);
  EXPECT_EQ(octile_finish_encoding(context), OCTILE_TRUNCATED);
  EXPECT_EQ(octile_finish_encoding(context), OCTILE_INVALID);
}

TEST_F(CMisuse, AWriterCanStopTheEncoder) {
  const OctileWriter refuse = [](void*, const uint8_t*, size_t) { return 1; };
  OctileStatus status = octile_start_encoding(context, 20, 10, OCTILE_RGB, refuse, nullptr);
  if (status == OCTILE_OK) status = octile_write_rows(context, &image);
  if (status == OCTILE_OK) status = octile_finish_encoding(context);
  EXPECT_EQ(status, OCTILE_STOPPED);
}

}  // namespace
}  // namespace octile::c
