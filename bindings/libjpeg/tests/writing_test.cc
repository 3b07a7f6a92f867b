#include <gtest/gtest.h>

#include "bindings/libjpeg/tests/reading_client.h"
#include "bindings/libjpeg/tests/writing_client.h"

namespace octile::libjpeg::testing {
namespace {

using Writing = WritingJob::Mode;

/// Two encoders' files differ wherever a coefficient rounds the other way.
constexpr double kSameButForQuantizing = 38;

/// What a file says of itself, as the system's library reads it.
std::vector<int> description_of(const Bytes& file) {
  std::vector<int> fields;
  read_with(theirs(), file, {.after_header = [&fields](ReadingClient& c) {
              const jpeg_decompress_struct& info = c.info;
              fields = {info.jpeg_color_space,
                        info.progressive_mode,
                        info.arith_code,
                        info.saw_JFIF_marker,
                        info.saw_Adobe_marker,
                        static_cast<int>(info.restart_interval),
                        info.comps_in_scan,
                        info.Se,
                        info.Al};
              for (int i = 0; i < info.num_components; ++i) {
                const jpeg_component_info& component = info.comp_info[i];
                fields.insert(fields.end(), {component.component_id, component.h_samp_factor,
                                             component.v_samp_factor, component.quant_tbl_no});
                const UINT16* const steps = info.quant_tbl_ptrs[component.quant_tbl_no]->quantval;
                fields.insert(fields.end(), steps, steps + DCTSIZE2);
              }
            }});
  return fields;
}

/// Returns the PSNR between the pictures in the two libraries' files, once all else has been found the same.
double agreement_in_writing(const WritingJob& job) {
  const WritingResult our = write_with(ours(), job);
  const WritingResult their = write_with(theirs(), job);
  EXPECT_EQ(our.error, their.error);
  if (their.error != Client::kNoError) return INFINITY;
  EXPECT_EQ(description_of(our.file), description_of(their.file));
  EXPECT_LT(our.file.size(), their.file.size() * 105 / 100);
  const ReadingResult read_back = read_with(theirs(), our.file);
  EXPECT_TRUE(read_back.warnings.empty());
  return psnr_of(read_back.samples, read_with(theirs(), their.file).samples);
}

TEST(DropInWriting, AgreesOnEveryKindOfFile) {
  for (NamedJob kind : file_kinds()) {
    SCOPED_TRACE(kind.name);
    ASSERT_EQ(write_with(ours(), kind.job).error, Client::kNoError);
    EXPECT_GT(agreement_in_writing(kind.job), kSameButForQuantizing);
    kind.job.mode = Writing::kRawData;
    EXPECT_GT(agreement_in_writing(kind.job), kSameButForQuantizing);
    kind.job.mode = Writing::kCoefficients;
    EXPECT_EQ(agreement_in_writing(kind.job), INFINITY);
  }
}

TEST(DropInWriting, SuspendsAnywhereButInFinishing) {
  for (const NamedJob& kind : file_kinds()) {
    for (const Writing mode : {Writing::kRows, Writing::kRawData}) {
      WritingJob job = kind.job;
      job.mode = mode;
      const WritingResult at_once = write_with(ours(), job);
      job.suspends = true;
      job.buffer_bytes = 3;
      for (const JDIMENSION rows : {1, 19}) {
        job.rows_per_call = rows;
        EXPECT_TRUE(write_with(ours(), job) == at_once) << kind.name;
      }
    }
  }
}

TEST(DropInWriting, ConvertsOrRefusesEachPairOfColorSpaces) {
  for (int given = JCS_UNKNOWN; given < JCS_RGB565; ++given) {
    for (int stored = JCS_GRAYSCALE; stored <= JCS_YCCK; ++stored) {
      SCOPED_TRACE(std::to_string(given) + " to " + std::to_string(stored));
      const auto store = [stored](WritingClient& c) {
        JPEG_CALL(c, jpeg_set_colorspace, &c.info, static_cast<J_COLOR_SPACE>(stored));
      };
      EXPECT_GT(agreement_in_writing({.width = 32,
                                      .height = 16,
                                      .space = static_cast<J_COLOR_SPACE>(given),
                                      .after_defaults = store}),
                kSameButForQuantizing);
    }
  }
}

TEST(DropInWriting, SmoothsItsInput) {
  const WritingJob job = {.width = 48, .height = 32, .after_defaults = [](WritingClient& c) {
                            JPEG_CALL(c, jpeg_set_quality, &c.info, 100, TRUE);
                            c.info.smoothing_factor = 100;
                          }};
  EXPECT_GT(agreement_in_writing(job), 48);
}

TEST(DropInWriting, MakesLibjpegsTablesAndScripts) {
  const auto parameters = [](const Library& library, J_COLOR_SPACE space, int quality) {
    std::vector<int> fields;
    write_with(library, {.mode = Writing::kTables,
                         .width = 1,
                         .height = 1,
                         .space = space,
                         .after_defaults = [&](WritingClient& c) {
                           JPEG_CALL(c, jpeg_set_quality, &c.info, quality, quality % 2);
                           JPEG_CALL(c, jpeg_simple_progression, &c.info);
                           for (int slot = 0; slot < 2; ++slot) {
                             fields.insert(fields.end(), c.info.quant_tbl_ptrs[slot]->quantval,
                                           c.info.quant_tbl_ptrs[slot]->quantval + DCTSIZE2);
                           }
                           for (const jpeg_scan_info* scan = c.info.scan_info;
                                scan < c.info.scan_info + c.info.num_scans; ++scan) {
                             fields.insert(fields.end(), {scan->comps_in_scan, scan->component_index[0],
                                                          scan->Ss, scan->Se, scan->Ah, scan->Al});
                           }
                         }});
    return fields;
  };
  for (int quality = -1; quality <= 101; ++quality) {
    const J_COLOR_SPACE space = quality % 3 == 0 ? JCS_RGB : JCS_CMYK;
    EXPECT_EQ(parameters(ours(), space, quality), parameters(theirs(), space, quality)) << quality;
  }
}

TEST(DropInWriting, SendsTablesOnceForAbbreviatedStreams) {
  WritingClient writer(ours());
  const Bytes tables = writer.write({.mode = Writing::kTables}).file;
  EXPECT_EQ(tables, write_with(theirs(), {.mode = Writing::kTables}).file);
  const auto suppress = [](WritingClient& c) { JPEG_CALL(c, jpeg_suppress_tables, &c.info, TRUE); };
  const Bytes strip = writer.write({.after_defaults = suppress, .writes_all_tables = false}).file;
  const Bytes complete = writer.write({}).file;
  EXPECT_LT(strip.size() + 500, complete.size());
  for (const Library* library : {&theirs(), &ours()}) {
    ReadingClient reader(*library);
    EXPECT_EQ(reader.read(strip).error, JERR_NO_QUANT_TABLE);
    EXPECT_TRUE(reader.read(tables).is_finished);
    EXPECT_EQ(reader.read(strip).samples, read_with(*library, complete).samples);
  }
}

TEST(DropInWriting, UsesTheProgramsHuffmanTablesIfTheyCanCodeAnything) {
  const auto ac_symbols_in_file = [](const std::function<void(JHUFF_TBL&)>& change) {
    const Bytes file =
        write_with(ours(), {.after_defaults = [&](WritingClient& c) { change(*c.info.ac_huff_tbl_ptrs[0]); }})
            .file;
    ReadingClient reader(theirs());
    EXPECT_EQ(reader.read(file).samples, read_with(theirs(), write_with(ours(), {}).file).samples);
    return Bytes(reader.info.ac_huff_tbl_ptrs[0]->huffval, reader.info.ac_huff_tbl_ptrs[0]->huffval + 3);
  };
  EXPECT_EQ(ac_symbols_in_file([](JHUFF_TBL& table) { std::swap(table.huffval[0], table.huffval[2]); }),
            Bytes({3, 2, 1}));
  EXPECT_NE(ac_symbols_in_file([](JHUFF_TBL& table) { table.huffval[0] = 0x0F; })[0], 0x0F);
}

TEST(DropInWriting, RefusesWhatLibjpegTurboRefuses) {
  static constexpr jpeg_scan_info kScans[] = {
      {1, {0}, 0, 63, 0, 0}, {1, {0}, 0, 63, 0, 0}, {1, {0}, 1, 5, 0, 0}, {2, {1, 0}, 0, 0, 0, 0}};
  const auto script = [](int first, int count) {
    return [=](WritingClient& c) { c.info.scan_info = kScans + first, c.info.num_scans = count; };
  };
  const std::function<void(WritingClient&)> slips[] = {
      [](WritingClient& c) { c.info.image_width = 0; },
      [](WritingClient& c) { c.info.image_width = 65501; },
      [](WritingClient& c) { c.info.input_components = 4; },
      [](WritingClient& c) { c.info.comp_info[1].quant_tbl_no = 3; },
      [](WritingClient& c) { c.info.comp_info[1].ac_tbl_no = 2; },
      [](WritingClient& c) { c.sample(0, 1); },
      [](WritingClient& c) { c.sample(4, 4); },
      [](WritingClient& c) { c.sample(3, 1), c.info.comp_info[1].h_samp_factor = 2; },
      script(0, 1),
      script(0, 2),
      script(2, 1),
      script(3, 1)};
  for (const auto& slip : slips) {
    const int their_error = write_with(theirs(), {.after_defaults = slip}).error;
    ASSERT_NE(their_error, Client::kNoError);
    EXPECT_EQ(write_with(ours(), {.after_defaults = slip}).error, their_error) << &slip - slips;
  }
  const auto finish = [](WritingClient& c) { JPEG_CALL(c, jpeg_finish_compress, &c.info); };
  EXPECT_EQ(write_with(ours(), {.after_start = finish}).error, JERR_TOO_LITTLE_DATA);
}

TEST(DropInWriting, RefusesCoefficientsThatEightBitSamplesCannotHave) {
  const auto error_with = [](int position, JCOEF value) {
    const auto change = [=](WritingClient& c) {
      c.info.mem->access_virt_barray(Object(&c.info), c.arrays[2], 1, 1, TRUE)[0][1][position] = value;
    };
    return write_with(ours(), {.mode = Writing::kCoefficients, .after_start = change}).error;
  };
  for (const int position : {0, 1, 63}) {
    for (const JCOEF value : {-1023, 1023}) EXPECT_EQ(error_with(position, value), Client::kNoError);
    for (const JCOEF value : {-32768, -1025, 1024, 32767})
      EXPECT_EQ(error_with(position, value), JERR_BAD_DCT_COEF);
    EXPECT_EQ(error_with(position, -1024), position == 0 ? Client::kNoError : int{JERR_BAD_DCT_COEF});
  }
}

TEST(DropInWriting, GrowsAMemoryDestination) {
  const WritingJob job = {.width = 200, .height = 200};
  const Bytes expected = write_with(ours(), job).file;
  for (const bool has_own_buffer : {false, true}) {
    unsigned char own[100];
    unsigned char* buffer = has_own_buffer ? own : nullptr;
    unsigned long size = sizeof own;
    WritingClient client(ours());
    client.info.dest = nullptr;
    JPEG_CALL(client, jpeg_mem_dest, &client.info, &buffer, &size);
    client.write(job);
    EXPECT_EQ(Bytes(buffer, buffer + size), expected);
    if (buffer != own) std::free(buffer);
  }
}

}  // namespace
}  // namespace octile::libjpeg::testing
