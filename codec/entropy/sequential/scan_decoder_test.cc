#include "codec/scans/script.h"
#include "codec/testing/decoding.h"
#include "codec/testing/definition.h"
#include "codec/testing/expectations.h"

namespace octile::testing {
namespace {

Bytes file_with_restarts(const Coefficients& picture, int restart_rows) {
  codec::Executor executor({});
  const codec::Script script = codec::sequential_script(codec::Frame(picture.header));
  return codec::make_file(picture, script, {.segments = {}, .restart_rows = restart_rows}, executor);
}

TEST(SequentialScanDecoder, AgreesWithThePlainDecoder) {
  const Recipe recipe = {.width = 150, .height = 50, .sampling = {{2, 2}}};
  for (const Coefficients& picture : {random_coefficients(recipe), extreme_coefficients(recipe)}) {
    for (const int restart_rows : {0, 1}) {
      const Bytes jpeg = file_with_restarts(picture, restart_rows);
      const std::vector<CoefficientPlane> plain = decode_plainly(jpeg).value();
      EXPECT_TRUE(same_planes(plain, picture.planes));
      for (const Isa isa : supported_isas()) {
        EXPECT_TRUE(same_planes(decode_in_stretches(jpeg, {.isa = isa}, {}).planes, plain)) << isa_name(isa);
      }
      EXPECT_FALSE(decode_plainly(std::span(jpeg).first(jpeg.size() - 20)));
    }
  }
}

TEST(SequentialScanDecoder, ThreadsJoinTinyStretchesOrRunOnToTheExactResult) {
  const Coefficients picture = random_coefficients({.width = 300, .height = 90, .sampling = {{2, 2}}});
  for (const int restart_rows : {0, 1}) {
    const Bytes jpeg = file_with_restarts(picture, restart_rows);
    for (const Isa isa : supported_isas()) {
      for (const int threads : {1, 2, 5}) {
        // Without a run-up, few guesses come right within so short a stretch; with one, most do.
        const auto blind = decode_in_stretches(jpeg, {threads, isa}, {64, 4, 0});
        const auto helped = decode_in_stretches(jpeg, {threads, isa}, {1024, 64, 256});
        EXPECT_TRUE(same_planes(blind.planes, picture.planes)) << isa_name(isa) << ", " << threads;
        EXPECT_TRUE(same_planes(helped.planes, picture.planes)) << isa_name(isa) << ", " << threads;
        EXPECT_FALSE(blind.report.damaged || helped.report.damaged);
        EXPECT_GT(blind.joins.failed, 100);
        EXPECT_GT(helped.joins.made, 10);
      }
    }
  }
}

TEST(SequentialScanDecoder, ThreadsJoinStretchesOfTheUsualSize) {
  const Coefficients picture = random_coefficients({.width = 1200, .height = 400, .sampling = {{2, 1}}});
  const StretchDecoded decoded = decode_in_stretches(write_coefficients(picture), {.threads = 2}, {});
  EXPECT_TRUE(same_planes(decoded.planes, picture.planes));
  EXPECT_GE(decoded.joins.made, 2 * codec::kInterleavedStretches);
}

TEST(SequentialScanDecoder, ThreadsDoNotHoldOnToStrayBytes) {
  const Coefficients picture = random_coefficients({.width = 16, .height = 16 * 40, .sampling = {{2, 2}}});
  FileParts file(file_with_restarts(picture, 1));
  for (auto& part : file.parts) {
    if (marker::is_restart(part.marker)) part.data.resize(part.data.size() + 4000);
  }
  const StretchDecoded decoded = decode_in_stretches(file.file(), {.threads = 8}, {256, 16, 8});
  EXPECT_TRUE(same_planes(decoded.planes, picture.planes));
  EXPECT_FALSE(decoded.report.damaged);
  // A byte is eight symbols at most, and one window is 8 KB.
  EXPECT_LT(decoded.most_held_symbols, 8 * 8192 + 40 * 6 * 64);
}

TEST(SequentialScanDecoder, ThreadsAgreeOnDamagedData) {
  FileParts file(file_with_restarts(random_coefficients({.width = 300, .height = 90}), 2));
  file.parts.erase(file.find(marker::kRst0 + 1));
  file.find(marker::kRst0 + 3)->data.resize(500);
  std::fill_n(file.find(marker::kSos)->data.begin() + 100, 50, 0xFE);
  const StretchDecoded whole = decode_in_stretches(file.file(), {}, {1 << 20, 1 << 20, 0});
  const StretchDecoded shared = decode_in_stretches(file.file(), {.threads = 3}, {256, 16, 8});
  EXPECT_EQ(whole.joins.made + whole.joins.failed, 0);
  EXPECT_GT(shared.joins.made, 0);
  EXPECT_GT(shared.joins.failed, 0);
  EXPECT_TRUE(same_planes(shared.planes, whole.planes));
  EXPECT_TRUE(shared.report.damaged);
  EXPECT_EQ(shared.report.warnings, whole.report.warnings);
}

}  // namespace
}  // namespace octile::testing
