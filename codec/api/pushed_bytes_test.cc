// The decoder's other ways in: bytes that are pushed, temporary buffers, and one decoder for many files.

#include <array>

#include "codec/markers/parser.h"
#include "codec/testing/decoding.h"
#include "codec/testing/expectations.h"
#include "codec/testing/samples.h"

namespace octile::testing {
namespace {

Image all_rows_of(Decoder& decoder) {
  Image image(decoder.width(), decoder.height(), decoder.format());
  EXPECT_EQ(decoder.read_rows(image.mutable_view()), image.height());
  return image;
}

TEST(PushedBytes, GiveTheSamePictureInPiecesOfAnySize) {
  for (auto [name, jpeg] : all_samples()) {
    jpeg.insert(jpeg.end(), 7, 0x55);
    const Decoded whole = decode(jpeg);
    for (const int piece : {1, 2, 7, 500, 1 << 20}) {
      const Decoded pushed = decode_pushed(jpeg, {.strict = true}, piece, 5);
      EXPECT_TRUE(same_pixels(pushed.image, whole.image)) << name << ", " << piece;
      EXPECT_TRUE(pushed.metadata == whole.metadata) << name;
      EXPECT_EQ(pushed.report.trailing_bytes, 7) << name;
    }
  }
}

TEST(PushedBytes, GiveRowsAsTheyArriveOnAnyNumberOfThreads) {
  const Bytes jpeg = encode(noise(64, 800, PixelFormat::kRgb).view());
  const Image whole = decode(jpeg).image;
  for (const int threads : {1, 3}) {
    Decoder decoder({.execution = {.threads = threads}});
    Image image(64, 800, PixelFormat::kRgb);
    int rows = 0;
    for (size_t at = 0; at < jpeg.size(); at += 100) {
      decoder.push(std::span(jpeg).subspan(at, std::min<size_t>(100, jpeg.size() - at)));
      if (decoder.has_header()) rows += decoder.read_rows(image.mutable_view().rows(rows, 800 - rows));
      // Noise takes as many bytes for one row as for another.
      EXPECT_NEAR(rows, 800.0 * at / jpeg.size(), 40);
    }
    EXPECT_TRUE(same_pixels(image, whole));
  }
}

TEST(PushedBytes, AProgressivePictureComesWithItsEndMarker) {
  const Bytes jpeg = small_file({.progressive = true});
  Decoder decoder;
  decoder.push(std::span(jpeg).first(jpeg.size() - 1));
  Image image(45, 70, PixelFormat::kRgb);
  EXPECT_EQ(decoder.read_rows(image.mutable_view()), 0);
  decoder.push(std::span(jpeg).last(1));
  EXPECT_TRUE(same_pixels(all_rows_of(decoder), decode(jpeg).image));
}

TEST(PushedBytes, AFileThatIsCutShortEndsWhenTheCallerSaysSo) {
  const Bytes whole = small_file();
  const Bytes jpeg(whole.begin(), whole.end() - 200);
  const Decoded pushed = decode_pushed(jpeg, {}, 10, 100);
  EXPECT_TRUE(same_pixels(pushed.image, decode(jpeg).image));
  EXPECT_TRUE(mentions(pushed.report.warnings, "cut short"));
}

TEST(PushedBytes, OneByteAtATimeTakesFewWindows) {
  // One MCU row of 20 kB. A window for each byte would make the time grow with the square of that.
  const Bytes jpeg = encode(noise(4000, 8, PixelFormat::kGray).view(), {.quality = 90});
  codec::Parser parser(codec::Input(jpeg), true);
  codec::Input input;
  codec::Executor executor({});
  const codec::ScanLayout layout(codec::Frame(parser.header()), parser.scan().scan.components);
  codec::SequentialScanDecoder decoder(parser.scan(), layout, input, parser.diagnostics(), executor);
  int rows = 0;
  for (const uint8_t byte : parser.input().peek_all()) {
    input.push({&byte, 1});
    rows = decoder.prepare(0, 1);
  }
  EXPECT_EQ(rows, 1);
  EXPECT_LT(decoder.held_windows(), 100);
}

TEST(PushedBytes, MisuseIsNamed) {
  const Bytes jpeg = small_file();
  Decoder waiting;
  EXPECT_FALSE(waiting.has_header());
  EXPECT_TRUE(fails([&] { waiting.width(); }, ErrorKind::kInvalid, "not arrived"));
  EXPECT_TRUE(fails([&] { waiting.end_input(); }, ErrorKind::kTruncated, "empty"));
  EXPECT_TRUE(fails([&] { Decoder(jpeg).push(jpeg); }, ErrorKind::kInvalid, "ended"));
}

TEST(Decoder, KeepsATemporaryBuffer) {
  const Image expected = decode(small_file()).image;
  Decoder moved(small_file());
  Bytes overwritten = small_file();
  Decoder copied(static_cast<const Bytes&&>(overwritten));
  std::ranges::fill(overwritten, 0);
  // It would take the place of a buffer that had been freed.
  const Bytes other(overwritten.size(), 0);
  EXPECT_TRUE(same_pixels(all_rows_of(moved), expected));
  EXPECT_TRUE(same_pixels(all_rows_of(copied), expected));
}

TEST(Decoder, StillTakesAPointerAndASizeInBraces) {
  const Bytes jpeg = small_file();
  EXPECT_EQ(Decoder({jpeg.data(), jpeg.size()}).width(), 45);
  EXPECT_EQ(Decoder({jpeg.data(), jpeg.data() + jpeg.size()}, {}).width(), 45);
}

TEST(Decoder, IsUsedAgainWithItsThreadsEvenAfterAnError) {
  Decoder decoder({.execution = {.threads = 2}});
  for (const auto& [name, jpeg] : all_samples()) {
    decoder.reset(jpeg);
    EXPECT_TRUE(same_pixels(all_rows_of(decoder), decode(jpeg).image)) << name;
    EXPECT_TRUE(fails([&] { decoder.reset(bytes_of("GIF89a")); }, ErrorKind::kInvalid, "not a JPEG"));
    decoder.reset();
    decoder.push(jpeg);
    decoder.end_input();
    EXPECT_TRUE(same_pixels(all_rows_of(decoder), decode(jpeg).image)) << name;
  }
}

}  // namespace
}  // namespace octile::testing
