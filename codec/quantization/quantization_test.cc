#include "codec/quantization/dequantize.h"
#include "codec/quantization/quantize.h"
#include "codec/testing/expectations.h"
#include "codec/testing/random_values.h"

namespace octile::testing {
namespace {

using BatchOfBlocks = std::array<CoefficientBlock, kBatchBlocks>;

codec::BlockPointers pointers_to(const BatchOfBlocks& blocks) {
  codec::BlockPointers pointers;
  for (int i = 0; i < kBatchBlocks; ++i) pointers[i] = &blocks[i * 5 % kBatchBlocks];
  return pointers;
}

TEST(Quantize, MatchesItsPlainTwin) {
  const auto quarters = random_values<float>(64 * kBatchBlocks, -4 * 1100, 4 * 1100);
  codec::Batch batch;
  for (size_t i = 0; i < quarters.size(); ++i)
    batch[i / kBatchBlocks].block[i % kBatchBlocks] = quarters[i] / 4;
  BatchOfBlocks plain;
  BatchOfBlocks unclamped;
  codec::quantize_plain(batch, plain.data());
  codec::quantize_plain<codec::kUnclamped>(batch, unclamped.data());
  EXPECT_FALSE(plain == unclamped);
  for (const Isa isa : supported_isas()) {
    BatchOfBlocks found{};
    codec::quantize_for(isa)(batch, found.data());
    EXPECT_TRUE(found == plain) << isa_name(isa);
    codec::unclamped_quantize_for(isa)(batch, found.data());
    EXPECT_TRUE(found == unclamped) << isa_name(isa);
  }
}

TEST(Dequantize, SpreadsAsItsPlainTwin) {
  const auto values = random_values<int16_t>(64 * kBatchBlocks, INT16_MIN, INT16_MAX);
  BatchOfBlocks blocks;
  for (size_t i = 0; i < values.size(); ++i) blocks[i / 64].zigzag[i % 64] = values[i];
  for (const int count : {codec::kSparseCoefficients, 64}) {
    codec::Batch plain{};
    codec::spread_plain(pointers_to(blocks), count, plain);
    for (const Isa isa : supported_isas()) {
      codec::Batch found{};
      codec::dequantizer_for(isa).spread(pointers_to(blocks), count, found);
      EXPECT_TRUE(std::ranges::equal(found, plain, {}, &Lanes::block, &Lanes::block)) << isa_name(isa);
    }
  }
}

TEST(Dequantize, FindsTheExtentOfEveryLoneCoefficient) {
  for (int i = 0; i < 64 * kBatchBlocks; ++i) {
    BatchOfBlocks blocks{};
    blocks[i / 64].zigzag[i % 64] = static_cast<int16_t>(i % 3 == 0 ? 256 : -1);
    const unsigned frequency = std::max(kZigzag[i % 64] / 8, kZigzag[i % 64] % 8);
    for (const Isa isa : supported_isas()) {
      ASSERT_EQ(codec::dequantizer_for(isa).find_extent(pointers_to(blocks)),
                static_cast<int>(std::bit_ceil(frequency + 1)))
          << isa_name(isa) << ", " << i;
    }
  }
}

}  // namespace
}  // namespace octile::testing
