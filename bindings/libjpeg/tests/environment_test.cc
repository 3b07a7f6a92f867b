#include <gtest/gtest.h>

#include "bindings/libjpeg/common/errors.h"
#include "bindings/libjpeg/tests/reading_client.h"
#include "bindings/libjpeg/tests/writing_client.h"
#include "codec/testing/pictures.h"
#include "octile/decode.h"
#include "octile/encode.h"

namespace octile::libjpeg::testing {
namespace {

Bytes bytes_of_pixels(const Image& image) {
  return {image.view().data, image.view().data + image.view().row_bytes() * image.height()};
}

/// Expects the drop-in's file to hold what Octile's own encoder makes of the picture with these options.
void expect_file_as_with(EncodeOptions options) {
  options.subsampling = Subsampling::k420;
  options.progressive = false;
  const Bytes own = encode(octile::testing::photo(96, 80).view(), options);
  const Bytes file = write_with(ours(), {.width = 96, .height = 80}).file;
  EXPECT_EQ(read_with(theirs(), file).samples, read_with(theirs(), own).samples);
  EXPECT_NEAR(static_cast<double>(file.size()), static_cast<double>(own.size()), 20);
}

TEST(DropInEnvironment, ChoosesTheTransform) {
  const Bytes file = sample_file("444", 200, 200);
  for (const BlockTransform* transform : built_in_transforms()) {
    const ScopedVariable variable("OCTILE_DCT", std::string(transform->name()).c_str());
    expect_file_as_with({.effort = 0, .transform = transform});
    EXPECT_EQ(read_with(ours(), file).samples, bytes_of_pixels(decode(file, {.transform = transform}).image));
    const auto scale = [](ReadingClient& c) { c.info.scale_num = 3, c.info.scale_denom = 8; };
    EXPECT_EQ(read_with(ours(), file, {.after_header = scale}).rows, 75);
  }
}

TEST(DropInEnvironment, ChoosesTheEffort) {
  for (int effort = 0; effort <= 3; ++effort) {
    const ScopedVariable variable("OCTILE_EFFORT", std::to_string(effort).c_str());
    expect_file_as_with({.effort = effort});
  }
}

TEST(DropInEnvironment, ChoosesTheTuning) {
  for (const auto& [name, tune] : {std::pair("psnr", Tune::kPsnr), std::pair("visual", Tune::kVisual)}) {
    const ScopedVariable variable("OCTILE_TUNE", name);
    expect_file_as_with({.tune = tune});
  }
}

TEST(DropInEnvironment, LeavesEveryKindOfFileItsKind) {
  const ScopedVariable tune("OCTILE_TUNE", "visual");
  const ScopedVariable effort("OCTILE_EFFORT", "3");
  const auto kind_of = [](const Bytes& file) {
    ReadingClient c(theirs());
    const ReadingResult result = c.read(file);
    return std::tuple(result.rows, result.warnings, c.info.jpeg_color_space, c.info.progressive_mode,
                      c.info.arith_code, c.info.restart_interval > 0,
                      c.info.max_h_samp_factor * (c.info.num_components - 1));
  };
  for (const NamedJob& kind : file_kinds(24, 16)) {
    EXPECT_EQ(kind_of(write_with(ours(), kind.job).file), kind_of(write_with(theirs(), kind.job).file))
        << kind.name;
  }
}

TEST(DropInEnvironment, LeavesAbbreviatedStreamsTheirTables) {
  const WritingJob job = {
      .after_defaults = [](WritingClient& c) { JPEG_CALL(c, jpeg_suppress_tables, &c.info, TRUE); },
      .writes_all_tables = false};
  const WritingResult plain = write_with(ours(), job);
  const ScopedVariable tune("OCTILE_TUNE", "psnr");
  EXPECT_TRUE(write_with(ours(), job) == plain);
}

TEST(DropInEnvironment, ThreadsChangeNothing) {
  const WritingJob job = {.width = 70, .height = 450};
  const WritingResult written = write_with(ours(), job);
  const ReadingResult read = read_with(ours(), written.file);
  const WritingJob from_blocks = {.mode = WritingJob::Mode::kCoefficients, .width = 70, .height = 450};
  const WritingResult written_from_blocks = write_with(ours(), from_blocks);
  const ScopedVariable variable("OCTILE_THREADS", "3");
  EXPECT_TRUE(write_with(ours(), from_blocks) == written_from_blocks);
  EXPECT_TRUE(write_with(ours(), job) == written);
  EXPECT_TRUE(read_with(ours(), written.file) == read);
  EXPECT_TRUE(read_with(ours(), written.file, {.piece_bytes = 300, .suspends = true}) == read);
}

TEST(DropInEnvironment, SetsTheLimits) {
  const Bytes file = sample_file("progressive", 40, 25);
  const auto error_with = [&file](const char* name, const char* value) {
    const ScopedVariable variable(name, value);
    return read_with(ours(), file).error;
  };
  EXPECT_EQ(error_with("OCTILE_MAX_PIXELS", "999"), kTooManyPixels);
  EXPECT_EQ(error_with("OCTILE_MAX_PIXELS", "1000"), Client::kNoError);
  EXPECT_EQ(error_with("JPEGMEM", "1"), JERR_NO_BACKING_STORE);
  EXPECT_EQ(error_with("JPEGMEM", "1M"), Client::kNoError);
}

TEST(DropInEnvironment, NamesAVariableThatMeansNothing) {
  for (const char* name :
       {"OCTILE_DCT", "OCTILE_EFFORT", "OCTILE_TUNE", "OCTILE_THREADS", "OCTILE_MAX_PIXELS"}) {
    const ScopedVariable variable(name, "2x");
    WritingClient client(ours());
    EXPECT_EQ(client.write({}).error, kBadVariable);
    EXPECT_EQ(client.error_text.find(name), 0) << client.error_text;
  }
}

}  // namespace
}  // namespace octile::libjpeg::testing
