// The decoder's interface: streaming, formats, orientation and execution.

#include <stdexcept>

#include "codec/testing/decoding.h"
#include "codec/testing/expectations.h"
#include "codec/testing/samples.h"

namespace octile::testing {
namespace {

TEST(Decoder, GivesTheSamePixelsOnEveryInstructionSet) {
  std::vector<SampleFile> files = all_samples();
  for (const Subsampling subsampling : kSubsamplings) {
    files.push_back({"wide", encode(photo(301, 35).view(), {.quality = 90, .subsampling = subsampling})});
  }
  for (const auto& [name, jpeg] : files) {
    for (const int scale : {8, 1, 2, 4, 5, 11}) {
      const Image plain = decode(jpeg, {.scale_eighths = scale, .execution = {.isa = Isa::kScalar}}).image;
      for (const Isa isa : supported_isas()) {
        EXPECT_TRUE(
            same_pixels(decode(jpeg, {.scale_eighths = scale, .execution = {.isa = isa}}).image, plain))
            << name << ", " << scale << "/8, " << isa_name(isa);
      }
    }
  }
}

TEST(Decoder, GivesTheSamePixelsInPiecesOfAnySize) {
  for (const auto& [name, jpeg] : all_samples()) {
    for (const int scale : {8, 1, 16}) {
      const Decoded whole = decode(jpeg, {.scale_eighths = scale});
      for (const int piece : {1, 2, 7, 16, 17}) {
        const Decoded pieces = decode_in_pieces(jpeg, {.scale_eighths = scale, .strict = true}, piece, piece);
        EXPECT_TRUE(same_pixels(pieces.image, whole.image)) << name << ", " << scale << "/8, " << piece;
        EXPECT_TRUE(pieces.metadata == whole.metadata) << name;
      }
    }
  }
}

TEST(Decoder, StreamsABaselineFile) {
  const Bytes jpeg = encode(noise(256, 2048, PixelFormat::kGray).view(), {.quality = 95});
  size_t taken = 0;
  Decoder decoder([&, source = source_of(jpeg, 4096)](std::span<uint8_t> buffer) {
    const size_t count = source(buffer);
    taken += count;
    return count;
  });
  Image rows(256, 100, PixelFormat::kGray);
  EXPECT_EQ(decoder.read_rows(rows.mutable_view()), 100);
  EXPECT_LT(taken, jpeg.size() / 2);
  for (int y = 100; y < 2000; y += 100) EXPECT_EQ(decoder.read_rows(rows.mutable_view()), 100);
  EXPECT_EQ(decoder.read_rows(rows.mutable_view()), 48);
  EXPECT_EQ(decoder.read_rows(rows.mutable_view()), 0);
  EXPECT_EQ(taken, jpeg.size());
}

TEST(Decoder, PassesOnWhatItsSourceThrows) {
  for (const bool progressive : {false, true}) {
    const Bytes jpeg = small_file({.progressive = progressive});
    const auto failing =
        [source = source_of(std::span(jpeg).first(jpeg.size() - 50), 10)](std::span<uint8_t> buffer) {
          const size_t count = source(buffer);
          if (count == 0) throw Error(ErrorKind::kInvalid, "the disk is on fire");
          return count;
        };
    Image image(45, 70, PixelFormat::kRgb);
    EXPECT_TRUE(
        fails([&] { Decoder(failing).read_rows(image.mutable_view()); }, ErrorKind::kInvalid, "on fire"));
  }
}

TEST(Decoder, FillsEachFormatAtAnyStrideAndTouchesNothingElse) {
  const std::vector<std::pair<PixelFormat, std::string>> formats = {{PixelFormat::kRgb, "RGB"},
                                                                    {PixelFormat::kBgr, "BGR"},
                                                                    {PixelFormat::kRgba, "RGBA"},
                                                                    {PixelFormat::kBgra, "BGRA"},
                                                                    {PixelFormat::kRgb16, "RRGGBB"}};
  for (const Bytes& jpeg : {small_file(), small_file({.subsampling = Subsampling::kGray})}) {
    const Image rgb = decode(jpeg, {.format = PixelFormat::kRgb}).image;
    for (const auto& [format, letters] : formats) {
      for (const bool bottom_up : {false, true}) {
        const std::ptrdiff_t stride = 45 * std::ssize(letters) + 3;
        const auto view_of = [&, format = format](Bytes& memory) {
          return MutableImageView{&memory[1 + (bottom_up ? 69 * stride : 0)], 45, 70, format,
                                  bottom_up ? -stride : stride};
        };
        Bytes expected(70 * stride, 0x5A);
        Bytes found = expected;
        for (int y = 0; y < 70; ++y) {
          for (int i = 0; i < 45 * std::ssize(letters); ++i) {
            const auto channel = static_cast<int>(std::string_view("RGBA").find(letters[i % letters.size()]));
            const auto x = static_cast<int>(i / letters.size());
            view_of(expected).row(y)[i] = channel == 3 ? 255 : sample_of(rgb.view(), x, y, channel);
          }
        }
        Decoder(jpeg, {.format = format}).read_rows(view_of(found));
        EXPECT_TRUE(found == expected) << letters;
      }
    }
  }
}

TEST(Decoder, GivesLumaAsGrey) {
  const Image gray = decode(small_file(), {.format = PixelFormat::kGray}).image;
  EXPECT_TRUE(same_pixels(gray, decode(small_file({.subsampling = Subsampling::kGray})).image));
}

TEST(Decoder, RefusesRowsThatDoNotFit) {
  const Bytes jpeg = small_file();
  Bytes memory(45 * 4);
  const auto refuses = [&jpeg](MutableImageView rows) {
    return fails([&] { Decoder(jpeg).read_rows(rows); }, ErrorKind::kInvalid);
  };
  EXPECT_TRUE(refuses({memory.data(), 44, 1, PixelFormat::kRgb}));
  EXPECT_TRUE(refuses({memory.data(), 45, 1, PixelFormat::kBgr}));
  EXPECT_TRUE(refuses({memory.data(), 45, 1, PixelFormat::kRgb, 45}));
  EXPECT_TRUE(refuses({nullptr, 45, 1, PixelFormat::kRgb}));

  Decoder decoder(jpeg);
  decoder.set_format(PixelFormat::kBgra);
  EXPECT_EQ(decoder.read_rows({memory.data(), 45, 1, PixelFormat::kBgra}), 1);
  EXPECT_TRUE(fails([&] { decoder.set_format(PixelFormat::kRgb); }, ErrorKind::kInvalid));
}

TEST(Decoder, TurnsThePictureAsExifDefines) {
  // Where the stored first row, and the stored first column, are to be seen: top, bottom, left or right.
  const std::array<std::string, 8> sides = {"TL", "TR", "BR", "BL", "LT", "RT", "RB", "LB"};
  for (int orientation = 1; orientation <= 8; ++orientation) {
    const Bytes jpeg = small_file({.metadata = {.exif = exif_with(orientation)}});
    const Decoded stored = decode(jpeg, {.orient = false});
    const Decoded shown = decode_in_pieces(jpeg, {}, 100, 13);
    EXPECT_EQ(stored.metadata.orientation(), orientation);
    EXPECT_EQ(shown.metadata.exif, exif_with(1));
    ASSERT_EQ(shown.image.width(), orientation <= 4 ? 45 : 70);
    const ImageView view = shown.image.view();
    for (int i = 0; i < 45 * 70; ++i) {
      const auto [x, y] = std::array{i % view.width, i / view.width};
      const auto distance_from = [&view, x = x, y = y](char side) {
        return side == 'T' ? y : side == 'B' ? view.height - 1 - y : side == 'L' ? x : view.width - 1 - x;
      };
      const std::string& side = sides[orientation - 1];
      ASSERT_EQ(sample_of(view, x, y, i % 3),
                sample_of(stored.image.view(), distance_from(side[1]), distance_from(side[0]), i % 3))
          << orientation;
    }
  }
}

}  // namespace
}  // namespace octile::testing
