// Decoding what libjpeg-turbo writes, and comparing with what it reads.

#include "codec/testing/libjpeg.h"

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iterator>

#include "codec/testing/expectations.h"

namespace octile::testing {
namespace {

/// The coefficients must be libjpeg's exactly. Its integer DCT may be one level off in each component, which
/// colour conversion makes up to three.
AssertionResult decodes_as_libjpeg_does(const Bytes& jpeg) {
  if (visible_blocks(read_coefficients(jpeg)) != peer_blocks(jpeg)) {
    return AssertionFailure() << "the coefficients differ";
  }
  Image theirs = peer_decode(jpeg).image;
  if (theirs.format() == PixelFormat::kCmyk) {
    for (uint8_t& light :
         std::span(theirs.mutable_view().data, theirs.view().row_bytes() * theirs.height())) {
      light = 255 - light;
    }
  }
  const Image ours = decode(jpeg, {.format = theirs.format(), .orient = false}).image;
  const Difference found = difference(ours.view(), theirs.view());
  const bool enough_for_a_mean = ours.width() * ours.height() >= 1000;
  if (found.largest <= 3 && (found.mean <= 0.15 || !enough_for_a_mean)) return AssertionSuccess();
  return AssertionFailure() << "pixels differ by up to " << found.largest << ", and " << found.mean
                            << " on average";
}

std::vector<PeerOptions> peer_processes() {
  return {{},
          {.optimize = true, .restart_mcus = 1},
          {.restart_mcus = 7},
          {.progressive = true},
          {.progressive = true, .restart_mcus = 3},
          {.arithmetic = true},
          {.arithmetic = true, .restart_mcus = 2},
          {.progressive = true, .arithmetic = true},
          {.progressive = true, .arithmetic = true, .restart_mcus = 5}};
}

TEST(FromLibjpeg, EveryProcessAtEverySampling) {
  const std::vector<std::vector<codec::Sampling>> samplings = {{},
                                                               {{2, 1}},
                                                               {{1, 2}},
                                                               {{2, 2}},
                                                               {{4, 1}},
                                                               {{4, 2}},
                                                               {{1, 4}},
                                                               {{3, 2}},
                                                               {{2, 2}, {1, 2}, {1, 2}},
                                                               {{2, 2}, {2, 1}, {1, 2}},
                                                               {{1, 1}, {2, 2}, {2, 2}}};
  const Image image = photo(75, 43);
  for (size_t s = 0; s < samplings.size(); ++s) {
    Bytes twin;
    for (PeerOptions options : peer_processes()) {
      options.sampling = samplings[s];
      const Bytes jpeg = peer_encode(image.view(), options);
      if (twin.empty()) twin = jpeg;
      EXPECT_TRUE(decodes_as_libjpeg_does(jpeg)) << "sampling " << s;
      EXPECT_TRUE(decodes_like(jpeg, twin)) << "sampling " << s;
    }
  }
}

TEST(FromLibjpeg, EverySmallSize) {
  for (const codec::Sampling sampling : {codec::Sampling{2, 2}, {2, 1}, {1, 2}}) {
    for (int width = 1; width <= 18; ++width) {
      for (const int height : {1, 2, 3, 8, 9, 16, 17}) {
        const Bytes jpeg =
            peer_encode(noise(width, height, PixelFormat::kRgb).view(), {.sampling = {sampling}});
        EXPECT_TRUE(decodes_as_libjpeg_does(jpeg)) << width << " x " << height;
      }
    }
  }
}

TEST(FromLibjpeg, NoiseAtTheHighestAndTheLowestQuality) {
  const Image image = noise(64, 48, PixelFormat::kGray);
  for (PeerOptions options : peer_processes()) {
    options.force_baseline_tables = false;
    for (const int quality : {100, 3}) {
      options.quality = quality;
      EXPECT_TRUE(decodes_as_libjpeg_does(peer_encode(image.view(), options))) << quality;
    }
  }
}

TEST(FromLibjpeg, RgbCmykAndYcck) {
  const Image inks = noise(45, 37, PixelFormat::kCmyk);
  for (PeerOptions options : peer_processes()) {
    for (const ColorSpace space : {ColorSpace::kRgb, ColorSpace::kCmyk, ColorSpace::kYcck}) {
      options.space = space;
      options.sampling = {{2, 2}, {1, 1}, {1, 1}, {2, 2}};
      if (options.restart_mcus > 0) options.sampling = {};
      const Bytes jpeg = peer_encode(space == ColorSpace::kRgb ? photo(45, 37).view() : inks.view(), options);
      EXPECT_EQ(read_header(jpeg).color_space, space);
      EXPECT_TRUE(decodes_as_libjpeg_does(jpeg));
    }
  }
}

TEST(FromLibjpeg, AnyLegalScript) {
  std::vector<std::vector<Scan>> scripts = {
      {{{0}}, {{1}}, {{2}}},
      {{{2}}, {{0, 1}}},
      {{{1, 2}}, {{0}}},
      {{{0, 1, 2}, 0, 0}},
      {{{2}, 0, 0}, {{0}, 0, 0, 0, 3}, {{1}, 0, 0}, {{0}, 60, 63}, {{0}, 2, 9, 0, 1}}};
  std::vector<Scan>& by_coefficient = scripts.emplace_back(1, Scan{{0, 1, 2}, 0, 0});
  for (int k = 63; k > 0; --k) by_coefficient.push_back({{0}, k, k});
  std::vector<Scan>& by_bit = scripts.emplace_back();
  for (int bit = 9; bit >= 0; --bit) {
    by_bit.push_back({{0, 1, 2}, 0, 0, bit == 9 ? 0 : bit + 1, bit});
    for (int c = 0; c < 3; ++c) by_bit.push_back({{c}, 1, 63, bit == 9 ? 0 : bit + 1, bit});
  }
  const Image image = photo(69, 37);
  for (size_t s = 0; s < scripts.size(); ++s) {
    for (const bool arithmetic : {false, true}) {
      const Bytes jpeg = peer_encode(image.view(), {.quality = 97,
                                                    .optimize = !arithmetic,
                                                    .arithmetic = arithmetic,
                                                    .restart_mcus = s % 2 == 0 ? 0 : 4,
                                                    .script = scripts[s]});
      EXPECT_EQ(inspect(jpeg).scans, scripts[s]);
      EXPECT_TRUE(decodes_as_libjpeg_does(jpeg)) << "script " << s;
    }
  }
}

TEST(FromLibjpeg, AScriptWithoutDc) {
  FileParts file(small_file({.progressive = true}));
  file.parts.erase(file.find(marker::kSos));
  EXPECT_TRUE(decodes_as_libjpeg_does(file.file()));
}

TEST(FromLibjpeg, ARestartIntervalThatChangesBetweenScans) {
  const auto file_with = [](int restart_mcus) {
    return peer_encode(photo(69, 37).view(), {.restart_mcus = restart_mcus, .script = {{{0}}, {{1}}, {{2}}}});
  };
  FileParts file(file_with(4));
  FileParts unbroken(file_with(0));
  file.parts.erase(file.find(marker::kSos, 2), file.parts.end());
  file.parts.push_back({marker::kDri, {0, 0}});
  file.parts.insert(file.parts.end(), unbroken.find(marker::kSos, 2), unbroken.parts.end());
  EXPECT_TRUE(decodes_like(file.file(), unbroken.file()));
}

TEST(FromLibjpeg, AFalseMarkerInArithmeticDataIsReported) {
  for (const int restart_mcus : {0, 4}) {
    for (const uint8_t code : {0xC2, 0xC4, 0xE1}) {
      FileParts file(peer_encode(photo(69, 37).view(), {.arithmetic = true, .restart_mcus = restart_mcus}));
      Bytes& data = file.find(marker::kSos)->data;
      data.insert(data.begin() + std::ssize(data) / 2, {0xFF, code, 0x70});
      EXPECT_TRUE(decode(file.file()).report.damaged) << restart_mcus << ", " << int{code};
    }
  }
}

TEST(FromLibjpeg, ArithmeticDataWithoutAnEndMarkerEarnsAWarning) {
  const Bytes whole = peer_encode(photo(69, 37).view(), {.arithmetic = true});
  const Bytes open(whole.begin(), whole.end() - 2);
  EXPECT_TRUE(decodes_like(open, whole));
  EXPECT_TRUE(mentions(decode(open).report.warnings, "no end marker"));
  EXPECT_TRUE(decode(whole).report.warnings.empty());
}

TEST(FromLibjpeg, ScaledPictures) {
  const Bytes jpeg = peer_encode(photo(75, 43).view());
  // At 2/8 and 4/8 libjpeg averages samples, rather than dropping frequencies.
  for (const int scale : {1, 3, 5, 6, 7, 9, 10, 11, 12, 13, 14, 15, 16}) {
    const Image ours = decode(jpeg, {.scale_eighths = scale}).image;
    EXPECT_GT(difference(ours.view(), peer_decode(jpeg, scale).image.view()).psnr, scale == 1 ? 30 : 50)
        << scale;
  }
}

TEST(FromLibjpeg, TheFilesOfTheCorpus) {
  const char* const corpus = std::getenv("OCTILE_CORPUS");
  if (corpus == nullptr) GTEST_SKIP() << "OCTILE_CORPUS is not set";
  int compared = 0;
  for (const char* folder : {"jpegsuite", "wild"}) {
    for (const auto& entry :
         std::filesystem::recursive_directory_iterator(std::filesystem::path(corpus) / folder)) {
      if (entry.path().extension() != ".jpg") continue;
      std::ifstream stream(entry.path(), std::ios::binary);
      const Bytes jpeg(std::istreambuf_iterator<char>(stream), {});
      // libjpeg-turbo reads lossless JPEG from version 3 on.
      if (fails([&] { read_header(jpeg); }, ErrorKind::kUnsupported, "lossless")) continue;
      try {
        if (peer_decode(jpeg).warnings > 0) continue;
      } catch (const std::runtime_error&) {
        continue;  // It lacks 12 bits and DNL.
      }
      EXPECT_TRUE(decodes_as_libjpeg_does(jpeg)) << entry.path();
      ++compared;
    }
  }
  EXPECT_GT(compared, 0);
}

}  // namespace
}  // namespace octile::testing
