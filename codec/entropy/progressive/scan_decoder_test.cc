#include "codec/entropy/progressive/zero_positions.h"
#include "codec/scans/script_check.h"
#include "codec/testing/definition.h"
#include "codec/testing/expectations.h"

namespace octile::testing {
namespace {

TEST(ZeroPositions, ListsTheZerosAndSixteenBeyondTheBlock) {
  for (const uint64_t nonzero : {0x0ULL, 0x8000'0102ULL, 0x1'0000'0000ULL, 0xF00F'1234'0000'FFFEULL, ~0ULL}) {
    const codec::ZeroPositions zeros(nonzero);
    int rank = 0;
    for (int position = 0; position < 64 + 16; ++position) {
      if (position < 64 && (nonzero >> position & 1) != 0) continue;
      EXPECT_EQ(zeros[rank++], position) << std::hex << nonzero;
    }
  }
}

TEST(ProgressiveScanDecoder, RefinesSparseAndFullBlocksOnEveryInstructionSet) {
  // A row has more blocks than the queue of corrections holds.
  const Recipe recipe = {.width = 1100, .height = 16, .space = ColorSpace::kGray};
  const std::vector<Scan> scans = {{{0}, 0, 0, 0, 0},  {{0}, 1, 63, 0, 3},  {{0}, 1, 63, 3, 2},
                                   {{0}, 1, 40, 2, 1}, {{0}, 41, 63, 2, 1}, {{0}, 1, 1, 1, 0},
                                   {{0}, 2, 63, 1, 0}};
  codec::Executor executor({});
  for (const Coefficients& picture : {random_coefficients(recipe), extreme_coefficients(recipe)}) {
    const codec::Script script = codec::script_of(scans, codec::Frame(picture.header), true);
    const Bytes jpeg = codec::make_file(picture, script, {.segments = {}}, executor);
    for (const Isa isa : supported_isas())
      EXPECT_TRUE(same_planes(read_coefficients(jpeg, {.isa = isa}).planes, picture.planes)) << isa_name(isa);
  }
}

}  // namespace
}  // namespace octile::testing
