#include "apps/lab/curves/bd_rate.h"

#include <gtest/gtest.h>

#include <cmath>

#include "apps/lab/curves/comparison.h"
#include "apps/lab/curves/monotone_cubic.h"

namespace octile::app {
namespace {

RatePoints anchor_points(double factor = 1) {
  return {
      {"a", 0.25 * factor, 28}, {"b", 0.6 * factor, 31.5}, {"c", 1.1 * factor, 35}, {"d", 2.9 * factor, 41}};
}

// The figures in this test and the next are those of SciPy's PchipInterpolator.
TEST(MonotoneCubic, IntegratesAsScipyDoes) {
  const MonotoneCubic peaked({{0, 0}, {1, 0.1}, {3, 5}, {4, 4}, {7, 4.5}});
  EXPECT_NEAR(peaked.integral(0, 7), 22.068577075, 1e-8);
  EXPECT_NEAR(peaked.integral(0.3, 5.9), 17.352831672, 1e-8);
  const MonotoneCubic cliff({{0, 1}, {1, 2}, {1.2, -3}, {5, -3}});
  EXPECT_NEAR(cliff.integral(0, 5), -9.75, 1e-8);
  EXPECT_NEAR(cliff.integral(0.3, 3.9), -6.860025, 1e-8);
  EXPECT_NEAR(MonotoneCubic({{2, 1}, {5, 7}}).integral(2.3, 3.9), 5.12, 1e-8);
}

TEST(BdRate, AgreesWithScipy) {
  const RatePoints test = {{"", 1.5, 38}, {"", 0.3, 29.5}, {"", 0.62, 33}, {"", 3.1, 43}};
  EXPECT_NEAR(image_bd_rate(anchor_points(), test, {}).value(), -19.408122998, 1e-8);
  EXPECT_NEAR(image_bd_rate(anchor_points(), test, {.range = {{32, 36}}}).value(), -19.982565079, 1e-8);
}

TEST(BdRate, PassesOverLosslessPointsAndLargerTwins) {
  RatePoints test = anchor_points(0.9);
  test.push_back({"lossless", 9, INFINITY});
  test.insert(test.begin(), {"twin", 5, 35});
  EXPECT_NEAR(image_bd_rate(anchor_points(), test, {}).value(), -10, 1e-9);
}

TEST(BdRate, IsUnsetWithoutOverlap) {
  EXPECT_FALSE(image_bd_rate(anchor_points(), {{"", 3, 41}, {"", 4, 44}}, {}));
  EXPECT_FALSE(image_bd_rate(anchor_points(), {{"", 1, 33}}, {}));
  EXPECT_FALSE(image_bd_rate(anchor_points(), anchor_points(), {.range = {{42, 50}}}));
}

TEST(BdRate, AveragesTheRatiosOfTheImagesThatOverlap) {
  const RatePoints usual = anchor_points();
  const Curve anchor{"anchor", {{"x", usual}, {"y", usual}, {"z", usual}, {"only here", usual}}};
  const Curve test{"test",
                   {{"x", anchor_points(0.5)}, {"y", anchor_points(2)}, {"z", {{"", 5, 50}, {"", 6, 52}}}}};
  const BdRate rate = bd_rate(anchor, test, {});
  EXPECT_EQ(rate.shared_images, 3);
  EXPECT_EQ(rate.by_image.size(), 2);
  EXPECT_NEAR(rate.mean.value(), (-50 + 100) / 2.0, 1e-9);
}

TEST(Comparison, AveragesOnlyWhatAllHave) {
  const Curve wide{"wide",
                   {{"x", {{"50", 1, 30}, {"90", 2, 40}}}, {"y", {{"50", 3, 34}}}, {"z", {{"50", 9, 9}}}}};
  const Curve narrow{"narrow", {{"x", {{"7", 1, 31}}}, {"y", {{"7", 2, 32}}}}};
  const Comparison comparison = compare_curves({wide, narrow});
  EXPECT_EQ(comparison.common_images, (std::set<std::string>{"x", "y"}));
  ASSERT_EQ(comparison.curves[0].mean.size(), 1);
  EXPECT_EQ(comparison.curves[0].mean[0].bpp, 2);
  EXPECT_EQ(comparison.curves[0].mean[0].psnr, 32);
  EXPECT_FALSE(comparison.curves[0].mean[0].ssim);
}

TEST(BdRate, HoldsTheChosenMetricEqual) {
  const auto point = [](double bpp, double psnr, double score) {
    return RatePoint{.setting = "", .bpp = bpp, .psnr = psnr, .ssimulacra2 = score};
  };
  const RatePoints anchor = {point(1, 30, 50), point(4, 40, 90)};
  const RatePoints test = {point(1, 30, 70), point(2, 35, 90)};
  EXPECT_NEAR(image_bd_rate(anchor, test, {Metric::kPsnr}).value(), 0, 1e-9);
  EXPECT_NEAR(image_bd_rate(anchor, test, {Metric::kSsimulacra2}).value(), -50, 1e-9);
  EXPECT_FALSE(image_bd_rate(anchor, anchor_points(), {Metric::kSsimulacra2}));
}

TEST(Comparison, AnExactPictureLeavesTheMeansFinite) {
  const RatePoints blank = {{"30", 0.1, 48}, {"90", 0.1, INFINITY}};
  const Comparison beside_photo =
      compare_curves({{"a", {{"blank", blank}, {"photo", {{"30", 1, 30}, {"90", 2, 40}}}}}});
  EXPECT_EQ(beside_photo.exact_images, std::set<std::string>{"blank"});
  EXPECT_EQ(beside_photo.curves[0].mean.at(0).psnr, 30);
  EXPECT_EQ(beside_photo.curves[0].mean.at(1).psnr, 40);

  // If every picture is exact somewhere, only the infinite figures are left out.
  const RatePoints chart = {{"30", 1, 30}, {"90", 2, 44}, {"100", 3, INFINITY}};
  const Comparison beside_chart = compare_curves({{"a", {{"blank", blank}, {"chart", chart}}}});
  EXPECT_EQ(beside_chart.curves[0].mean.at(0).psnr, 39);
  EXPECT_EQ(beside_chart.curves[0].mean.at(1).psnr, 44);
}

}  // namespace
}  // namespace octile::app
