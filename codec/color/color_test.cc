// The colour kernels: each against its plain twin, and the plain ones against JFIF's formulas.

#include <cmath>

#include "codec/color/to_pixels.h"
#include "codec/color/to_ycc.h"
#include "codec/resample/downsample.h"
#include "codec/resample/upsample.h"
#include "codec/testing/expectations.h"
#include "codec/testing/random_values.h"

namespace octile::testing {
namespace {

/// Around the width of each instruction set's vectors.
constexpr std::array kRowWidths = {1, 7, 8, 9, 15, 16, 17, 31, 32, 33, 63, 64, 65, 200};

std::array<std::vector<uint16_t>, 3> to_ycc(Isa isa, ImageView pixels) {
  std::array<std::vector<uint16_t>, 3> rows;
  rows.fill(std::vector<uint16_t>(pixels.width));
  codec::to_ycc_for(isa, pixels.format)(pixels.data, pixels.width,
                                        {rows[0].data(), rows[1].data(), rows[2].data()});
  return rows;
}

TEST(ToYcc, MatchesItsPlainTwin) {
  for (const PixelFormat format :
       {PixelFormat::kGray, PixelFormat::kRgb, PixelFormat::kBgr, PixelFormat::kRgba, PixelFormat::kBgra}) {
    for (const int width : kRowWidths) {
      const auto bytes = random_values<uint8_t>(width * bytes_per_pixel(format), 0, 255, width);
      const ImageView row = {bytes.data(), width, 1, format};
      for (const Isa isa : supported_isas()) {
        EXPECT_TRUE(to_ycc(isa, row) == to_ycc(Isa::kScalar, row)) << isa_name(isa) << ", width " << width;
      }
    }
  }
}

TEST(ToYcc, GivesTheSame420InOnePassAsInTwo) {
  for (const PixelFormat format :
       {PixelFormat::kRgb, PixelFormat::kBgr, PixelFormat::kRgba, PixelFormat::kBgra}) {
    for (const int pairs : kRowWidths) {
      const auto bytes = random_values<uint8_t>(4 * pairs * bytes_per_pixel(format), 0, 255, pairs);
      const ImageView rows = {bytes.data(), 2 * pairs, 2, format};
      const auto upper = to_ycc(Isa::kScalar, rows.rows(0, 1));
      const auto lower = to_ycc(Isa::kScalar, rows.rows(1, 1));
      std::array expected = {upper[0], lower[0], std::vector<uint16_t>(pairs), std::vector<uint16_t>(pairs)};
      for (const int c : {1, 2})
        codec::downsample_plain(upper[c].data(), lower[c].data(), 2, pairs, expected[c + 1].data());
      for (const Isa isa : supported_isas()) {
        auto found = expected;
        for (std::vector<uint16_t>& row : found) std::ranges::fill(row, 9999);
        codec::to_ycc420_for(isa, format)(
            rows.row(0), rows.row(1), rows.width,
            {{found[0].data(), found[1].data()}, {found[2].data(), found[3].data()}});
        EXPECT_TRUE(found == expected) << isa_name(isa) << ", width " << rows.width;
      }
    }
  }
}

TEST(ToYcc, FollowsJfif) {
  constexpr int kPixels = 20000;
  auto bytes = random_values<uint8_t>(3 * kPixels, 0, 255);
  for (int i = 0; i < 8 * 3; ++i) bytes[i] = (i / 3 >> i % 3 & 1) * 255;  // The corners of the colour cube
  const auto rows = to_ycc(best_isa(), {bytes.data(), kPixels, 1, PixelFormat::kRgb});
  for (int x = 0; x < kPixels; ++x) {
    const double luma = 0.299 * bytes[3 * x] + 0.587 * bytes[3 * x + 1] + 0.114 * bytes[3 * x + 2];
    ASSERT_NEAR(rows[0][x], luma, 0.53);
    ASSERT_NEAR(rows[1][x], 128 + (bytes[3 * x + 2] - luma) / 1.772, 0.53);
    ASSERT_NEAR(rows[2][x], 128 + (bytes[3 * x] - luma) / 1.402, 0.53);
    ASSERT_LE(std::max({rows[0][x], rows[1][x], rows[2][x]}), 255);
  }
}

TEST(Downsample, MatchesItsPlainTwin) {
  const auto upper = random_values<uint16_t>(192, 0, 255, 1);
  const auto lower = random_values<uint16_t>(192, 0, 255, 2);
  for (const Isa isa : supported_isas()) {
    for (const auto& [second_row, across] :
         std::vector<std::pair<const uint16_t*, int>>{{nullptr, 2}, {lower.data(), 1}, {lower.data(), 2}}) {
      std::vector<uint16_t> plain(96);
      std::vector<uint16_t> found(96);
      codec::downsample_plain(upper.data(), second_row, across, 96, plain.data());
      codec::downsample_for(isa)(upper.data(), second_row, across, 96, found.data());
      EXPECT_EQ(found, plain) << isa_name(isa);
    }
  }
}

template <class Sample>
void expect_upsamplers_to_match() {
  const auto near = random_values<Sample>(98, 0, codec::kMaxSample<Sample>, 1);
  const auto far = random_values<Sample>(98, 0, codec::kMaxSample<Sample>, 2);
  const auto results_on = [&](Isa isa) {
    const codec::Upsamplers<Sample>& upsamplers = codec::upsamplers_for<Sample>(isa);
    std::vector<Sample> out(6 * 96);
    upsamplers.across(&near[1], &far[1], 96, {8, 7}, &out[0]);
    upsamplers.across(&near[1], &near[1], 96, {4, 8}, &out[2 * 96]);
    upsamplers.down(&near[1], &far[1], 96, 1, &out[4 * 96]);
    upsamplers.down(&near[1], &far[1], 96, 2, &out[5 * 96]);
    return out;
  };
  for (const Isa isa : supported_isas())
    EXPECT_TRUE(results_on(isa) == results_on(Isa::kScalar)) << isa_name(isa);
}

TEST(Upsample, MatchesItsPlainTwin) {
  expect_upsamplers_to_match<uint8_t>();
  expect_upsamplers_to_match<uint16_t>();
}

template <class Sample>
void expect_to_pixels_to_match(ColorSpace space, PixelFormat format, int width) {
  const auto samples = random_values<Sample>(4 * width, 0, codec::kMaxSample<Sample>, width);
  const codec::ComponentRows<Sample> rows = {&samples[0], &samples[width], &samples[2 * width],
                                             &samples[3 * width]};
  Bytes plain(width * bytes_per_pixel(format) + 2);  // With a byte on each side that must stay as it is
  codec::to_pixels_plain(space, rows, width, format, &plain[1]);
  for (const Isa isa : supported_isas()) {
    Bytes found(plain.size());
    codec::to_pixels_for<Sample>(isa)(space, rows, width, format, &found[1]);
    EXPECT_TRUE(found == plain) << isa_name(isa) << ", space " << static_cast<int>(space) << ", format "
                                << static_cast<int>(format) << ", width " << width;
  }
}

TEST(ToPixels, MatchesItsPlainTwin) {
  for (int s = 0; s <= static_cast<int>(ColorSpace::kYcck); ++s) {
    for (int f = 0; f <= static_cast<int>(PixelFormat::kRgb16); ++f) {
      const auto space = static_cast<ColorSpace>(s);
      const auto format = static_cast<PixelFormat>(f);
      if (format == PixelFormat::kCmyk && !codec::has_black_ink(space)) continue;
      for (const int width : kRowWidths) {
        expect_to_pixels_to_match<uint8_t>(space, format, width);
        expect_to_pixels_to_match<uint16_t>(space, format, width);
      }
    }
  }
}

}  // namespace
}  // namespace octile::testing
