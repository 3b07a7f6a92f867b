// libjpeg-turbo reads what Octile writes, and writes much the same itself.

#include "codec/testing/definition.h"
#include "codec/testing/expectations.h"
#include "codec/testing/libjpeg.h"

namespace octile::testing {
namespace {

AssertionResult libjpeg_reads_the_same(const Bytes& jpeg) {
  if (peer_decode(jpeg).warnings > 0) return AssertionFailure() << "libjpeg warns";
  if (peer_blocks(jpeg) != visible_blocks(read_coefficients(jpeg))) {
    return AssertionFailure() << "the coefficients differ";
  }
  return AssertionSuccess();
}

TEST(ToLibjpeg, ReadsEveryCodingAtOddSizes) {
  for (const auto [width, height] :
       std::vector<std::array<int, 2>>{{1, 1}, {1, 33}, {17, 1}, {16, 16}, {263, 151}}) {
    const Image image = photo(width, height);
    for (const Subsampling subsampling : kSubsamplings) {
      for (const int restart_rows : {0, 1}) {
        for (EncodeOptions options : std::vector<EncodeOptions>{{.effort = 0}, {}, {.progressive = true}}) {
          options.subsampling = subsampling;
          options.restart_rows = restart_rows;
          EXPECT_TRUE(libjpeg_reads_the_same(encode(image.view(), options))) << width << " x " << height;
        }
      }
    }
  }
}

TEST(ToLibjpeg, ReadsWhatTheSearchesWrite) {
  const std::vector<EncodeOptions> searches = {
      {.effort = 2},
      {.effort = 3},
      {.subsampling = Subsampling::k422, .effort = 3, .restart_rows = 1},
      {.effort = 2, .tune = Tune::kPsnr},
      {.quality = 100, .effort = 3, .tune = Tune::kPsnr},
      {.tune = Tune::kVisual},
      {.effort = 3, .tune = Tune::kVisual},
      {.target_bytes = 1500},
      {.target_psnr = 27}};
  for (const Image& image : {photo(67, 45), gray_photo(17, 33)}) {
    for (size_t i = 0; i < searches.size(); ++i) {
      for (const bool progressive : {false, true}) {
        EncodeOptions options = searches[i];
        options.progressive = progressive;
        const Bytes jpeg = encode(image.view(), options);
        EXPECT_TRUE(libjpeg_reads_the_same(jpeg)) << i;
        if (!options.target_psnr) continue;
        EXPECT_GT(difference(peer_decode(jpeg).image.view(), image.view()).psnr, *options.target_psnr - 0.1);
      }
    }
  }
}

TEST(ToLibjpeg, MatchesItsSizeAndErrorWithEveryTransform) {
  const Image image = photo(149, 107);
  const std::vector<std::pair<Subsampling, codec::Sampling>> samplings = {{Subsampling::k444, {1, 1}},
                                                                          {Subsampling::k422, {2, 1}},
                                                                          {Subsampling::k420, {2, 2}},
                                                                          {Subsampling::k440, {1, 2}}};
  const auto psnr_of = [&image](const Bytes& jpeg) {
    return difference(peer_decode(jpeg).image.view(), image.view()).psnr;
  };
  for (const auto& [subsampling, sampling] : samplings) {
    for (const int effort : {0, 1}) {
      const int quality = effort == 0 ? 50 : 90;
      const Bytes theirs = peer_encode(image.view(), {quality, {sampling}, ColorSpace::kYCbCr, effort == 1});
      for (const BlockTransform* transform : built_in_transforms()) {
        const Bytes ours = encode(
            image.view(),
            {.quality = quality, .subsampling = subsampling, .effort = effort, .transform = transform});
        EXPECT_GT(psnr_of(ours), psnr_of(theirs) - 0.05) << transform->name();
        EXPECT_LT(ours.size(), theirs.size() + theirs.size() / 100) << transform->name();
      }
    }
  }
}

TEST(ToLibjpeg, HasItsQuantisationTablesAtEveryQuality) {
  const Image image = photo(8, 8);
  for (int quality = 1; quality <= 100; ++quality) {
    const Inspection theirs = inspect(peer_encode(image.view(), {.quality = quality}));
    const Header ours = read_header(encode(image.view(), {.quality = quality}));
    for (int c = 0; c < 3; ++c)
      ASSERT_EQ(ours.components[c].quant_table, theirs.header.components[c].quant_table);
    EXPECT_EQ(theirs.quality, quality);
    EXPECT_TRUE(theirs.standard_tables);
  }
}

TEST(ToLibjpeg, HasItsStandardHuffmanTables) {
  Bytes theirs;
  for (const Part& part : FileParts(peer_encode(photo(8, 8).view())).parts) {
    if (part.marker == marker::kDht) theirs = joined(theirs, part.payload);
  }
  EXPECT_EQ(FileParts(small_file({.effort = 0})).find(marker::kDht)->payload, theirs);
}

TEST(ToLibjpeg, ReadsExtremeCoefficientsAsTheyWereGiven) {
  const std::vector<Recipe> recipes = {{200, 40, ColorSpace::kGray},
                                       {43, 37, ColorSpace::kRgb, {{4, 4}, {2, 1}}},
                                       {43, 37, ColorSpace::kYcck, {{2, 2}}}};
  for (const Recipe& recipe : recipes) {
    const Coefficients picture = extreme_coefficients(recipe);
    const Bytes sequential = write_coefficients(picture);
    for (const Bytes& jpeg : {sequential, write_coefficients(picture, true), optimize(sequential).jpeg}) {
      EXPECT_TRUE(peer_blocks(jpeg) == visible_blocks(picture));
      EXPECT_EQ(peer_decode(jpeg).warnings, 0);
    }
  }
}

TEST(ToLibjpeg, OptimisingBeatsItsOwnAndKeepsItsPixels) {
  const Image image = photo(149, 107);
  for (const int quality : {30, 75, 95}) {
    const Bytes original = peer_encode(image.view(), {.quality = quality, .restart_mcus = 3});
    const Bytes optimized = optimize(original).jpeg;
    EXPECT_TRUE(same_pixels(peer_decode(optimized).image, peer_decode(original).image));
    EXPECT_LE(optimized.size(), peer_encode(image.view(), {.quality = quality, .optimize = true}).size());
    EXPECT_LE(optimized.size(), peer_encode(image.view(), {.quality = quality, .progressive = true}).size());
  }
}

}  // namespace
}  // namespace octile::testing
