#include <cmath>
#include <numbers>

#include "codec/postfilter/restoring_source.h"
#include "codec/testing/decoding.h"
#include "codec/testing/definition.h"
#include "codec/testing/expectations.h"
#include "codec/testing/properties.h"
#include "codec/testing/samples.h"

namespace octile::testing {
namespace {

using ExactBlock = std::array<double, 64>;

/// The orthonormal 8×8 DCT or its inverse, from the definition.
ExactBlock exact_dct(ExactBlock block, bool inverse) {
  static const ExactBlock basis = [] {
    ExactBlock cosines;
    for (int k = 0; k < 8; ++k) {
      for (int n = 0; n < 8; ++n)
        cosines[8 * k + n] =
            std::sqrt(k == 0 ? 0.125 : 0.25) * std::cos((2 * n + 1) * k * std::numbers::pi / 16);
    }
    return cosines;
  }();
  for (int pass = 0; pass < 2; ++pass) {
    ExactBlock transposed{};
    for (int i = 0; i < 64; ++i) {
      for (int n = 0; n < 8; ++n)
        transposed[i] += block[i % 8 * 8 + n] * basis[inverse ? 8 * n + i / 8 : i / 8 * 8 + n];
    }
    block = transposed;
  }
  return block;
}

/// The weighted mean over the shifted grids of a grey picture, as docs/restoring.md describes it.
std::vector<double> exact_mean_of_grids(const Coefficients& picture, int width, int height) {
  const ExactSamples samples(picture, 0);
  const QuantTable& steps = picture.header.components[0].quant_table;
  const auto mirrored = [](int at, int size) {
    return at < 0 ? -1 - at : at < size ? at : 2 * size - 1 - at;
  };
  std::vector<double> sums(width * height);
  std::vector<double> weights(width * height);
  for (const auto& [down, right] : {std::pair(2, 3), {3, 6}, {4, 4}, {5, 2}, {6, 5}}) {
    for (int top = down - 8; top < height; top += 8) {
      for (int left = right - 8; left < width; left += 8) {
        ExactBlock block;
        for (int i = 0; i < 64; ++i)
          block[i] = samples.at(mirrored(left + i % 8, width), mirrored(top + i / 8, height)) - 128;
        block = exact_dct(block, false);
        double survivors = 0.3;
        for (int i = 1; i < 64; ++i) {
          const int order = i / 8 + i % 8;
          const double threshold = 0.53 * 16 * std::pow(steps[i] / 16.0, 0.8) * std::pow(1.044, order - 5);
          const double gain = std::clamp(std::abs(block[i]) / threshold - 0.4, 0.0, 1.0);
          block[i] *= gain;
          survivors += gain * gain;
        }
        block = exact_dct(block, true);
        for (int i = 0; i < 64; ++i) {
          const int x = left + i % 8;
          const int y = top + i / 8;
          if (x < 0 || y < 0 || x >= width || y >= height) continue;
          sums[y * width + x] += block[i] / (survivors * survivors);
          weights[y * width + x] += 1 / (survivors * survivors);
        }
      }
    }
  }
  for (size_t i = 0; i < sums.size(); ++i) sums[i] /= weights[i];
  return sums;
}

Image restored(const Bytes& jpeg, DecodeOptions options = {}) {
  options.restore = true;
  return decode(jpeg, options).image;
}

double gain_of_restoring(const Image& original, const Bytes& jpeg, const DecodeOptions& options = {}) {
  return difference(original.view(), restored(jpeg, options).view()).psnr -
         difference(original.view(), decode(jpeg, options).image.view()).psnr;
}

TEST(Restoring, FollowsTheMethodAcrossBatchesAndEdges) {
  constexpr int kWidth = 8 * 18;
  constexpr int kHeight = 8 * 3;
  const Coefficients picture = read_coefficients(encode(gray_photo(kWidth, kHeight).view(), {.quality = 60}));
  const std::vector<double> mean = exact_mean_of_grids(picture, kWidth, kHeight);
  codec::Executor executor({});
  codec::PlaneSource stored(codec::Frame(picture.header), picture.planes);
  codec::RestoringSource source(picture.header, std::array<codec::Doubling, 1>{}, {0, 0, 18, 3},
                                default_transform(), stored, executor);
  ASSERT_EQ(source.prepare(0, 3), 3);
  codec::Buffer<CoefficientBlock> scratch;
  for (int b = 0; b < 18 * 3; ++b) {
    const std::array<int16_t, 64>& quantized = picture.planes[0].blocks[b].zigzag;
    const double count = 63 - std::count(quantized.begin() + 1, quantized.end(), 0);
    if (count == 0) continue;
    const double busyness = count / (count + 2.5);
    ExactBlock proposed;
    for (int i = 0; i < 64; ++i) proposed[i] = mean[(b / 18 * 8 + i / 8) * kWidth + b % 18 * 8 + i % 8];
    proposed = exact_dct(proposed, false);
    const CoefficientBlock& found = *source.run(b % 18, b / 18, 1, scratch).grids[0].first;
    for (int k = 0; k < 64; ++k) {
      const double step = picture.header.components[0].quant_table[kZigzag[k]];
      const double trust = k == 0 ? 0.94 - 0.89 * busyness : quantized[k] == 0 ? 0.65 + 0.35 * busyness : 0.6;
      const double change = std::clamp(trust * (proposed[kZigzag[k]] / step - quantized[k]), -0.25, 0.25);
      ASSERT_NEAR(found.zigzag[k] / 16.0, (quantized[k] + change) * step, 0.04) << b << ' ' << k;
    }
  }
}

TEST(Restoring, ComesNearerTheOriginalThroughEveryTransform) {
  const Image original = photo(64, 48);
  const Bytes jpeg = encode(original.view(), {.subsampling = Subsampling::k444});
  for (const BlockTransform* transform : built_in_transforms())
    EXPECT_GT(gain_of_restoring(original, jpeg, {.transform = transform}), 0.3) << transform->name();
  EXPECT_GT(gain_of_restoring(original, encode(original.view(), {.effort = 2, .tune = Tune::kPsnr})), 0);
}

TEST(Restoring, SharpensHalvedChromaUnlessTheEncoderHas) {
  const Image original = photo(64, 48);
  const auto gain = [&](int effort, Tune tune, bool progressive) {
    return gain_of_restoring(original, encode(original.view(), {.quality = 92,
                                                                .subsampling = Subsampling::k420,
                                                                .effort = effort,
                                                                .tune = tune,
                                                                .progressive = progressive}));
  };
  EXPECT_GT(gain(1, Tune::kStandard, false), gain(1, Tune::kStandard, true) + 0.05);
  EXPECT_GT(gain(3, Tune::kStandard, true), -0.02);
  EXPECT_GT(gain(3, Tune::kStandard, false), gain(3, Tune::kStandard, true) - 0.05);
  EXPECT_GT(gain(1, Tune::kVisual, false), -0.02);
}

TEST(Restoring, ComesNearerAtOtherScalesAndWith12Bits) {
  const Image original = gray_photo(64, 48);
  const Bytes jpeg = encode(original.view(), {.quality = 30});
  for (const int eighths : {4, 6, 16}) {
    const DecodeOptions options = {.scale_eighths = eighths};
    EXPECT_GT(
        gain_of_restoring(decode(encode(original.view(), {.quality = 100}), options).image, jpeg, options),
        0.2);
  }
  Coefficients deep = read_coefficients(jpeg);
  deep.header.precision = 12;
  for (uint16_t& step : deep.header.components[0].quant_table) step *= 16;
  EXPECT_GT(gain_of_restoring(original, write_coefficients(deep), {.format = PixelFormat::kGray}), 0.3);
}

TEST(Restoring, LeavesAloneWhatHasNothingToGain) {
  Image squares(48, 32, PixelFormat::kGray);
  Image flat(43, 30, PixelFormat::kGray);
  for (int y = 0; y < 32; ++y) {
    for (int x = 0; x < 48; ++x) squares.mutable_view().row(y)[x] = (x / 8 + y / 8) % 2 == 0 ? 40 : 200;
  }
  std::fill_n(flat.mutable_view().data, 43 * 30, 51);
  for (const Bytes& jpeg :
       {encode(squares.view()), encode(flat.view(), {.quality = 40}), small_file({.quality = 100})})
    EXPECT_TRUE(same_pixels(restored(jpeg), decode(jpeg).image));
}

TEST(Restoring, GivesTheSameBytesHoweverItIsRun) {
  for (const auto& [name, jpeg] : all_samples()) {
    for (const Isa isa : supported_isas())
      EXPECT_TRUE(check_decoding(jpeg, {.restore = true}, {.isa = isa, .threads = 2})) << name;
  }
}

TEST(Restoring, TilesBandsAndCropsLeaveNoSeams) {
  for (const auto& [width, height] : {std::pair(560, 40), {40, 420}}) {
    const Bytes jpeg = encode(photo(width, height).view(), {.quality = 40});
    const Image whole = restored(jpeg);
    EXPECT_TRUE(same_pixels(
        whole, decode_in_pieces(jpeg, {.execution = {.threads = 3}, .restore = true}, 99, 7).image));
    const Region crop = {width / 3, height / 3, width / 2, height / 2};
    ImageView part = whole.view().rows(crop.y, crop.height);
    part = {part.data + 3 * crop.x, crop.width, crop.height, part.format, 3 * width};
    EXPECT_TRUE(same_pixels(restored(jpeg, {.crop = crop}).view(), part));
  }
}

TEST(Restoring, SaturatesExtremeCoefficientsAlike) {
  Coefficients picture = extreme_coefficients({});
  picture.header.components[0].quant_table.fill(65535);
  EXPECT_TRUE(check_decoding(write_coefficients(picture), {.restore = true}, {}));
}

}  // namespace
}  // namespace octile::testing
