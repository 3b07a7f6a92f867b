// Files that are cut short, damaged or over a limit.

#include <random>

#include "codec/testing/expectations.h"
#include "codec/testing/properties.h"
#include "codec/testing/samples.h"

namespace octile::testing {
namespace {

/// Twelve rows of blocks, each a restart interval.
Bytes striped_file(bool progressive) {
  return encode(gray_photo(40, 96).view(), {.progressive = progressive, .restart_rows = 1});
}

/// A letter for each row of blocks: = as in `whole`, g mid-grey, ? anything else.
std::string stripes_of(const Bytes& jpeg, const Bytes& whole) {
  const Image image = decode(jpeg).image;
  const Image original = decode(whole).image;
  std::string stripes;
  for (int y = 0; y < image.height(); y += 8) {
    const ImageView rows = image.view().rows(y, 8);
    const bool grey = std::count(rows.data, rows.row(8), 128) == 8 * rows.width;
    stripes += same_pixels(rows, original.view().rows(y, 8)) ? '=' : grey ? 'g' : '?';
  }
  return stripes;
}

AssertionResult is_damaged(const Bytes& jpeg, ErrorKind kind) {
  const DecodeReport report = decode(jpeg).report;
  if (!report.damaged || report.warnings.size() != 1)
    return AssertionFailure() << "not one warning of damage";
  return is_refused(jpeg, kind, report.warnings[0], {.strict = true});
}

TEST(Damage, ALostIntervalCostsOnlyItself) {
  for (int lost = 1; lost <= 3; ++lost) {
    FileParts file(striped_file(false));
    file.parts.erase(file.find(marker::kRst0 + 3), file.find(marker::kRst0 + 3 + lost));
    EXPECT_EQ(stripes_of(file.file(), striped_file(false)),
              "====" + std::string(lost, 'g') + std::string(8 - lost, '='));
    EXPECT_TRUE(is_damaged(file.file(), ErrorKind::kInvalid));
  }
}

TEST(Damage, ALostIntervalOfAProgressiveScanCostsOnlyItsRows) {
  FileParts file(striped_file(true));
  file.parts.erase(file.find(marker::kRst0 + 3));
  EXPECT_EQ(stripes_of(file.file(), striped_file(true)), "====?=======");
  EXPECT_TRUE(is_damaged(file.file(), ErrorKind::kInvalid));
}

TEST(Damage, AFalseMarkerCostsTheRestOfItsInterval) {
  for (const uint8_t code : {0x05, 0xC4, 0xD1, 0xD9, 0xE1}) {
    FileParts file(striped_file(false));
    Bytes& data = file.find(marker::kRst0 + 3)->data;
    data.insert(data.begin() + std::ssize(data) / 2, {0xFF, code});
    EXPECT_EQ(stripes_of(file.file(), striped_file(false)), "====?=======") << int{code};
    EXPECT_TRUE(is_damaged(file.file(), ErrorKind::kInvalid));
  }
}

TEST(Damage, AMisnumberedOrDoubledRestartMarkerCostsNothing) {
  FileParts misnumbered(striped_file(false));
  misnumbered.find(marker::kRst0 + 3)->marker = marker::kRst0 + 6;
  EXPECT_TRUE(decodes_like(misnumbered.file(), striped_file(false)));

  for (int restart = 0; restart < 11; ++restart) {
    FileParts doubled(striped_file(false));
    doubled.insert_before(marker::kRst0 + restart % 8, {marker::kRst0 + restart % 8}, restart / 8);
    EXPECT_TRUE(decodes_like(doubled.file(), striped_file(false))) << restart;
  }
}

TEST(Damage, BitsThatAreNoCodeAreReported) {
  for (const bool progressive : {false, true}) {
    FileParts file(striped_file(progressive));
    Bytes& data = file.find(marker::kRst0 + 3)->data;
    data.insert(data.begin(), {0xFF, 0, 0xFF, 0});
    EXPECT_EQ(stripes_of(file.file(), striped_file(progressive)), "====?=======");
    EXPECT_TRUE(is_damaged(file.file(), ErrorKind::kInvalid));
  }
}

TEST(Damage, ACutFileGivesItsRowsAndThenGrey) {
  FileParts file(striped_file(false));
  file.parts.erase(file.find(marker::kRst0 + 4), file.parts.end());
  file.parts.back().data.resize(file.parts.back().data.size() / 2);
  EXPECT_EQ(stripes_of(file.file(), striped_file(false)), "====?ggggggg");
  EXPECT_TRUE(is_damaged(file.file(), ErrorKind::kTruncated));

  file.parts.push_back({marker::kEoi});
  EXPECT_EQ(stripes_of(file.file(), striped_file(false)), "====?ggggggg");
  EXPECT_TRUE(is_damaged(file.file(), ErrorKind::kInvalid));
}

TEST(Damage, ACutProgressiveFileGivesItsScans) {
  const Image original = photo(45, 70);
  const Bytes whole = encode(original.view(), {.progressive = true});
  double previous_psnr = 0;
  for (int scans = 1; scans < FileParts(whole).count(marker::kSos); ++scans) {
    FileParts file(whole);
    file.parts.erase(file.find(marker::kSos, scans), file.parts.end());
    EXPECT_TRUE(is_damaged(file.file(), ErrorKind::kTruncated));
    const double psnr = difference(decode(file.file()).image.view(), original.view()).psnr;
    EXPECT_GT(psnr, previous_psnr) << scans;
    previous_psnr = psnr;

    file.parts.push_back({marker::kEoi});  // Now it is a short script, which is legal.
    EXPECT_FALSE(decode(file.file()).report.damaged);
  }
}

TEST(Damage, AFaultyLaterScanEndsThePicture) {
  FileParts file(small_file({.progressive = true}));
  FileParts shorter = file;
  shorter.parts.erase(shorter.find(marker::kSos, 3), shorter.find(marker::kEoi));
  file.find(marker::kSos, 3)->payload[1] = 99;
  EXPECT_TRUE(is_damaged(file.file(), ErrorKind::kInvalid));
  EXPECT_TRUE(same_pixels(decode(file.file()).image, decode(shorter.file()).image));
}

TEST(Damage, HalfAnEndMarkerIsACut) {
  const Bytes whole = small_file();
  const Bytes cut(whole.begin(), whole.end() - 1);
  EXPECT_TRUE(is_damaged(cut, ErrorKind::kTruncated));
  EXPECT_TRUE(same_pixels(decode(cut).image, decode(whole).image));
}

TEST(Damage, AnEarlyLossIsNotBlamedOnALaterCut) {
  FileParts file(striped_file(false));
  file.parts.erase(file.find(marker::kRst0 + 6), file.parts.end());
  file.parts.erase(file.find(marker::kRst0 + 1));
  EXPECT_TRUE(is_damaged(file.file(), ErrorKind::kInvalid));
}

TEST(Damage, NoCutGoesUnnoticed) {
  for (const auto& [name, jpeg] : all_samples()) {
    const Image whole = decode(jpeg, {.strict = true}).image;
    const bool arithmetic = read_header(jpeg).arithmetic;
    size_t first_picture = 0;
    for (size_t size = 0; size < jpeg.size(); ++size) {
      const Bytes cut(jpeg.begin(), jpeg.begin() + static_cast<std::ptrdiff_t>(size));
      try {
        const Decoded decoded = decode(cut);
        if (first_picture == 0) first_picture = size;
        // An arithmetic coder may leave out final zeros, so the loss of a few bytes can only be suspected.
        const bool suspected =
            arithmetic && size + 16 > jpeg.size() && mentions(decoded.report.warnings, "no end marker");
        ASSERT_TRUE(decoded.report.damaged || suspected || same_pixels(decoded.image, whole))
            << name << " cut to " << size << " of " << jpeg.size();
      } catch (const Error& error) {
        ASSERT_EQ(first_picture, 0U) << name << " cut to " << size << ": " << error.what();
      }
    }
    EXPECT_GT(first_picture, 0U) << name;
  }
}

/// Changes, drops or repeats a few bytes, with a liking for markers.
Bytes mutated(Bytes jpeg, std::mt19937& random) {
  for (unsigned count = 1 + random() % 3; count > 0; --count) {
    const auto at = jpeg.begin() + static_cast<int>(2 + random() % (jpeg.size() - 20));
    const unsigned kind = random() % 6;
    if (kind == 0) jpeg.erase(at, at + static_cast<int>(1 + random() % 16));
    if (kind == 1) jpeg.insert(at, {0xFF, static_cast<uint8_t>(0xC0 + random() % 64)});
    if (kind == 2) *at = random();
    if (kind > 2) *at ^= 1 << random() % 8;
  }
  return jpeg;
}

TEST(Damage, MutatedFilesDecodeAlikeEveryWay) {
  std::mt19937 random(1);
  int pictures = 0;
  int refusals = 0;
  for (const auto& [name, jpeg] : all_samples()) {
    for (int trial = 0; trial < 100; ++trial) {
      const Variation variation = {.isa = supported_isas()[trial % supported_isas().size()],
                                   .threads = trial % 25 == 0 ? 3 : 1,
                                   .piece_bytes = 1 + random() % 100};
      const DecodeOptions options = {.scale_eighths = trial % 10 == 0 ? 1 + trial / 10 : 8};
      ASSERT_NO_THROW(++(check_decoding(mutated(jpeg, random), options, variation) ? pictures : refusals))
          << name << ", trial " << trial;
    }
  }
  EXPECT_GT(pictures, 500);
  EXPECT_GT(refusals, 50);
}

TEST(Damage, MutatedFilesKeepTheirPixelsWhenOptimised) {
  std::mt19937 random(2);
  int changed = 0;
  for (const auto& [name, jpeg] : all_samples()) {
    for (int trial = 0; trial < 20; ++trial) {
      const OptimizeOptions options = {.strip = {.exif = true, .comments = true, .others = true}};
      ASSERT_NO_THROW(changed += check_optimizing(mutated(jpeg, random), options))
          << name << ", trial " << trial;
    }
  }
  EXPECT_GT(changed, 10);
}

TEST(Limits, RefuseTooManyPixelsAtTheHeader) {
  FileParts file(small_file({.progressive = true}));
  const Bytes small = file.file();
  file.set_size(65000, 65000);
  const Bytes huge = file.file();
  EXPECT_TRUE(fails([&] { const Decoder decoder(huge); }, ErrorKind::kOverLimit, "500000000"));
  EXPECT_TRUE(fails([&] { read_coefficients(huge); }, ErrorKind::kOverLimit, "500000000"));
  EXPECT_TRUE(fails([&] { optimize(huge); }, ErrorKind::kOverLimit, "500000000"));
  EXPECT_EQ(read_header(huge).width, 65000);

  const Execution exact = {.max_pixels = 45 * 70};
  EXPECT_EQ(decode(small, {.execution = exact}).image.width(), 45);
  EXPECT_TRUE(is_refused(small, ErrorKind::kOverLimit, "3149", {.execution = {.max_pixels = 45 * 70 - 1}}));
  EXPECT_TRUE(is_refused(small, ErrorKind::kOverLimit, "3150", {.scale_eighths = 9, .execution = exact}));
}

TEST(Limits, RefuseAFloodOfSegments) {
  const auto with_comments = [](int count) {
    FileParts file(small_file());
    file.erase_all(marker::kApp0);
    file.parts.insert(file.parts.begin() + 1, count, {marker::kCom});
    return file.file();
  };
  EXPECT_EQ(read_header(with_comments(65536)).width, 45);
  EXPECT_TRUE(is_refused(with_comments(65537), ErrorKind::kOverLimit, "65536 segments"));
}

TEST(Limits, RefuseMoreThan500ScansBeforeDecodingAny) {
  const Bytes ordinary = small_file({.progressive = true});
  FileParts file(ordinary);
  const Part first_scan = *file.find(marker::kSos);
  file.parts.insert(file.find(marker::kSos), 500 - file.count(marker::kSos), first_scan);
  EXPECT_TRUE(decodes_like(file.file(), ordinary));
  file.insert_before(marker::kSos, first_scan);
  const Bytes endless = file.file();
  EXPECT_TRUE(fails([&] { const Decoder decoder(endless); }, ErrorKind::kOverLimit, "500 scans"));
}

}  // namespace
}  // namespace octile::testing
