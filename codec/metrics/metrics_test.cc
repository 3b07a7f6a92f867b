#include "octile/metrics.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <cstring>

#include "codec/testing/pictures.h"

namespace octile::testing {
namespace {

template <class Sample>
Image picture_from(int width, int height, PixelFormat format, Sample sample) {
  Image image(width, height, format);
  const int channels = bytes_per_pixel(format);
  for (int y = 0; y < height; ++y) {
    for (int i = 0; i < width * channels; ++i)
      image.mutable_view().row(y)[i] = sample(i / channels, y, i % channels);
  }
  return image;
}

int rings(int x, int y, int channel) { return (x * x + 3 * y * y + x * y * channel + 40 * channel) % 256; }

int spoilt_rings(int x, int y, int channel) {
  const int noise = (7 * x + 13 * y + 5 * channel) % (11 + 20 * channel) - 5 - 10 * channel;
  return std::clamp(rings(x, y, channel) + noise, 0, 255) / 8 * 8;
}

Image plain_gray(int width, int height, int level) {
  return picture_from(width, height, PixelFormat::kGray, [level](int, int, int) { return level; });
}

/// 16-bit RGB of one value.
Image plain_wide(int side, uint16_t value) {
  Image image(side, side, PixelFormat::kRgb16);
  for (int i = 0; i < 3 * side * side; ++i) std::memcpy(image.mutable_view().data + 2 * i, &value, 2);
  return image;
}

// The figures are NumPy's, in doubles, with SciPy's gaussian_filter for the window.
TEST(Metrics, AgreeWithNumpy) {
  const Image a = picture_from(37, 29, PixelFormat::kRgb, rings);
  const Image b = picture_from(37, 29, PixelFormat::kRgb, spoilt_rings);
  const Distortion loss = compare(a.view(), b.view());
  EXPECT_NEAR(loss.psnr, 27.553455049, 1e-8);
  EXPECT_EQ(psnr(a.view(), b.view()), loss.psnr);
  ASSERT_EQ(loss.channel_psnr.size(), 3);
  EXPECT_NEAR(loss.channel_psnr[0], 33.760423841, 1e-8);
  EXPECT_NEAR(loss.channel_psnr[1], 28.289076088, 1e-8);
  EXPECT_NEAR(loss.channel_psnr[2], 24.728784230, 1e-8);
  EXPECT_EQ(loss.max_error, 32);
  EXPECT_NEAR(loss.luma_psnr, 31.540408, 1e-5);
  EXPECT_NEAR(loss.ssim.value(), 0.99152946, 1e-6);
}

// The scores are those of the metric's definition in NumPy, in doubles and on whole planes. The sizes have 2,
// 4 and 6 scales, odd sides, and more than one band of rows.
TEST(Ssimulacra2, AgreesWithNumpy) {
  struct Case {
    int width;
    int height;
    double noisy;
    double banded;
  };
  const auto ramp = [](int x, int y, int channel) { return (x * (channel + 1) + 2 * y) / 5 % 256; };
  const auto banded_ramp = [&](int x, int y, int channel) { return ramp(x, y, channel) / 4 * 4; };
  for (const Case& known :
       {Case{8, 8, 91.120, 96.810}, {37, 29, 51.765, 79.163}, {129, 661, 73.441, 87.614}}) {
    const auto score = [&](auto original, auto distorted) {
      return ssimulacra2(picture_from(known.width, known.height, PixelFormat::kRgb, original).view(),
                         picture_from(known.width, known.height, PixelFormat::kRgb, distorted).view())
          .value();
    };
    EXPECT_NEAR(score(rings, spoilt_rings), known.noisy, 0.02) << known.width;
    EXPECT_NEAR(score(ramp, banded_ramp), known.banded, 0.02) << known.width;
  }
}

TEST(Ssimulacra2, IsTheSameOnEveryInstructionSetAndThreadCount) {
  const Image a = noise(23, 531, PixelFormat::kRgb, 1);
  const Image b = noise(23, 531, PixelFormat::kRgb, 2);
  const double expected = ssimulacra2(a.view(), b.view(), {.isa = Isa::kScalar}).value();
  for (const Isa isa : supported_isas()) {
    EXPECT_EQ(ssimulacra2(a.view(), b.view(), {.threads = 2, .isa = isa}), expected) << isa_name(isa);
  }
}

TEST(Metrics, FlatPicturesLeaveOnlyTheLuminanceTerm) {
  const double c1 = 2.55 * 2.55;
  for (const auto& [a, b] : {std::pair(10, 30), std::pair(255, 240), std::pair(0, 255)}) {
    const Distortion loss = compare(plain_gray(11, 11, a).view(), plain_gray(11, 11, b).view());
    EXPECT_NEAR(loss.ssim.value(), (2 * a * b + c1) / (a * a + b * b + c1), 1e-4);
    EXPECT_NEAR(loss.luma_psnr, 20 * std::log10(255.0 / std::abs(a - b)), 1e-9);
  }
}

TEST(Metrics, OnePictureInDifferentFormatsIsEqualToItself) {
  const auto expect_equal = [](const Image& a, const Image& b) {
    const Distortion loss = compare(a.view(), b.view());
    EXPECT_TRUE(std::isinf(loss.psnr) && std::isinf(loss.luma_psnr) && std::isinf(psnr(a.view(), b.view())));
    EXPECT_EQ(loss.ssim, 1.0);
    EXPECT_EQ(loss.ssimulacra2, 100.0);
  };
  const auto gray_rings = [](int x, int y, int /*channel*/) { return rings(x, y, 0); };
  const auto bgra_rings = [](int alpha) {
    return picture_from(20, 16, PixelFormat::kBgra,
                        [=](int x, int y, int c) { return c == 3 ? alpha : rings(x, y, 2 - c); });
  };
  expect_equal(picture_from(20, 16, PixelFormat::kGray, rings),
               picture_from(20, 16, PixelFormat::kRgb, gray_rings));
  expect_equal(picture_from(20, 16, PixelFormat::kRgb, rings), bgra_rings(0));
  expect_equal(bgra_rings(255), bgra_rings(0));
  expect_equal(plain_gray(16, 16, 100), plain_wide(16, 25700));
}

TEST(Metrics, SixteenBitsAreNotRoundedToEight) {
  const Image a = plain_wide(16, 25700);
  const Image b = plain_wide(16, 25800);
  const Distortion loss = compare(a.view(), b.view());
  EXPECT_NEAR(loss.psnr, 20 * std::log10(65535.0 / 100), 1e-9);
  EXPECT_EQ(psnr(a.view(), b.view()), loss.psnr);
  EXPECT_DOUBLE_EQ(loss.max_error, 100.0 / 257);
  EXPECT_LT(loss.ssimulacra2.value(), 100);
  EXPECT_EQ(sample_of(draw_differences(a.view(), b.view()).view(), 0, 0, 2), 170);  // Blue
}

TEST(Metrics, NeedAWholeWindow) {
  EXPECT_FALSE(compare(plain_gray(10, 40, 1).view(), plain_gray(10, 40, 2).view()).ssim);
  EXPECT_FALSE(compare(plain_gray(40, 10, 1).view(), plain_gray(40, 10, 2).view()).ssim);
  EXPECT_FALSE(ssimulacra2(plain_gray(40, 7, 1).view(), plain_gray(40, 7, 2).view()));
}

TEST(Metrics, ReadCropsThroughTheirStrideAndRefuseWhatCannotBeCompared) {
  const Image whole = picture_from(37, 29, PixelFormat::kRgb, rings);
  const Image part =
      picture_from(5, 4, PixelFormat::kRgb, [](int x, int y, int c) { return rings(x + 9, y + 2, c); });
  const ImageView crop = {whole.view().row(2) + 3 * 9, 5, 4, PixelFormat::kRgb, 3 * 37};
  EXPECT_EQ(compare(crop, part.view()).max_error, 0);
  EXPECT_THROW(compare(whole.view(), part.view()), Error);
  EXPECT_THROW(psnr({}, {}), Error);
  EXPECT_THROW(ssimulacra2(part.view(), noise(5, 4, PixelFormat::kCmyk).view()), Error);
}

}  // namespace
}  // namespace octile::testing
