#include <cmath>
#include <set>

#include "codec/testing/expectations.h"
#include "testimages/testimages.h"

namespace octile::testing {
namespace {

constexpr std::array kTunes = {Tune::kStandard, Tune::kPsnr, Tune::kVisual};

double psnr_of(const Image& original, const Bytes& jpeg) {
  return difference(original.view(), decode(jpeg).image.view()).psnr;
}

/// The size at which plain effort 1 reaches `psnr`, between its two nearest qualities.
double plain_size_at(const Image& image, double psnr) {
  Bytes below = encode(image.view(), {.quality = 10});
  for (int quality = 15;; quality += 5) {
    const Bytes above = encode(image.view(), {.quality = quality});
    if (psnr_of(image, above) >= psnr) {
      const double share = (psnr - psnr_of(image, below)) / (psnr_of(image, above) - psnr_of(image, below));
      return std::lerp(below.size(), above.size(), share);
    }
    below = above;
  }
}

TEST(Search, EachEffortAndTheFittedTablesSaveBytesAtEqualPsnr) {
  const Image image = photo(192, 128);
  double ratio = 1;
  for (const auto& [tune, effort] :
       {std::pair(Tune::kStandard, 2), {Tune::kStandard, 3}, {Tune::kPsnr, 2}, {Tune::kPsnr, 3}}) {
    const Bytes file = encode(
        image.view(), {.quality = 50, .subsampling = Subsampling::k420, .effort = effort, .tune = tune});
    const double next = static_cast<double>(file.size()) / plain_size_at(image, psnr_of(image, file));
    EXPECT_LT(next, ratio) << effort;
    ratio = next;
  }
  EXPECT_LT(ratio, 0.8);
}

TEST(Search, QualitySpansTinyToNearLosslessAndSizeRisesWithIt) {
  const Image image = photo(96, 64);
  for (const Tune tune : {Tune::kPsnr, Tune::kVisual}) {
    std::vector<Bytes> files;
    for (const int quality : {1, 5, 15, 30, 50, 70, 85, 93, 97, 100}) {
      files.push_back(encode(image.view(), {.quality = quality, .effort = 2, .tune = tune}));
    }
    EXPECT_TRUE(std::ranges::is_sorted(files, {}, &Bytes::size));
    EXPECT_LT(files.front().size() * 20, files.back().size());
    EXPECT_GT(psnr_of(image, files.back()), 48);
  }
}

TEST(Search, ChoosesFullChromaOnlyWhereItPays) {
  const auto choice = [](int quality) {
    EncodeReport report;
    encode(photo(96, 64).view(), {.quality = quality, .tune = Tune::kPsnr}, &report);
    return report.subsampling;
  };
  EXPECT_EQ(choice(3), Subsampling::k420);
  EXPECT_EQ(choice(95), Subsampling::k444);
}

TEST(Search, LeavesTheHardColourEdgesOfADrawingAlone) {
  Image image(64, 64, PixelFormat::kRgb);
  for (int y = 0; y < 64; ++y) {
    for (int i = 0; i < 3 * 64; ++i)
      image.mutable_view().row(y)[i] = ((i / 48 + y / 16) % 2 == 0) == (i % 3 == 2) ? 255 : 0;
  }
  const Bytes plain = encode(image.view(), {.quality = 100});
  const Bytes searched = encode(image.view(), {.quality = 100, .effort = 3});
  EXPECT_LT(searched.size(), plain.size() * 11 / 10);
  EXPECT_NEAR(psnr_of(image, searched), psnr_of(image, plain), 0.05);
}

TEST(Search, HitsTheLevelOfAFlatBackground) {
  Image image(64, 64, PixelFormat::kGray);
  for (const int level : {13, 77, 200, 244}) {
    for (int y = 0; y < 64; ++y) std::fill_n(image.mutable_view().row(y), 64, level);
    const Bytes file = encode(image.view(), {.quality = 20, .tune = Tune::kPsnr});
    EXPECT_TRUE(same_pixels(decode(file).image, image)) << level;
  }
}

TEST(Search, AFlatBackgroundAroundAPictureStaysOneShade) {
  // With the standard table of quality 50, grey 51 lies just between two levels of DC.
  constexpr int kSide = 112;
  Image image(kSide, kSide, PixelFormat::kRgb);
  for (int y = 0; y < kSide; ++y) std::fill_n(image.mutable_view().row(y), 3 * kSide, 51);
  const Image picture = photo(30, 44);
  for (int y = 0; y < 44; ++y)
    std::copy_n(picture.view().row(y), 3 * 30, image.mutable_view().row(34 + y) + 3 * 33);
  for (const Tune tune : kTunes) {
    for (const auto& [effort, quality] : {std::pair(2, 50), {3, 50}, {2, 30}, {3, 80}}) {
      const Image shown =
          decode(encode(image.view(), {.quality = quality, .effort = effort, .tune = tune})).image;
      std::set<std::vector<uint8_t>> shades;
      for (int y = 0; y < kSide; ++y) {
        for (int x = 0; x < kSide; ++x) {
          const uint8_t* const pixel = shown.view().row(y) + 3 * x;
          if (x < 8 || x >= 96 || y < 8 || y >= 104) shades.emplace(pixel, pixel + 3);
        }
      }
      EXPECT_EQ(shades.size(), 1U) << "effort " << effort << ", quality " << quality;
    }
  }
}

TEST(Search, TakesAnySizeFormatAndSubsampling) {
  for (const auto& [width, height] : {std::pair(1, 1), {1, 19}, {131, 1}, {17, 9}}) {
    for (const PixelFormat format : {PixelFormat::kGray, PixelFormat::kRgb, PixelFormat::kBgra}) {
      const Image image = noise(width, height, format);
      for (const Subsampling subsampling : kSubsamplings) {
        const auto error = [&](int effort, Tune tune) {
          const Bytes file = encode(
              image.view(), {.quality = 97, .subsampling = subsampling, .effort = effort, .tune = tune});
          return difference(image.view(), decode(file, {.format = format}).image.view()).mean;
        };
        const double limit = 1.1 * error(1, Tune::kStandard) + 2;
        EXPECT_LT(error(3, Tune::kPsnr), limit) << width << "x" << height;
        EXPECT_LT(error(3, Tune::kVisual), 1.5 * limit) << width << "x" << height;
      }
    }
  }
}

TEST(Search, InstructionSetsAndThreadsGiveTheSameBytes) {
  const Image image = photo(150, 83);
  for (const Tune tune : kTunes) {
    for (const int effort : {2, 3}) {
      EncodeOptions options = {.quality = 80, .effort = effort, .tune = tune};
      const Bytes expected = encode(image.view(), options);
      options.execution.threads = 3;
      for (const Isa isa : supported_isas()) {
        options.execution.isa = isa;
        EXPECT_EQ(encode(image.view(), options), expected) << isa_name(isa);
      }
    }
  }
}

TEST(Targets, ASizeIsFilledButNotExceededWithItsMetadata) {
  const Image image = photo(160, 120);
  for (const Tune tune : kTunes) {
    for (const auto& [effort, limit] : {std::pair<int, size_t>(0, 5000), {1, 9000}, {2, 3500}}) {
      EncodeOptions options = {.effort = effort, .tune = tune, .target_bytes = limit};
      options.metadata.comments = {std::string(1000, 'c')};
      const size_t size = encode(image.view(), options).size();
      EXPECT_LE(size, limit);
      EXPECT_GE(size, limit * 98 / 100);
    }
  }
}

TEST(Targets, APsnrIsJustReached) {
  for (const Image& image : {photo(160, 120), testimages::text(160, 120)}) {
    for (const Tune tune : kTunes) {
      for (const double target : {26.0, 39.5}) {
        const Bytes file =
            encode(image.view(), {.subsampling = Subsampling::k444, .tune = tune, .target_psnr = target});
        EXPECT_GE(psnr_of(image, file), target);
        EXPECT_LE(psnr_of(image, file), target + 0.15);
      }
    }
  }
}

TEST(Targets, AnExactPictureMeetsAnyPsnr) {
  const uint8_t mid_gray = 128;
  const ImageView image = {&mid_gray, 1, 1, PixelFormat::kGray};
  EXPECT_TRUE(same_pixels(decode(encode(image, {.target_psnr = 90})).image.view(), image));
}

TEST(Targets, TheNearestValueOfAnUnreachableOneCanBeAskedFor) {
  const Image image = photo(64, 48);
  const auto nearest = [&](const EncodeOptions& options) {
    try {
      encode(image.view(), options);
    } catch (const Error& error) {
      EXPECT_EQ(error.kind(), ErrorKind::kOverLimit);
      const std::string cause = error.what();
      return std::stod(cause.substr(cause.find("nearest is ") + 11));
    }
    throw std::logic_error("the target was reached");
  };
  const auto size = static_cast<size_t>(nearest({.target_bytes = 50}));
  EXPECT_EQ(encode(image.view(), {.target_bytes = size}).size(), size);
  const double psnr = nearest({.target_psnr = 90});
  EXPECT_NEAR(psnr_of(image, encode(image.view(), {.target_psnr = psnr})), psnr, 0.15);
}

}  // namespace
}  // namespace octile::testing
