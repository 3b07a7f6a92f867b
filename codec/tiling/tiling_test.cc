#include "codec/testing/expectations.h"
#include "codec/testing/random_values.h"
#include "codec/tiling/tile.h"
#include "codec/tiling/untile.h"

namespace octile::testing {
namespace {

TEST(Tile, MatchesItsPlainTwin) {
  constexpr size_t kStride = 160;
  for (const codec::SampleScale scale : {codec::SampleScale{8, 0}, {8, 1}, {8, 2}, {12, 0}, {12, 2}}) {
    const auto samples =
        random_values<uint16_t>(16 * kStride, 0, (1 << (scale.precision + scale.fraction_bits)) - 1);
    const codec::TileGroups groups = {&samples[64], &samples[8 * kStride], &samples[0], &samples[128]};
    codec::Batch plain{};
    codec::tile_plain(groups, kStride, scale, plain);
    for (const Isa isa : supported_isas()) {
      codec::Batch found{};
      codec::tile_for(isa)(groups, kStride, scale, found);
      EXPECT_TRUE(std::ranges::equal(found, plain, {}, &Lanes::block, &Lanes::block)) << isa_name(isa);
    }
  }
}

template <class Sample>
void expect_untile_to_match(int size, int reach) {
  // Quarters give ties; the first and the last lane are as far out as a value may be.
  const auto quarters = random_values<float>(size * size * kBatchBlocks, -4 * reach, 4 * reach, size);
  std::vector<Lanes> batch(size * size);
  for (size_t i = 0; i < quarters.size(); ++i)
    batch[i / kBatchBlocks].block[i % kBatchBlocks] = quarters[i] / 4;
  batch.front().block.front() = 2e9F;
  batch.back().block.back() = -1e12F;

  const int width = size * kBatchBlocks;
  const int stride = width + 8;
  std::vector<Sample> plain(size * stride);
  codec::untile_plain(batch.data(), size, plain.data(), stride);
  for (const Isa isa : supported_isas()) {
    std::vector<Sample> found(plain.size());
    codec::untile_for<Sample>(isa)(batch.data(), size, found.data(), stride);
    for (int y = 0; y < size; ++y)
      std::fill_n(&found[y * stride + width], 3, 0);  // The slack that it may write
    EXPECT_TRUE(found == plain) << isa_name(isa) << ", size " << size;
  }
}

TEST(Untile, MatchesItsPlainTwin) {
  for (int size = 1; size <= 16; ++size) {
    expect_untile_to_match<uint8_t>(size, 150);
    expect_untile_to_match<uint16_t>(size, 2200);
  }
}

}  // namespace
}  // namespace octile::testing
