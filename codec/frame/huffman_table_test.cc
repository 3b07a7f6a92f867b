#include "codec/frame/huffman_table.h"

#include <queue>
#include <random>

#include "codec/entropy/huffman/lookup.h"
#include "codec/frame/standard_huffman_tables.h"
#include "codec/testing/expectations.h"

namespace octile::testing {
namespace {

using SymbolCounts = std::array<uint32_t, 256>;

/// Huffman's own algorithm, with one more symbol that never occurs and takes the forbidden code.
uint64_t huffmans_bits(const SymbolCounts& counts) {
  std::priority_queue<uint64_t, std::vector<uint64_t>, std::greater<>> trees;
  trees.push(0);
  for (const uint32_t count : counts) {
    if (count > 0) trees.push(count);
  }
  uint64_t bits = 0;
  while (trees.size() > 1) {
    uint64_t weight = trees.top();
    trees.pop();
    weight += trees.top();
    trees.pop();
    trees.push(weight);
    bits += weight;
  }
  return bits;
}

/// Also checks the rules of T.81 annex C.
uint64_t optimal_bits(const SymbolCounts& counts) {
  const codec::HuffmanTable table = codec::optimal_huffman_table(counts);
  EXPECT_TRUE(table.is_prefix_code());
  EXPECT_EQ(table.size(), 256 - std::ranges::count(counts, 0U));
  uint64_t bits = 0;
  table.for_each_code([&](int symbol, uint32_t code, int length) {
    EXPECT_LT(code, (1U << length) - 1);
    bits += uint64_t{counts[symbol]} * length;
  });
  return bits;
}

SymbolCounts fibonacci_counts() {
  SymbolCounts counts = {1, 1};
  for (int i = 2; i < 40; ++i) counts[i] = counts[i - 1] + counts[i - 2];
  return counts;
}

TEST(HuffmanTable, IsAsShortAsHuffmansWhereThatFits16Bits) {
  std::mt19937 random(1);
  for (const int symbols : {1, 2, 3, 12, 162, 256}) {
    SymbolCounts counts{};
    for (int i = 0; i < symbols; ++i) counts[i * 7 % 256] = 20 + random() % 500;
    EXPECT_EQ(optimal_bits(counts), huffmans_bits(counts)) << symbols;
  }
}

TEST(HuffmanTable, LimitsLengthsAtLittleCost) {
  const uint64_t unlimited = huffmans_bits(fibonacci_counts());
  EXPECT_GT(optimal_bits(fibonacci_counts()), unlimited);
  EXPECT_LT(optimal_bits(fibonacci_counts()), unlimited + unlimited / 100);
}

TEST(HuffmanLookup, FindsEveryCodeWhateverFollows) {
  constexpr int kLonger = -1;
  constexpr int kInvalid = -2;
  for (const codec::HuffmanTable& table : {codec::optimal_huffman_table(fibonacci_counts()),
                                           codec::standard_huffman_table(codec::TableClass::kAc, false)}) {
    codec::HuffmanLookup<int> lookup;
    lookup.build(
        table, [](int symbol, int length) { return symbol * 100 + length; }, kLonger, kInvalid);
    const auto find = [&lookup](uint64_t window) {
      return lookup.find_short(window) == kLonger ? lookup.find_long(window) : lookup.find_short(window);
    };
    table.for_each_code([&](int symbol, uint32_t code, int length) {
      EXPECT_EQ(find(uint64_t{code} << (64 - length)), symbol * 100 + length);
      EXPECT_EQ(find((uint64_t{code + 1} << (64 - length)) - 1), symbol * 100 + length);
    });
    EXPECT_EQ(find(~uint64_t{0}), kInvalid);
  }
}

}  // namespace
}  // namespace octile::testing
