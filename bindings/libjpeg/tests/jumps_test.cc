// A program may leave any callback by longjmp or by an exception. These tests leave from every call of every
// callback in turn, and then use the object again. Under the address sanitizer they also show that nothing
// leaks.

#include <gtest/gtest.h>

#include "bindings/libjpeg/tests/reading_client.h"
#include "bindings/libjpeg/tests/writing_client.h"

namespace octile::libjpeg::testing {
namespace {

/// `work` does a job with the client, and `again` does it in the quickest way.
template <class Work>
void leave_from_every_callback(Client& client, const Work& work, const Work& again) {
  const auto expected = work();
  ASSERT_EQ(expected.error, Client::kNoError) << client.error_text;
  const int callbacks = client.callbacks;
  const auto expected_again = again();
  for (int point = 0; point < callbacks; ++point) {
    for (const bool by_exception : {false, true}) {
      client.leaves_by_exception = by_exception;
      client.leave_at = point;
      ASSERT_EQ(work().error, Client::kLeftOnPurpose) << point;
    }
    client.leave_at = -1;
    ASSERT_TRUE(again() == expected_again) << point;
  }
}

void leave_reading(const Bytes& file, ReadingJob job) {
  ReadingClient client(ours());
  JPEG_CALL(client, jpeg_save_markers, &client.info, JPEG_APP0, 0xFFFF);
  job.piece_bytes = 1;
  using Work = std::function<ReadingResult()>;
  leave_from_every_callback<Work>(
      client, [&] { return client.read(file, job); }, [&] { return client.read(file); });
}

void leave_writing(WritingJob job) {
  WritingClient client(ours());
  job.width = 9;
  job.height = 17;
  const WritingJob at_once = job;
  job.buffer_bytes = 1;
  using Work = std::function<WritingResult()>;
  leave_from_every_callback<Work>(
      client, [&] { return client.write(job); }, [&] { return client.write(at_once); });
}

Bytes tiny_file(const char* kind) { return sample_file(kind, 9, 17); }

TEST(DropInJumps, OutOfStreamedRows) { leave_reading(tiny_file("optimal"), {}); }
TEST(DropInJumps, OutOfSuspendedRawData) {
  leave_reading(tiny_file("restarts"), {.mode = ReadingJob::Mode::kRawData, .suspends = true});
}
TEST(DropInJumps, OutOfBufferedScans) {
  leave_reading(tiny_file("two scans"), {.mode = ReadingJob::Mode::kEachScan});
}
TEST(DropInJumps, OutOfCoefficients) {
  leave_reading(tiny_file("progressive"), {.mode = ReadingJob::Mode::kCoefficients});
}

TEST(DropInJumps, OutOfFittingAPalette) {
  leave_reading(tiny_file("arithmetic"),
                {.after_header = [](ReadingClient& c) { c.info.quantize_colors = TRUE; }});
}

TEST(DropInJumps, OutOfWarningsAndResynchronising) {
  Bytes file = tiny_file("restarts");
  const uint8_t restart[] = {0xFF, JPEG_RST0};
  std::search(file.begin(), file.end(), restart, restart + 2)[1] = JPEG_RST0 + 7;
  file.insert(file.begin() + 2, {0xFF, JPEG_COM, 0, 4, 'h', 'i', 0x33});
  file.resize(file.size() - 4);
  leave_reading(file, {});
}

TEST(DropInJumps, OutOfAProgramsMarkerProcessor) {
  ReadingClient client(ours());
  JPEG_CALL(client, jpeg_set_marker_processor, &client.info, JPEG_APP0,
            [](j_decompress_ptr cinfo) -> boolean {
              client_of<Client>(cinfo).note_callback();
              cinfo->src->skip_input_data(cinfo, 16);
              return TRUE;
            });
  const Bytes file = tiny_file("baseline");
  const auto work = [&] { return client.read(file); };
  leave_from_every_callback(client, work, work);
}

TEST(DropInJumps, OutOfErrorExit) {
  const Bytes file = tiny_file("progressive");
  const ReadingResult expected = read_with(ours(), file);
  ReadingClient client(ours());
  int errors = 0;
  for (size_t at = 0; at < file.size(); ++at) {
    Bytes broken = file;
    broken[at] ^= 0x0F;
    client.leaves_by_exception = at % 2 == 0;
    errors += client.read(broken, {.piece_bytes = 1}).error != Client::kNoError ? 1 : 0;
    ASSERT_TRUE(client.read(file) == expected) << at;
  }
  EXPECT_GT(errors, 100);
}

TEST(DropInJumps, OutOfWritingRows) {
  leave_writing({.after_defaults = [](WritingClient& c) { c.info.optimize_coding = TRUE; },
                 .after_start =
                     [](WritingClient& c) {
                       JPEG_CALL(c, jpeg_write_marker, &c.info, JPEG_COM, c.info.arith_ac_K, 3);
                     }});
}

TEST(DropInJumps, OutOfWritingSuspendedRawData) {
  leave_writing({.mode = WritingJob::Mode::kRawData,
                 .suspends = true,
                 .after_defaults = [](WritingClient& c) { c.info.arith_code = TRUE; }});
}

TEST(DropInJumps, OutOfWritingCoefficients) {
  leave_writing({.mode = WritingJob::Mode::kCoefficients, .space = JCS_GRAYSCALE});
}

TEST(DropInJumps, OutOfWritingTables) {
  leave_writing({.mode = WritingJob::Mode::kTables, .after_defaults = [](WritingClient& c) {
                   JPEG_CALL(c, jpeg_suppress_tables, &c.info, FALSE);
                 }});
}

}  // namespace
}  // namespace octile::libjpeg::testing
