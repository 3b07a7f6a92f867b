#include <gtest/gtest.h>

#include <algorithm>
#include <random>

#include "bindings/libjpeg/common/errors.h"
#include "bindings/libjpeg/tests/comparison.h"
#include "bindings/libjpeg/tests/reading_client.h"
#include "bindings/libjpeg/tests/writing_client.h"

namespace octile::libjpeg::testing {
namespace {

size_t place_of_marker(const Bytes& file, uint8_t code) {
  const uint8_t pair[] = {0xFF, code};
  return std::search(file.begin(), file.end(), pair, pair + 2) - file.begin();
}

Bytes with_inserted(Bytes file, size_t at, const Bytes& more) {
  file.insert(file.begin() + static_cast<std::ptrdiff_t>(at), more.begin(), more.end());
  return file;
}

Bytes mutated(Bytes file, std::mt19937& random) {
  const size_t at = random() % file.size();
  const auto place = file.begin() + static_cast<std::ptrdiff_t>(at);
  const auto byte = static_cast<uint8_t>(random());
  switch (random() % 6) {
    case 0:
      file.resize(at);
      return file;
    case 1:
      file.erase(place, place + static_cast<std::ptrdiff_t>(std::min<size_t>(byte / 8, file.size() - at)));
      return file;
    case 2:
      return with_inserted(file, at, {0xFF, static_cast<uint8_t>(0xC0 + byte % 32)});
    case 3:
      *place = byte;
      return file;
    default:
      *place ^= 1 << byte % 8;
      return file;
  }
}

TEST(DropInDamage, GivesTheRowsWarningsAndErrorsOfLibjpegTurbo) {
  for (const NamedJob& kind : file_kinds(40, 24)) {
    const Bytes file = write_with(theirs(), kind.job).file;
    for (int seed = 0; seed < 60; ++seed) {
      std::mt19937 random(seed + file.size() * 100000);
      EXPECT_EQ(difference_in_reading(mutated(file, random), seed % 2 == 0 ? 4096 : 7), "")
          << kind.name << ", seed " << seed;
    }
  }
}

TEST(DropInDamage, RecoversFromWrongRestartMarkersAsLibjpegTurboDoes) {
  for (int code = JPEG_RST0; code < JPEG_RST0 + 8; ++code) {
    Bytes file = sample_file("restarts", 64, 48);
    file[place_of_marker(file, JPEG_RST0 + 3) + 1] = code;
    EXPECT_GT(psnr_of(read_with(ours(), file).samples, read_with(theirs(), file).samples), 45) << code;
  }
}

TEST(DropInDamage, ShowsAFileThatIsCutShortAsLibjpegTurboDoes) {
  for (const int restart_rows : {0, 1}) {
    // With larger steps, a cut code can stand for a value that overflows libjpeg-turbo's inverse DCT.
    const auto set = [restart_rows](WritingClient& c) {
      JPEG_CALL(c, jpeg_set_quality, &c.info, 100, TRUE);
      c.info.restart_in_rows = restart_rows;
    };
    Bytes file = write_with(theirs(), {.width = 17, .height = 17, .after_defaults = set}).file;
    for (const size_t data_start = place_of_marker(file, 0xDA) + 14; file.size() > data_start;
         file.pop_back()) {
      const ReadingJob job = {.piece_bytes = file.size() % 2 == 0 ? 4096U : 5U};
      ASSERT_GT(psnr_of(read_with(ours(), file, job).samples, read_with(theirs(), file, job).samples), 45)
          << restart_rows << ", " << file.size() << " bytes";
    }
  }
}

TEST(DropInDamage, WarnsOfStrayBytesAndKeepsThePicture) {
  for (const char* kind : {"restarts", "progressive with restarts", "arithmetic"}) {
    const Bytes file = sample_file(kind);
    for (const uint8_t marker : {0xDA, JPEG_RST0, JPEG_EOI}) {
      const Bytes padded = with_inserted(file, place_of_marker(file, marker), Bytes(30, 0));
      ASSERT_EQ(read_with(theirs(), padded).warnings, std::vector<int>{JWRN_EXTRANEOUS_DATA});
      const ReadingResult result = read_with(ours(), padded);
      EXPECT_EQ(result.warnings, std::vector<int>{JWRN_EXTRANEOUS_DATA}) << kind << " " << int{marker};
      EXPECT_EQ(result.samples, read_with(ours(), file).samples);
    }
  }
}

TEST(DropInDamage, CountsStrayBytesExactly) {
  const Bytes file = sample_file("baseline");
  for (const size_t piece_bytes : {1, 4096}) {
    for (const uint8_t byte : {0x00, 0x55, 0xFE}) {
      const auto warnings_with = [&](size_t count) {
        return read_with(ours(), with_inserted(file, file.size() - 2, Bytes(count, byte)),
                         {.piece_bytes = piece_bytes})
            .warnings;
      };
      EXPECT_TRUE(warnings_with(7).empty()) << "libjpeg-turbo may not notice so few";
      EXPECT_FALSE(warnings_with(8).empty()) << piece_bytes << " " << int{byte};
    }
  }
}

TEST(DropInDamage, GivesTheRowsThatHaveArrivedBeforeAskingForMore) {
  Bytes file = sample_file("baseline", 64, 160);
  file.resize(file.size() * 3 / 4);
  const int their_rows = read_with(theirs(), file, {.suspends = true}).rows;
  ASSERT_GT(their_rows, 50);
  EXPECT_GE(read_with(ours(), file, {.suspends = true}).rows, their_rows);
}

TEST(DropInDamage, TakesARefillThatBringsNothingForTheEndOfTheFile) {
  Bytes file = sample_file("baseline");
  file.resize(file.size() - 100);
  const auto break_refill = [](ReadingClient& c) {
    c.info.src->fill_input_buffer = [](j_decompress_ptr /*cinfo*/) -> boolean { return TRUE; };
  };
  const ReadingResult result = read_with(ours(), file, {.after_header = break_refill});
  EXPECT_EQ(result.warnings, (std::vector<int>{JWRN_JPEG_EOF, JWRN_HIT_MARKER}));
  EXPECT_EQ(result.samples, read_with(ours(), file).samples);
}

TEST(DropInDamage, LimitsPixelsScansAndMemory) {
  Bytes huge = sample_file("progressive");
  std::fill_n(&huge[place_of_marker(huge, 0xC2) + 5], 4, 0xEE);
  EXPECT_EQ(read_with(ours(), huge).error, kTooManyPixels);

  const Bytes file = sample_file("progressive");
  const size_t first_scan = place_of_marker(file, 0xDA);
  Bytes empty_scans;
  for (int i = 0; i < 500; ++i)
    empty_scans.insert(empty_scans.end(), &file[first_scan], &file[first_scan + 14]);
  EXPECT_EQ(read_with(ours(), with_inserted(file, first_scan, empty_scans)).error, kTooManyScans);

  const ReadingJob frugal = {.after_header = [](ReadingClient& c) { c.info.mem->max_memory_to_use = 1000; }};
  EXPECT_EQ(read_with(ours(), file, frugal).error, JERR_NO_BACKING_STORE);
  EXPECT_EQ(read_with(ours(), sample_file("baseline"), frugal).error, Client::kNoError);
}

TEST(DropInDamage, LetsErrorExitCorrectTheSizeAsPopplerDoes) {
  const Bytes file = sample_file("baseline");
  Bytes tall = file;
  std::fill_n(&tall[place_of_marker(tall, 0xC0) + 5], 2, 0xFF);
  ReadingClient client(ours());
  client.info.err->error_exit = [](j_common_ptr object) {
    reinterpret_cast<j_decompress_ptr>(object)->image_height = 37;
  };
  EXPECT_EQ(client.read(tall).samples, read_with(ours(), file).samples);
}

}  // namespace
}  // namespace octile::libjpeg::testing
