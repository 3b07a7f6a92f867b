#include <cmath>
#include <numbers>

#include "codec/testing/definition.h"
#include "codec/testing/expectations.h"

namespace octile::testing {
namespace {

TEST(Coefficients, ComeBackExactlyOnEveryInstructionSet) {
  const std::vector<Recipe> recipes = {{200, 40, ColorSpace::kGray},
                                       {200, 40, ColorSpace::kGray, {}, 12},
                                       {43, 37, ColorSpace::kYCbCr, {{2, 2}}},
                                       {43, 37, ColorSpace::kRgb, {{1, 1}, {4, 3}, {3, 1}}},
                                       {43, 37, ColorSpace::kYcck, {{2, 2}, {1, 1}, {1, 1}, {2, 2}}, 12}};
  for (const Recipe& recipe : recipes) {
    for (const Coefficients& picture : {random_coefficients(recipe), extreme_coefficients(recipe)}) {
      for (const bool progressive : {false, true}) {
        const Bytes plain = write_coefficients(picture, progressive, {.isa = Isa::kScalar});
        for (const Isa isa : supported_isas()) {
          EXPECT_TRUE(write_coefficients(picture, progressive, {.isa = isa}) == plain) << isa_name(isa);
          const Coefficients back = read_coefficients(plain, {.isa = isa});
          EXPECT_TRUE(same_planes(back.planes, picture.planes)) << isa_name(isa);
          EXPECT_EQ(back.header.color_space, recipe.space);
          EXPECT_EQ(back.header.precision, recipe.precision);
          EXPECT_EQ(back.header.components.back().quant_table, picture.header.components.back().quant_table);
        }
      }
    }
  }
}

TEST(Coefficients, AreTheQuantisedDctOfTheSamples) {
  const Image image = noise(8, 8, PixelFormat::kGray);
  for (const BlockTransform* transform : built_in_transforms()) {
    const Coefficients picture =
        read_coefficients(encode(image.view(), {.quality = 95, .transform = transform}));
    for (int k = 0; k < 64; ++k) {
      const auto basis = [](int frequency, int at) {
        return std::sqrt(frequency == 0 ? 0.125 : 0.25) *
               std::cos((2 * at + 1) * frequency * std::numbers::pi / 16);
      };
      double exact = 0;
      for (int i = 0; i < 64; ++i) {
        exact += (image.view().data[i] - 128) * basis(kZigzag[k] / 8, i / 8) * basis(kZigzag[k] % 8, i % 8);
      }
      EXPECT_NEAR(picture.planes[0].blocks[0].zigzag[k],
                  exact / picture.header.components[0].quant_table[kZigzag[k]], 0.501)
          << transform->name();
    }
  }
}

TEST(Coefficients, KeepTheirRestartIntervalWhetherOrNotItIsWholeRows) {
  Coefficients picture = random_coefficients({43, 37, ColorSpace::kYCbCr, {{2, 2}}});
  for (const int interval : {2, 3}) {
    for (const bool progressive : {false, true}) {
      picture.header.restart_interval = interval;
      const Coefficients back = read_coefficients(write_coefficients(picture, progressive));
      EXPECT_EQ(back.header.restart_interval, interval);
      EXPECT_TRUE(same_planes(back.planes, picture.planes));
    }
  }
}

TEST(Coefficients, OfADamagedFileNeedAReport) {
  Bytes cut = small_file();
  cut.resize(cut.size() - 100);
  EXPECT_TRUE(fails([&] { read_coefficients(cut); }, ErrorKind::kTruncated));
  DecodeReport report;
  EXPECT_TRUE(read_coefficients(cut, {}, &report).planes[0].blocks[0] ==
              read_coefficients(small_file()).planes[0].blocks[0]);
  EXPECT_TRUE(report.damaged);
}

TEST(Coefficients, ThatNoFileCanHoldAreRefused) {
  std::vector<Coefficients> wrong(11, random_coefficients({}));
  wrong[0].planes[1].blocks[3].zigzag[9] = 1024;
  wrong[1].planes[1].blocks[3].zigzag[0] = -1025;
  wrong[2].planes[2].blocks.pop_back();
  wrong[3].planes.pop_back();
  wrong[4].header.precision = 10;
  wrong[5].header.width = 0;
  wrong[6].header.components[0].vertical_sampling = 5;
  wrong[7].header.components[0].id = 256;
  wrong[8].header.components[1].quant_table.fill(0);
  wrong[9].header.restart_interval = 65536;
  wrong[10].header.color_space = static_cast<ColorSpace>(5);
  for (const Coefficients& picture : wrong) {
    EXPECT_TRUE(fails([&] { write_coefficients(picture); }, ErrorKind::kInvalid));
  }
}

}  // namespace
}  // namespace octile::testing
