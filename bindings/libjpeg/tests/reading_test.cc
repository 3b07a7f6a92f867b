#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "bindings/libjpeg/tests/reading_client.h"
#include "bindings/libjpeg/tests/writing_client.h"

namespace octile::libjpeg::testing {
namespace {

using Reading = ReadingJob::Mode;

constexpr double kSameButForRounding = 50;

/// Returns the PSNR between the two libraries' samples, once everything else has been found the same.
double agreement(const Bytes& file, const ReadingJob& job) {
  const ReadingResult our = read_with(ours(), file, job);
  const ReadingResult their = read_with(theirs(), file, job);
  EXPECT_EQ(our.error, their.error);
  EXPECT_EQ(our.warnings, their.warnings);
  EXPECT_EQ(our.rows, their.rows);
  EXPECT_EQ(our.steps, their.steps);
  return their.error == Client::kNoError ? psnr_of(our.samples, their.samples) : INFINITY;
}

double mean_of(const Bytes& samples) {
  return std::accumulate(samples.begin(), samples.end(), 0.0) / static_cast<double>(samples.size());
}

ReadingJob reading_as(J_COLOR_SPACE space) {
  return {.after_header = [space](ReadingClient& c) {
    c.info.out_color_space = space;
    c.info.dither_mode = JDITHER_NONE;
  }};
}

TEST(DropInReading, IsNotTheSystemsLibrary) {
  jpeg_error_mgr errors{};
  EXPECT_EQ(std::string(IN_LIBRARY(ours(), jpeg_std_error)(&errors)->jpeg_message_table[JMSG_VERSION])
                .find("Octile"),
            0);
  EXPECT_EQ(std::string(IN_LIBRARY(theirs(), jpeg_std_error)(&errors)->jpeg_message_table[JMSG_VERSION])
                .find("Octile"),
            std::string::npos);
}

TEST(DropInReading, AgreesOnEveryKindOfFile) {
  for (const NamedJob& kind : file_kinds()) {
    SCOPED_TRACE(kind.name);
    const Bytes file = write_with(theirs(), kind.job).file;
    ASSERT_TRUE(read_with(ours(), file).is_finished);
    EXPECT_GT(agreement(file, {}), kSameButForRounding);
    EXPECT_GT(agreement(file, {.mode = Reading::kRawData}), kSameButForRounding);
    EXPECT_EQ(agreement(file, {.mode = Reading::kCoefficients}), INFINITY);
    EXPECT_GT(agreement(file, {.after_header = [](ReadingClient& c) { c.info.do_fancy_upsampling = FALSE; }}),
              kSameButForRounding);
    EXPECT_GT(agreement(file, {.mode = Reading::kEachScan,
                               .after_header = [](ReadingClient& c) { c.info.do_block_smoothing = FALSE; }}),
              45);
  }
}

TEST(DropInReading, SuspendsAnywhereAndStopsAtTheEndMarker) {
  for (const NamedJob& kind : file_kinds()) {
    Bytes file = write_with(theirs(), kind.job).file;
    const size_t size = file.size();
    file.insert(file.end(), 50, 0xAA);
    for (const Reading mode :
         {Reading::kRows, Reading::kRawData, Reading::kCoefficients, Reading::kEachScan}) {
      const ReadingResult at_once = read_with(ours(), file, {.mode = mode, .rows_per_call = 21});
      EXPECT_EQ(at_once.bytes_used, size) << kind.name;
      EXPECT_TRUE(read_with(ours(), file, {.mode = mode, .piece_bytes = 1, .suspends = true}) == at_once)
          << kind.name;
    }
  }
}

TEST(DropInReading, GathersSingleBytesUpToTheEndMarkerAndNoFurther) {
  for (const char* kind : {"444", "422 with restart rows", "progressive"}) {
    Bytes file = sample_file(kind, 500, 400);
    const size_t size = file.size();
    ASSERT_GT(size, 16 << 10) << "it must fill the buffer that they are gathered in";
    file.insert(file.end(), 50, 0xAA);
    const ReadingResult result = read_with(ours(), file, {.piece_bytes = 1});
    EXPECT_EQ(result.bytes_used, size) << kind;
    EXPECT_TRUE(result == read_with(ours(), file)) << kind;
  }
}

TEST(DropInReading, ConvertsOrRefusesEachPairOfColorSpaces) {
  for (const char* kind : {"baseline", "gray", "rgb", "cmyk", "ycck", "two components"}) {
    const Bytes file = sample_file(kind, 48, 20);
    for (int space = JCS_UNKNOWN; space <= JCS_RGB565; ++space) {
      SCOPED_TRACE(std::string(kind) + " to " + std::to_string(space));
      EXPECT_GT(agreement(file, reading_as(static_cast<J_COLOR_SPACE>(space))),
                space == JCS_RGB565 ? 40 : kSameButForRounding);
    }
  }
}

TEST(DropInReading, DithersRgb565SoThatAreasKeepTheirColor) {
  const Bytes file = sample_file("baseline", 64, 64);
  const Bytes full = read_with(theirs(), file).samples;
  const ReadingJob job = {.after_header = [](ReadingClient& c) { c.info.out_color_space = JCS_RGB565; }};
  const Bytes dithered = read_with(ours(), file, job).samples;
  EXPECT_NEAR(mean_of(dithered), mean_of(full), 0.5) << "cutting off the low bits would lose 2.8";
  EXPECT_GT(psnr_of(dithered, full), psnr_of(read_with(theirs(), file, job).samples, full));
}

TEST(DropInReading, ScalesByEighths) {
  const Bytes file = sample_file("baseline", 64, 48);
  for (unsigned eighths = 1; eighths <= 17; ++eighths) {
    SCOPED_TRACE(eighths);
    const auto scale = [eighths](ReadingClient& c) { c.info.scale_num = eighths, c.info.scale_denom = 8; };
    EXPECT_GT(agreement(file, {.after_header = scale}), 33);
    EXPECT_GT(agreement(file, {.mode = Reading::kRawData, .after_header = scale}), 33);
  }
}

TEST(DropInReading, CropsAndSkipsToTheSamePixels) {
  for (const char* kind : {"baseline", "progressive"}) {
    const Bytes file = sample_file(kind, 80, 70);
    const Bytes whole = read_with(ours(), file).samples;
    Bytes expected;
    for (const size_t y : {3, 4, 47, 48})
      expected.insert(expected.end(), &whole[(y * 80 + 16) * 3], &whole[(y * 80 + 51) * 3]);
    const auto crop_and_skip = [](ReadingClient& c) {
      JDIMENSION first = 21;
      JDIMENSION width = 30;
      const JDIMENSION y = c.info.output_scanline;
      if (y == 0) JPEG_CALL(c, jpeg_crop_scanline, &c.info, &first, &width);
      JPEG_CALL(c, jpeg_skip_scanlines, &c.info, y == 0 ? 3 : y == 5 ? 42 : y == 49 ? 1000 : 0);
    };
    const ReadingResult result = read_with(ours(), file, {.before_row = crop_and_skip});
    EXPECT_TRUE(result.is_finished);
    EXPECT_EQ(result.samples, expected) << kind;
  }
}

TEST(DropInReading, TakesAHeightThatTheProgramChanged) {
  const Bytes file = sample_file("444");
  const Bytes whole = read_with(ours(), file).samples;
  const ReadingResult top =
      read_with(ours(), file, {.after_header = [](ReadingClient& c) { c.info.image_height = 10; }});
  EXPECT_EQ(top.samples, Bytes(whole.data(), &whole[45 * 10 * 3]));
}

TEST(DropInReading, SmoothingBringsEarlyScansNearerToThePicture) {
  Bytes file = sample_file("progressive", 96, 96);
  const Bytes complete = read_with(theirs(), file).samples;
  const uint8_t scan[] = {0xFF, 0xDA};
  file.erase(
      std::search(std::search(file.begin(), file.end(), scan, scan + 2) + 2, file.end(), scan, scan + 2),
      file.end());
  const ReadingJob blocky = {.after_header = [](ReadingClient& c) { c.info.do_block_smoothing = FALSE; }};
  EXPECT_GT(psnr_of(read_with(ours(), file).samples, complete),
            psnr_of(read_with(ours(), file, blocky).samples, complete) + 0.3);
}

TEST(DropInReading, QuantizesColorsAboutAsWell) {
  for (const char* kind : {"baseline", "gray", "cmyk"}) {
    const Bytes file = sample_file(kind, 64, 64);
    const Bytes full = read_with(theirs(), file).samples;
    for (const J_DITHER_MODE dither : {JDITHER_NONE, JDITHER_ORDERED, JDITHER_FS}) {
      for (const boolean two_passes : {FALSE, TRUE}) {
        const ReadingJob job = {.after_header = [=](ReadingClient& c) {
          c.info.quantize_colors = TRUE;
          c.info.desired_number_of_colors = 100;
          c.info.dither_mode = dither;
          c.info.two_pass_quantize = two_passes;
        }};
        EXPECT_GT(psnr_of(read_with(ours(), file, job).samples, full),
                  psnr_of(read_with(theirs(), file, job).samples, full) - 1)
            << kind << ", dither " << dither << ", two passes " << two_passes;
      }
    }
  }
}

TEST(DropInReading, DiffusedErrorsCancel) {
  const Bytes file = sample_file("gray", 64, 64);
  const auto two_levels = [](ReadingClient& c) {
    c.info.quantize_colors = TRUE, c.info.desired_number_of_colors = 2;
  };
  const Bytes dithered = read_with(ours(), file, {.after_header = two_levels}).samples;
  EXPECT_NEAR(mean_of(dithered), mean_of(read_with(theirs(), file).samples), 1);
}

TEST(DropInReading, UsesTheProgramsPalette) {
  const ReadingJob job = {.after_header = [](ReadingClient& c) {
    c.info.quantize_colors = TRUE;
    c.info.dither_mode = JDITHER_NONE;
    c.info.actual_number_of_colors = 8;
    c.info.colormap = c.info.mem->alloc_sarray(Object(&c.info), JPOOL_IMAGE, 8, 3);
    for (int i = 0; i < 3 * 8; ++i) c.info.colormap[i / 8][i % 8] = (i % 8 >> i / 8 & 1) != 0 ? 192 : 64;
  }};
  EXPECT_GT(agreement(sample_file("baseline"), job), 28);
}

TEST(DropInReading, TakesANewPaletteBetweenOutputs) {
  const Bytes file = sample_file("progressive");
  for (const Library* library : {&theirs(), &ours()}) {
    ReadingClient c(*library);
    c.info.src = nullptr;
    JSAMPLE row[45] = {};
    JSAMPROW rows = row;
    const int error = c.attempt([&] {
      JPEG_CALL(c, jpeg_mem_src, &c.info, file.data(), file.size());
      JPEG_CALL(c, jpeg_read_header, &c.info, TRUE);
      c.info.buffered_image = JPEG_CALL(c, jpeg_has_multiple_scans, &c.info);
      c.info.quantize_colors = c.info.enable_external_quant = TRUE;
      c.info.two_pass_quantize = FALSE;
      JPEG_CALL(c, jpeg_start_decompress, &c.info);
      JPEG_CALL(c, jpeg_start_output, &c.info, 1);
      JPEG_CALL(c, jpeg_finish_output, &c.info);

      // Any pixel of the picture is nearer to grey than to magenta.
      c.info.actual_number_of_colors = 2;
      c.info.colormap = c.info.mem->alloc_sarray(Object(&c.info), JPOOL_IMAGE, 2, 3);
      for (int channel = 0; channel < 3; ++channel) {
        c.info.colormap[channel][0] = channel == 1 ? 0 : 255;
        c.info.colormap[channel][1] = 128;
      }
      c.info.dither_mode = JDITHER_NONE;
      JPEG_CALL(c, jpeg_new_colormap, &c.info);
      JPEG_CALL(c, jpeg_start_output, &c.info, 2);
      JPEG_CALL(c, jpeg_read_scanlines, &c.info, &rows, 1);
    });
    EXPECT_EQ(error, Client::kNoError) << c.error_text;
    EXPECT_EQ(Bytes(row, row + 45), Bytes(45, 1));
  }
}

TEST(DropInReading, SavesMarkersAndJoinsAProfile) {
  static const Bytes profile = [] {
    Bytes bytes(70'000);
    for (size_t i = 0; i < bytes.size(); ++i) bytes[i] = i % 251;
    return bytes;
  }();
  const WritingJob writing = {.after_start = [](WritingClient& c) {
    JPEG_CALL(c, jpeg_write_marker, &c.info, JPEG_COM, profile.data(), 300);
    JPEG_CALL(c, jpeg_write_icc_profile, &c.info, profile.data(), profile.size());
  }};
  for (const auto& [writer, reader] : {std::pair(&ours(), &theirs()), std::pair(&theirs(), &ours())}) {
    ReadingClient client(*reader);
    JPEG_CALL(client, jpeg_save_markers, &client.info, JPEG_COM, 10);
    JPEG_CALL(client, jpeg_save_markers, &client.info, JPEG_APP0 + 2, 0xFFFF);
    const auto check = [](ReadingClient& c) {
      const jpeg_marker_struct& comment = *c.info.marker_list;
      EXPECT_EQ(comment.original_length, 300);
      EXPECT_EQ(Bytes(comment.data, comment.data + comment.data_length), Bytes(profile.data(), &profile[10]));
      JOCTET* joined = nullptr;
      unsigned size = 0;
      EXPECT_TRUE(JPEG_CALL(c, jpeg_read_icc_profile, &c.info, &joined, &size));
      EXPECT_EQ(Bytes(joined, joined + size), profile);
      std::free(joined);
    };
    EXPECT_EQ(client
                  .read(write_with(*writer, writing).file,
                        {.piece_bytes = 77, .suspends = true, .after_header = check})
                  .rows,
              37);
  }
}

TEST(DropInReading, ShowsCoefficientsThatTheProgramChanged) {
  const Bytes file = sample_file("gray");
  ReadingClient c(ours());
  c.info.src = nullptr;
  JSAMPLE row[45] = {};
  JSAMPROW rows = row;
  const int error = c.attempt([&] {
    JPEG_CALL(c, jpeg_mem_src, &c.info, file.data(), file.size());
    JPEG_CALL(c, jpeg_read_header, &c.info, TRUE);
    c.info.buffered_image = TRUE;
    JPEG_CALL(c, jpeg_start_decompress, &c.info);
    while (!JPEG_CALL(c, jpeg_input_complete, &c.info)) JPEG_CALL(c, jpeg_consume_input, &c.info);
    jvirt_barray_ptr* const arrays = JPEG_CALL(c, jpeg_read_coefficients, &c.info);
    std::fill_n(c.info.mem->access_virt_barray(Object(&c.info), arrays[0], 0, 1, TRUE)[0][0], DCTSIZE2, 0);
    JPEG_CALL(c, jpeg_start_output, &c.info, 1);
    JPEG_CALL(c, jpeg_read_scanlines, &c.info, &rows, 1);
  });
  EXPECT_EQ(error, Client::kNoError);
  EXPECT_EQ(Bytes(row, row + 8), Bytes(8, 128));
}

TEST(DropInReading, RefusesCallsOutOfOrder) {
  for (const Library* library : {&theirs(), &ours()}) {
    const Bytes file = sample_file("baseline");
    const auto finish = [](ReadingClient& c) { JPEG_CALL(c, jpeg_finish_decompress, &c.info); };
    EXPECT_EQ(read_with(*library, file, {.after_header = finish}).error, JERR_BAD_STATE);
    EXPECT_EQ(read_with(*library, file, {.before_row = finish}).error, JERR_TOO_LITTLE_DATA);
  }
}

}  // namespace
}  // namespace octile::libjpeg::testing
