#include <algorithm>
#include <cmath>

#include "codec/search/analysis/residual.h"
#include "codec/search/visual/color_slopes.h"
#include "codec/search/visual/sensitivity.h"
#include "codec/testing/expectations.h"
#include "octile/metrics.h"
#include "testimages/testimages.h"

namespace octile::testing {
namespace {

double score_of(const Image& original, const Bytes& jpeg) {
  return ssimulacra2(original.view(), decode(jpeg).image.view()).value_or(0);
}

TEST(VisualModel, QuickPowersAreNearTheLibrarys) {
  for (const float exponent : {-2.0F, -2.0F / 3, 0.5F, 2.4F}) {
    for (int i = -100; i <= 100; ++i) {
      const float base = std::pow(1.1F, static_cast<float>(i));
      EXPECT_NEAR(codec::quick_pow(base, exponent) / std::pow(base, exponent), 1, 2e-4) << base;
      EXPECT_NEAR(codec::rough_pow(base, exponent) / std::pow(base, exponent), 1, 0.02) << base;
    }
  }
}

TEST(VisualModel, ColorSlopesAreThoseOfXyb) {
  const auto xyb = [](const codec::Triple& ycc) {
    const std::array<double, 3> rgb = {
        ycc[0] + 1.402 * ycc[2], ycc[0] - 0.344136 * ycc[1] - 0.714136 * ycc[2], ycc[0] + 1.772 * ycc[1]};
    std::array<double, 3> cones{};
    for (int cone = 0; cone < 3; ++cone) {
      for (int i = 0; i < 3; ++i)
        cones[cone] += codec::kConeShares[cone][i] * codec::srgb_to_light((128 + rgb[i]) / 255);
      cones[cone] = codec::kLevelsPerXyb * std::cbrt(cones[cone] + codec::kConeBias);
    }
    const double y = (cones[0] + cones[1]) / 2;
    return std::array{7 * (cones[0] - cones[1]), y, cones[2] - y};
  };
  for (const codec::Triple& color :
       {codec::Triple{0, 0, 0}, {-90, 5, -8}, {-40, -30, 90}, {-50, 90, -15}, {90, -40, 10}}) {
    const auto slopes = codec::squared_xyb_slopes(color);
    for (int c = 0; c < 3; ++c) {
      codec::Triple below = color, above = color;
      below[c] -= 0.5F;
      above[c] += 0.5F;
      for (int plane = 0; plane < 3; ++plane)
        EXPECT_NEAR(std::sqrt(slopes[c][plane]), std::abs(xyb(above)[plane] - xyb(below)[plane]), 0.03);
    }
  }
  EXPECT_NEAR(codec::squared_xyb_slopes({0, 0, 0})[0][1], 1, 0.03);
}

TEST(VisualModel, TextureMasksErrorsAndAPlainAreaDoesNot) {
  Image image = noise(128, 32, PixelFormat::kGray);
  for (int y = 0; y < 32; ++y) std::fill_n(image.mutable_view().row(y), 64, 128);
  codec::Executor executor({});
  const codec::Sensitivity sensitivity =
      codec::measure_sensitivity(image.view(), 1, codec::kFittedVisualModel, executor);
  const auto& texture = sensitivity.factors[0].at(0, 1)[codec::kTextureTerm].block;
  EXPECT_NEAR(texture[2], 1, 0.03);
  EXPECT_LT(texture[13], 0.1);
}

TEST(VisualModel, MixingByLightFollowsTheBrightChannelsOnEveryInstructionSet) {
  constexpr int kWidth = 75;
  constexpr int kBlackSlope = 20;
  constexpr codec::Mixture kShares = {8000, 22000, 2768};
  const Image pixels = noise(kWidth, 1, PixelFormat::kBgra, 1);
  const Image base = noise(kWidth, 1, PixelFormat::kBgra, 2);
  const uint8_t* const ours = pixels.view().row(0);
  const uint8_t* const theirs = base.view().row(0);
  const auto expected = [&](int x, const std::array<double, 3>& shown) {
    double sum = 0, total = 0;
    for (int i = 0; i < 3; ++i) {
      const int level = ours[4 * x + 2 - i];
      sum += kShares[i] * (level + kBlackSlope) * (level - shown[i]);
      total += kShares[i] * (level + kBlackSlope);
    }
    return sum / total;
  };
  for (const Isa isa : supported_isas()) {
    const codec::ResidualKernels& kernels = codec::residual_kernels_for(isa);
    std::array<int16_t, kWidth> over_pixels{}, over_chroma{};
    kernels.mix_by_light(ours, theirs, kWidth, PixelFormat::kBgra, kShares, kBlackSlope, over_pixels.data());
    kernels.mix_by_light_over_chroma(ours, theirs, kWidth, PixelFormat::kBgra, kShares, kBlackSlope,
                                     over_chroma.data());
    constexpr double kUnit = 1.0 / (1 << codec::kResidualFractionBits);
    for (int x = 0; x < kWidth; ++x) {
      const double blue = theirs[4 * x], green = theirs[4 * x + 1], red = theirs[4 * x + 2];
      EXPECT_NEAR(over_pixels[x] * kUnit, expected(x, {red, green, blue}), 0.3) << isa_name(isa);
      const double cb = theirs[3 * x + 1] - 128, cr = theirs[3 * x + 2] - 128;
      EXPECT_NEAR(over_chroma[x] * kUnit,
                  expected(x, {128 + 1.402 * cr, 128 - 0.344136 * cb - 0.714136 * cr, 128 + 1.772 * cb}), 0.3)
          << isa_name(isa);
    }
  }
}

TEST(VisualTuning, ScoresHigherThanTheOtherTuningsAtEqualSize) {
  const Image image = photo(192, 128);
  for (const int effort : {1, 3}) {
    const auto score = [&](Tune tune) {
      return score_of(image, encode(image.view(), {.effort = effort, .tune = tune, .target_bytes = 6000}));
    };
    EXPECT_GT(score(Tune::kVisual), std::max(score(Tune::kStandard), score(Tune::kPsnr)) + 1) << effort;
  }
}

TEST(VisualTuning, KeepsFullChromaForColoredTextButNotForAPhotograph) {
  const auto choice = [](const Image& image) {
    EncodeReport report;
    encode(image.view(), {.quality = 75, .tune = Tune::kVisual}, &report);
    return report.subsampling;
  };
  EXPECT_EQ(choice(testimages::text(160, 112)), Subsampling::k444);
  EXPECT_EQ(choice(testimages::gradients(160, 112)), Subsampling::k420);
}

TEST(Targets, AnSsimulacra2IsJustReached) {
  for (const Image& image : {photo(160, 120), gray_photo(160, 120)}) {
    for (const auto& [tune, target] :
         {std::pair(Tune::kVisual, 55.0), {Tune::kVisual, 88.0}, {Tune::kStandard, 65.0}}) {
      const double score =
          score_of(image, encode(image.view(), {.tune = tune, .target_ssimulacra2 = target}));
      EXPECT_GE(score, target);
      EXPECT_LE(score, target + 0.45);
    }
  }
}

TEST(Targets, AnSsimulacra2ThatCannotBeMetIsRefusedWithTheCause) {
  const auto refusal = [](const Image& image, double target) -> std::string {
    try {
      encode(image.view(), {.tune = Tune::kVisual, .target_ssimulacra2 = target});
    } catch (const Error& error) {
      return error.what();
    }
    return "";
  };
  EXPECT_NE(refusal(photo(128, 120), 99.9).find("the nearest is 9"), std::string::npos);
  EXPECT_NE(refusal(photo(32, 32), 101).find("at most 100"), std::string::npos);
  EXPECT_NE(refusal(photo(32, 32), NAN).find("must be a number"), std::string::npos);
  EXPECT_NE(refusal(photo(32, 7), 70).find("under 8 pixels"), std::string::npos);
}

}  // namespace
}  // namespace octile::testing
