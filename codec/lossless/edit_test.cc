#include "octile/edit.h"

#include <numeric>

#include "codec/lossless/turn_blocks.h"
#include "codec/testing/definition.h"
#include "codec/testing/expectations.h"
#include "codec/testing/properties.h"
#include "codec/testing/samples.h"

namespace octile::testing {
namespace {

/// A picture whose pixel (x, y) is the one that `place` names in `image`.
Image rearranged(ImageView image, int width, int height,
                 const std::function<std::pair<int, int>(int, int)>& place) {
  Image result(width, height, image.format);
  const int bytes = bytes_per_pixel(image.format);
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x) {
      const auto [from_x, from_y] = place(x, y);
      std::copy_n(image.row(from_y) + from_x * bytes, bytes, result.mutable_view().row(y) + x * bytes);
    }
  }
  return result;
}

Image rotated_and_flipped(Image image, int degrees, Flip flip) {
  for (; degrees > 0; degrees -= 90) {
    image = rearranged(image.view(), image.height(), image.width(),
                       [&](int x, int y) { return std::pair(y, image.height() - 1 - x); });
  }
  return rearranged(image.view(), image.width(), image.height(), [&](int x, int y) {
    return std::pair(flip == Flip::kHorizontal ? image.width() - 1 - x : x,
                     flip == Flip::kVertical ? image.height() - 1 - y : y);
  });
}

Image part_of(const Image& image, Region region) {
  return rearranged(image.view(), region.width, region.height,
                    [&](int x, int y) { return std::pair(region.x + x, region.y + y); });
}

/// Upsampling rounds left and right neighbours differently, so a turned file does not decode quite the same.
bool looks_the_same(const Image& a, const Image& b) { return difference(a.view(), b.view()).largest <= 3; }

Bytes file_to_edit(int width, int height, Subsampling subsampling, int orientation = 1) {
  return encode(photo(width, height).view(),
                {.subsampling = subsampling, .metadata = {.exif = exif_with(orientation)}});
}

constexpr std::array kFlips = {Flip::kNone, Flip::kHorizontal, Flip::kVertical};

TEST(Edit, TurnsThePixelsOfEverySubsampling) {
  for (const Subsampling subsampling : kSubsamplings) {
    const Bytes jpeg = file_to_edit(48, 32, subsampling);
    for (int degrees = 0; degrees < 360; degrees += 90) {
      for (const Flip flip : kFlips) {
        EXPECT_TRUE(looks_the_same(decode(edit(jpeg, {.rotate = degrees, .flip = flip}).jpeg).image,
                                   rotated_and_flipped(decode(jpeg).image, degrees, flip)));
      }
    }
  }
}

TEST(Edit, ThePictureIsShownTurnedAsAskedWhateverItsOrientation) {
  for (int orientation = 1; orientation <= 8; ++orientation) {
    const Bytes jpeg = file_to_edit(32, 16, Subsampling::k422, orientation);
    for (const bool auto_orient : {false, true}) {
      for (const int degrees : {0, 90}) {
        for (const Flip flip : kFlips) {
          const Edited edited = edit(jpeg, {.auto_orient = auto_orient, .rotate = degrees, .flip = flip});
          EXPECT_TRUE(looks_the_same(decode(edited.jpeg).image,
                                     rotated_and_flipped(decode(jpeg).image, degrees, flip)));
          EXPECT_EQ(read_header(edited.jpeg).metadata.orientation() == 1, auto_orient || orientation == 1);
        }
      }
    }
  }
}

TEST(Edit, TransposesEveryProcess) {
  for (const auto& [name, jpeg] : all_samples())
    EXPECT_TRUE(check_editing(jpeg, {.rotate = 90, .flip = Flip::kHorizontal})) << name;
}

TEST(Edit, TurnsAndCutsEachComponentOfOddSamplings) {
  for (const Recipe& recipe : {Recipe{77, 70, ColorSpace::kRgb, {{3, 2}, {1, 4}, {2, 1}}},
                               {77, 70, ColorSpace::kYcck, {{1, 1}, {2, 4}}},
                               {77, 70, ColorSpace::kYCbCr, {{4, 1}}, 12}}) {
    const Coefficients before = random_coefficients(recipe);
    const codec::Frame frame(before.header);
    const int mcu_height = 8 * frame.max_sampling.down;
    const Bytes jpeg = write_coefficients(before);
    // After the quarter turn, this leaves out the last whole MCU row.
    const EditOptions options = {.trim = true, .rotate = 90, .crop = Region{mcu_height, 0, 8, 77}};
    EXPECT_TRUE(check_editing(jpeg, options));
    const Coefficients after = read_coefficients(edit(jpeg, options).jpeg);
    for (int c = 0; c < frame.components; ++c) {
      const ExactSamples stored(before, c);
      const ExactSamples turned(after, c);
      const int bottom = (70 / mcu_height - 1) * 8 * frame.sampling[c].down - 1;
      for (int y = 0; y < 8 * frame.blocks_across(c); ++y)
        ASSERT_NEAR(turned.at(y % 8, y), stored.at(y, bottom - y % 8), 1e-6) << c;
    }
  }
}

TEST(Edit, DropsAPartialMcuOnlyIfItMustAndMay) {
  const Bytes jpeg = file_to_edit(45, 32, Subsampling::k420);
  EXPECT_EQ(edit(jpeg, {.trim = true, .rotate = 90}).height, 45);
  EXPECT_TRUE(edit(jpeg, {.flip = Flip::kVertical}).notes.empty());
  EXPECT_TRUE(fails([&] { edit(jpeg, {.rotate = 270}); }, ErrorKind::kUnsupported, "the last 13 columns"));

  const Edited trimmed = edit(jpeg, {.gray = true, .trim = true, .flip = Flip::kHorizontal});
  EXPECT_TRUE(mentions(trimmed.notes, "the last 5 columns"));
  const Image luma = decode(jpeg, {.format = PixelFormat::kGray}).image;
  EXPECT_TRUE(looks_the_same(decode(trimmed.jpeg).image,
                             rotated_and_flipped(part_of(luma, {0, 0, 40, 32}), 0, Flip::kHorizontal)));
  EXPECT_TRUE(fails([&] { edit(file_to_edit(15, 16, Subsampling::k420), {.trim = true, .rotate = 180}); },
                    ErrorKind::kUnsupported, "smaller than one MCU"));
}

TEST(Edit, CropsTheTurnedPictureFromACornerOnTheGrid) {
  const Bytes jpeg = file_to_edit(200, 43, Subsampling::k444);
  const Edited edited = edit(jpeg, {.trim = true, .rotate = 90, .crop = Region{11, 20, 32, 150}});
  EXPECT_TRUE(mentions(edited.notes, "32x154+8+16"));
  const Image turned = rotated_and_flipped(part_of(decode(jpeg).image, {0, 0, 200, 40}), 90, Flip::kNone);
  EXPECT_TRUE(looks_the_same(decode(edited.jpeg).image, part_of(turned, {8, 16, 32, 154})));

  for (const Region outside :
       {Region{0, 0, 201, 1}, {0, 43, 1, 1}, {-8, 0, 9, 9}, {0, 0, 0, 0}, {8, 8, INT32_MAX, 1}})
    EXPECT_TRUE(
        fails([&] { edit(jpeg, {.crop = outside}); }, ErrorKind::kInvalid, "within the picture of 200x43"));
}

TEST(Edit, LeavesNothingOfWhatWasCutAwayInThePaddingBlocks) {
  const Bytes jpeg = encode(noise(32, 32, PixelFormat::kRgb).view());
  const CoefficientPlane luma = read_coefficients(edit(jpeg, {.crop = Region{0, 0, 8, 8}}).jpeg).planes[0];
  ASSERT_EQ(luma.blocks.size(), 4);
  EXPECT_TRUE(luma.blocks[0] == read_coefficients(jpeg).planes[0].blocks[0]);
  for (int i = 1; i < 4; ++i) EXPECT_TRUE(luma.blocks[i] == CoefficientBlock{{luma.blocks[0].zigzag[0]}});
}

TEST(Edit, KeepsTheProcessUnlessTold) {
  const Bytes progressive = small_file({.progressive = true});
  EXPECT_EQ(read_header(edit(progressive, {.gray = true}).jpeg).process, Process::kProgressive);
  EXPECT_EQ(read_header(edit(small_file(), {.gray = true}).jpeg).process, Process::kBaseline);
  EXPECT_EQ(read_header(edit(progressive, {.gray = true, .progressive = false}).jpeg).process,
            Process::kBaseline);
}

TEST(Edit, AFileThatIsAsAskedStaysByteForByte) {
  const Bytes jpeg = small_file({.subsampling = Subsampling::kGray, .effort = 0});
  const Edited edited = edit(jpeg, {.gray = true, .auto_orient = true, .crop = Region{0, 0, 45, 70}});
  EXPECT_FALSE(edited.changed);
  EXPECT_TRUE(edited.jpeg == jpeg);
}

TEST(Edit, RefusesWhatItCannotDoAndReportsDamage) {
  EXPECT_TRUE(fails([] { edit(small_file(), {.rotate = 45}); }, ErrorKind::kInvalid, "rotation"));
  EXPECT_TRUE(fails([] { edit(small_file(), {.flip = static_cast<Flip>(3)}); }, ErrorKind::kInvalid, "flip"));
  Coefficients rgb = read_coefficients(small_file({.subsampling = Subsampling::k444}));
  rgb.header.color_space = ColorSpace::kRgb;
  EXPECT_TRUE(fails([&] { edit(write_coefficients(rgb), {.gray = true}); }, ErrorKind::kUnsupported, "luma"));

  Bytes cut = small_file();
  cut.resize(cut.size() * 3 / 4);
  EXPECT_TRUE(edit(cut, {.gray = true}).report.damaged);
  EXPECT_TRUE(fails([&] { edit(cut, {.gray = true, .strict = true}); }, ErrorKind::kTruncated));
}

TEST(Turn, EveryInstructionSetMovesTheSameCoefficientsAndSeesTheSameRange) {
  const auto turned = [](Isa isa, const codec::BlockTurn& turn, const CoefficientBlock& block) {
    std::array<CoefficientBlock, 2> store{};
    codec::PackingCursor cursor = {store[0].zigzag.data(), 0};
    codec::PackedBlock packed{};
    const bool is_within = codec::block_packer_for(isa).pack_turned(turn, &block, 1, &packed, 1, 1, cursor);
    std::fill(store[0].zigzag.begin() + 8 * cursor.next, store[0].zigzag.end(),
              7);  // As the next block would
    CoefficientBlock result;
    codec::block_packer_for(isa).unpack(cursor.store, &packed, 1, &result);
    return std::pair(is_within, result);
  };
  for (int orientation = 1; orientation <= 8; ++orientation) {
    const codec::BlockTurn turn(codec::Turn::of_orientation(orientation), 8);
    for (int k = 0; k < 64; ++k) {
      for (const int16_t value : {-32768, -1025, -1024, -1023, 1023, 1024, 32767}) {
        CoefficientBlock block{};
        std::iota(block.zigzag.begin(), block.zigzag.begin() + k, 300);
        block.zigzag[k] = value;
        const auto plain = turned(Isa::kScalar, turn, block);
        ASSERT_EQ(plain.first, std::abs(value) <= 1023 || (k == 0 && value == -1024));
        for (const Isa isa : supported_isas())
          ASSERT_TRUE(turned(isa, turn, block) == plain) << isa_name(isa);
      }
    }
  }
}

TEST(Turn, IsUndoneByItsInverse) {
  for (int orientation = 1; orientation <= 8; ++orientation) {
    const codec::Turn turn = codec::Turn::of_orientation(orientation);
    EXPECT_EQ(turn.orientation(), orientation);
    EXPECT_EQ(turn.then(turn.inverse()).orientation(), 1);
  }
}

}  // namespace
}  // namespace octile::testing
