// From coefficients to pixels, against the definitions of T.81 and JFIF.

#include <cmath>

#include "codec/testing/definition.h"
#include "codec/testing/expectations.h"

namespace octile::testing {
namespace {

/// Half a level for rounding, and a little for single precision.
constexpr double kRounding = 0.52;
/// The same in 16 bits, to which 12 are stretched by repeating bits.
constexpr double kGainTo16Bits = 65535.0 / 4095;
constexpr double kWideRounding = kRounding * kGainTo16Bits + 1;

/// A component at a pixel: by the triangle filter at 2×1, 1×2 and 2×2, and otherwise repeated.
double upsampled(const ExactSamples& exact, const codec::Frame& frame, int c, int x, int y) {
  const double across = 1.0 * frame.sampling[c].across / frame.max_sampling.across;
  const double down = 1.0 * frame.sampling[c].down / frame.max_sampling.down;
  const int near_x = x * frame.sampling[c].across / frame.max_sampling.across;
  const int near_y = y * frame.sampling[c].down / frame.max_sampling.down;
  if ((across != 1 && across != 0.5) || (down != 1 && down != 0.5)) return exact.at(near_x, near_y);
  const auto next_nearest = [](int pixel, double ratio, int pixels) {
    return ratio == 1 ? pixel : std::clamp(pixel / 2 + (pixel % 2 == 0 ? -1 : 1), 0, (pixels - 1) / 2);
  };
  const int far_x = next_nearest(x, across, frame.width);
  const int far_y = next_nearest(y, down, frame.height);
  return (9 * exact.at(near_x, near_y) + 3 * exact.at(far_x, near_y) + 3 * exact.at(near_x, far_y) +
          exact.at(far_x, far_y)) /
         16;
}

double largest_upsampling_error(const Coefficients& picture, ImageView image, double gain) {
  const codec::Frame frame(picture.header);
  double largest = 0;
  for (int c = 0; c < frame.components; ++c) {
    const ExactSamples exact(picture, c);
    for (int y = 0; y < frame.height; ++y) {
      for (int x = 0; x < frame.width; ++x) {
        largest =
            std::max(largest, std::abs(sample_of(image, x, y, c) / gain - upsampled(exact, frame, c, x, y)));
      }
    }
  }
  return largest;
}

TEST(Reconstructor, EveryTransformGivesTheDefinedSamples) {
  const Coefficients picture = random_coefficients({.width = 150, .space = ColorSpace::kGray});
  const ExactSamples exact(picture, 0);
  for (const BlockTransform* transform : built_in_transforms()) {
    const Image image = decode(write_coefficients(picture), {.transform = transform}).image;
    EXPECT_LT(largest_error(image.view(), 0, exact), kRounding) << transform->name();
  }
}

TEST(Reconstructor, TakesAnySamplingFactors) {
  // The third component's factors run through all sixteen pairs at another pace, so every ratio occurs.
  for (int i = 0; i < 256; ++i) {
    const std::vector<codec::Sampling> sampling = {
        {1 + i % 4, 1 + i / 4 % 4}, {1 + i / 16 % 4, 1 + i / 64}, {1 + i / 3 % 4, 1 + i / 7 % 4}};
    const Coefficients picture = random_coefficients({33 + i % 3, 33 + i % 2, ColorSpace::kRgb, sampling});
    const Image image = decode(write_coefficients(picture, i % 5 == 0), {.strict = true}).image;
    ASSERT_LT(largest_upsampling_error(picture, image.view(), 1), 2 * kRounding) << i;
  }
}

TEST(Reconstructor, GreyHasOneBlockPerMcuWhateverItDeclares) {
  const Bytes ordinary = encode(gray_photo(17, 24).view(), {.restart_rows = 1});
  FileParts file(ordinary);
  file.frame().payload[7] = 0x22;
  EXPECT_TRUE(decodes_like(file.file(), ordinary));
}

TEST(Reconstructor, Gives12BitsAs16) {
  for (const bool progressive : {false, true}) {
    const Coefficients gray = random_coefficients({.space = ColorSpace::kGray, .precision = 12});
    const Bytes jpeg = write_coefficients(gray, progressive);
    const Image image = decode(jpeg).image;
    ASSERT_EQ(image.format(), PixelFormat::kGray16);
    EXPECT_LT(largest_error(image.view(), 0, ExactSamples(gray, 0), kGainTo16Bits), kWideRounding);
    const Image narrow = decode(jpeg, {.format = PixelFormat::kGray}).image;
    EXPECT_LT(largest_error(narrow.view(), 0, ExactSamples(gray, 0), 255.0 / 4095), 0.54);

    const Coefficients color = random_coefficients({70, 37, ColorSpace::kRgb, {{2, 2}, {1, 1}, {2, 1}}, 12});
    const Image wide = decode(write_coefficients(color, progressive)).image;
    ASSERT_EQ(wide.format(), PixelFormat::kRgb16);
    EXPECT_LT(largest_upsampling_error(color, wide.view(), kGainTo16Bits), 2 * kRounding + 1 / kGainTo16Bits);
  }
}

/// JFIF's conversion (T.871 section 7).
std::array<double, 3> rgb_of(const std::vector<ExactSamples>& planes, int x, int y, double most) {
  const double luma = planes[0].at(x, y);
  const double cb = planes[1].at(x, y) - (most + 1) / 2;
  const double cr = planes[2].at(x, y) - (most + 1) / 2;
  std::array<double, 3> rgb = {luma + 1.402 * cr, luma - 0.344136 * cb - 0.714136 * cr, luma + 1.772 * cb};
  for (double& value : rgb) value = std::clamp(value, 0.0, most);
  return rgb;
}

/// The light that a four-component file stores for a pixel, or RGB and full light for three components.
std::array<double, 4> light_of(const Header& header, const std::vector<ExactSamples>& planes, int x, int y) {
  const double most = (1 << header.precision) - 1;
  std::array<double, 4> light = {0, 0, 0, planes.size() == 4 ? planes[3].at(x, y) : most};
  for (int c = 0; c < 3; ++c) {
    light[c] = header.color_space == ColorSpace::kCmyk ? planes[c].at(x, y) : rgb_of(planes, x, y, most)[c];
    if (header.color_space == ColorSpace::kYcck) light[c] = most - light[c];
  }
  return light;
}

TEST(Reconstructor, ConvertsColoursAsJfifAndAdobeDefineThem) {
  for (const ColorSpace space : {ColorSpace::kYCbCr, ColorSpace::kCmyk, ColorSpace::kYcck}) {
    for (const int precision : {8, 12}) {
      const Coefficients picture = random_coefficients({.space = space, .precision = precision});
      std::vector<ExactSamples> planes;
      planes.reserve(4);
      for (int c = 0; c < std::ssize(picture.planes); ++c) planes.emplace_back(picture, c);
      const Image image = decode(write_coefficients(picture)).image;
      const double most = (1 << precision) - 1;
      double largest = 0;
      for (int i = 0; i < 43 * 37 * 3; ++i) {
        const auto [x, y, c] = std::array{i / 3 % 43, i / 3 / 43, i % 3};
        const std::array<double, 4> light = light_of(picture.header, planes, x, y);
        const double level = sample_of(image.view(), x, y, c) / (precision == 8 ? 1 : kGainTo16Bits);
        largest = std::max(largest, std::abs(level - light[c] * light[3] / most));
      }
      // Luma, 1.772 times chroma and the sum are rounded; with inks, black and the product are too.
      EXPECT_LT(largest, (space == ColorSpace::kYCbCr ? 3.772 : 5.772) * kRounding)
          << static_cast<int>(space);
    }
  }
}

TEST(Reconstructor, GivesInksOnRequest) {
  const Coefficients picture = random_coefficients({.space = ColorSpace::kCmyk});
  Image inks = decode(write_coefficients(picture), {.format = PixelFormat::kCmyk}).image;
  for (uint8_t& ink : std::span(inks.mutable_view().data, 43 * 37 * 4)) ink = 255 - ink;
  for (int c = 0; c < 4; ++c) EXPECT_LT(largest_error(inks.view(), c, ExactSamples(picture, c)), kRounding);
  EXPECT_TRUE(is_refused(small_file(), ErrorKind::kUnsupported, "CMYK", {.format = PixelFormat::kCmyk}));
}

TEST(Reconstructor, SaturatesExtremeCoefficientsAlikeOnEveryCpu) {
  for (const int precision : {8, 12}) {
    Coefficients picture = random_coefficients({.space = ColorSpace::kGray, .precision = precision});
    picture.header.components[0].quant_table.fill(65535);
    // One basis function per block: none is anywhere near zero, so every sample is far out of range.
    int next = 0;
    for (CoefficientBlock& block : picture.planes[0].blocks) {
      block = {};
      block.zigzag[next * 7 % 64] = static_cast<int16_t>(((4 << precision) - 1) * (next % 2 == 0 ? 1 : -1));
      ++next;
    }
    const ExactSamples exact(picture, 0);
    for (const Isa isa : supported_isas()) {
      const Image image = decode(write_coefficients(picture), {.execution = {.isa = isa}}).image;
      EXPECT_LT(largest_error(image.view(), 0, exact, precision == 8 ? 1 : kGainTo16Bits), 0.01)
          << isa_name(isa);
    }
  }
}

TEST(Reconstructor, TheLargestSumsOfCoefficientsDoNotWrapAround) {
  for (const uint16_t step : {4095, 65535}) {
    Coefficients picture =
        random_coefficients({.width = 8, .height = 8, .space = ColorSpace::kGray, .precision = 12});
    picture.header.components[0].quant_table.fill(step);
    picture.planes[0].blocks[0].zigzag.fill(16383);  // Every basis function is positive in the first corner.
    for (const Isa isa : supported_isas()) {
      const Image image = decode(write_coefficients(picture), {.execution = {.isa = isa}}).image;
      EXPECT_EQ(sample_of(image.view(), 0, 0), 65535) << isa_name(isa) << ", step " << step;
    }
  }
}

TEST(Scaling, EveryTransformGivesTheDefinedSamplesAtEachOfItsSizes) {
  const Coefficients picture = random_coefficients({.width = 136, .height = 24, .space = ColorSpace::kGray});
  const Bytes jpeg = write_coefficients(picture);
  for (int size = 1; size <= 16; ++size) {
    const ExactSamples exact(picture, 0, size);
    std::vector<const BlockTransform*> transforms = {nullptr};
    for (const BlockTransform* transform : built_in_transforms()) {
      if (transform->has_inverse(size)) transforms.push_back(transform);
    }
    for (const BlockTransform* transform : transforms) {
      const Image image = decode(jpeg, {.transform = transform, .scale_eighths = size}).image;
      EXPECT_EQ(image.width(), 17 * size);
      EXPECT_EQ(image.height(), 3 * size);
      EXPECT_LT(largest_error(image.view(), 0, exact), kRounding) << size;
    }
  }
}

TEST(Scaling, GivesSubsampledComponentsALargerInverse) {
  const Coefficients picture = random_coefficients({48, 32, ColorSpace::kRgb, {{2, 2}}});
  for (int size = 1; size < 8; ++size) {
    const Image image = decode(write_coefficients(picture), {.scale_eighths = size}).image;
    EXPECT_LT(largest_error(image.view(), 0, ExactSamples(picture, 0, size)), kRounding) << size;
    EXPECT_LT(largest_error(image.view(), 1, ExactSamples(picture, 1, 2 * size)), kRounding) << size;
  }
}

TEST(Scaling, RoundsSizesUp) {
  for (int size = 1; size <= 16; ++size) {
    const Image image = decode(small_file(), {.scale_eighths = size}).image;
    EXPECT_EQ(image.width(), (45 * size + 7) / 8);
    EXPECT_EQ(image.height(), (70 * size + 7) / 8);
  }
}

TEST(Scaling, HidesThePaddingAtAHalfAndAQuarter) {
  // The frame header is cut down to the bright part, which leaves the black as padding in every component.
  for (const Subsampling subsampling : {Subsampling::kGray, Subsampling::k444, Subsampling::k420}) {
    const int margin = subsampling == Subsampling::k420 ? 8 : 4;
    Image padded(160, 48, PixelFormat::kRgb);
    constexpr std::array kColor = {200, 180, 90};
    for (int i = 0; i < 160 * 48 * 3; ++i) {
      const bool is_seen = i / 3 % 160 < 160 - margin && i / 3 / 160 < 48 - margin;
      padded.mutable_view().data[i] = is_seen ? kColor[i % 3] : 0;
    }
    FileParts file(encode(padded.view(), {.quality = 100, .subsampling = subsampling}));
    file.set_size(160 - margin, 48 - margin);
    for (const int scale : {2, 4}) {
      const Image image = decode(file.file(), {.format = PixelFormat::kRgb, .scale_eighths = scale}).image;
      for (int i = 0; i < image.width() * image.height() * 3; ++i) {
        ASSERT_NEAR(image.view().data[i], subsampling == Subsampling::kGray ? 176 : kColor[i % 3], 2)
            << scale;
      }
    }
  }
}

TEST(Scaling, NamesTheTransformsThatHaveALength) {
  const DecodeOptions lee = {.transform = &find_transform("lee"), .scale_eighths = 3};
  EXPECT_TRUE(is_refused(small_file(), ErrorKind::kUnsupported, "stasinski", lee));
  EXPECT_TRUE(is_refused(small_file(), ErrorKind::kInvalid, "16/8", {.scale_eighths = 0}));
  EXPECT_TRUE(is_refused(small_file(), ErrorKind::kInvalid, "16/8", {.scale_eighths = 17}));
}

}  // namespace
}  // namespace octile::testing
