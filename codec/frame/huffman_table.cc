#include "codec/frame/huffman_table.h"

#include <algorithm>
#include <initializer_list>
#include <numeric>
#include <vector>

namespace octile::codec {
namespace {

using CodeCounts = decltype(HuffmanTable::counts);

constexpr HuffmanTable standard_dc_table(const CodeCounts& counts) {
  HuffmanTable table{.counts = counts};
  std::iota(table.symbols.begin(), table.symbols.begin() + 12, 0);
  return table;
}

/// The standard's AC tables give 16 bits to every other symbol, in ascending order.
constexpr HuffmanTable standard_ac_table(const CodeCounts& counts, std::initializer_list<uint8_t> shorter) {
  HuffmanTable table{.counts = counts};
  auto next = std::copy(shorter.begin(), shorter.end(), table.symbols.begin());
  for (int run = 0; run < 16; ++run) {
    for (int size = 1; size <= 10; ++size) {
      if (std::find(shorter.begin(), shorter.end(), ac_symbol(run, size)) == shorter.end())
        *next++ = ac_symbol(run, size);
    }
  }
  return table;
}

constexpr std::array<HuffmanTable, 4> kStandardHuffmanTables = {
    standard_dc_table({0, 0, 1, 5, 1, 1, 1, 1, 1, 1}),
    standard_dc_table({0, 0, 3, 1, 1, 1, 1, 1, 1, 1, 1, 1}),
    standard_ac_table({0, 0, 2, 1, 3, 3, 2, 4, 3, 5, 5, 4, 4, 0, 0, 1, 125},
                      {0x01, 0x02, 0x03, 0x00, 0x04, 0x11, 0x05, 0x12, 0x21, 0x31, 0x41, 0x06, 0x13,
                       0x51, 0x61, 0x07, 0x22, 0x71, 0x14, 0x32, 0x81, 0x91, 0xA1, 0x08, 0x23, 0x42,
                       0xB1, 0xC1, 0x15, 0x52, 0xD1, 0xF0, 0x24, 0x33, 0x62, 0x72, 0x82}),
    standard_ac_table(
        {0, 0, 2, 1, 2, 4, 4, 3, 4, 7, 5, 4, 4, 0, 1, 2, 119},
        {0x00, 0x01, 0x02, 0x03, 0x11, 0x04, 0x05, 0x21, 0x31, 0x06, 0x12, 0x41, 0x51, 0x07, 0x61,
         0x71, 0x13, 0x22, 0x32, 0x81, 0x08, 0x14, 0x42, 0x91, 0xA1, 0xB1, 0xC1, 0x09, 0x23, 0x33,
         0x52, 0xF0, 0x15, 0x62, 0x72, 0xD1, 0x0A, 0x16, 0x24, 0x34, 0xE1, 0x25, 0xF1})};

/// The best code lengths of at most 16 bits for weights in ascending order, by package-merge (Larmore and
/// Hirschberg 1990). Each level merges the leaves with pairs from the level before. The lightest 2n − 2 items
/// of the last level are the solution, and a leaf's length is the number of levels at which it is part of
/// them.
std::vector<int> limited_code_lengths(const std::vector<uint64_t>& leaves) {
  const size_t n = leaves.size();
  std::vector<uint16_t> leaves_among_first(kMaxCodeLength * (2 * n + 1));  // [level][number of items]
  std::vector<uint64_t> previous;
  std::vector<uint64_t> merged;
  previous.reserve(2 * n);
  merged.reserve(2 * n);
  for (int level = 0; level < kMaxCodeLength; ++level) {
    merged.clear();
    for (size_t leaf = 0, pair = 0; leaf < n || pair + 1 < previous.size();) {
      if (pair + 1 < previous.size() && (leaf == n || previous[pair] + previous[pair + 1] < leaves[leaf])) {
        merged.push_back(previous[pair] + previous[pair + 1]);
        pair += 2;
      } else {
        merged.push_back(leaves[leaf++]);
      }
      leaves_among_first[level * (2 * n + 1) + merged.size()] = leaf;
    }
    previous.swap(merged);
  }
  std::vector<int> lengths(n);
  size_t items = 2 * n - 2;
  for (int level = kMaxCodeLength - 1; level >= 0; --level) {
    const size_t used = leaves_among_first[level * (2 * n + 1) + items];
    for (size_t leaf = 0; leaf < used; ++leaf) ++lengths[leaf];
    items = 2 * (items - used);
  }
  return lengths;
}

}  // namespace

int HuffmanTable::size() const { return std::accumulate(counts.begin(), counts.end(), 0); }

bool HuffmanTable::is_prefix_code() const {
  int space = 0;
  for (int length = 1; length <= kMaxCodeLength; ++length)
    space += counts[length] << (kMaxCodeLength - length);
  return space <= 1 << kMaxCodeLength;
}

const HuffmanTable& standard_huffman_table(TableClass table_class, bool chroma) {
  return kStandardHuffmanTables[(table_class == TableClass::kAc ? 2 : 0) + (chroma ? 1 : 0)];
}

HuffmanTable optimal_huffman_table(std::span<const uint32_t, 256> counts) {
  // The first leaf weighs nothing and takes the code of all ones, which no symbol may have (T.81 C).
  std::vector<uint64_t> weights = {0};
  for (int symbol = 0; symbol < 256; ++symbol) {
    if (counts[symbol] > 0) weights.push_back(uint64_t{counts[symbol]} << 8 | symbol);
  }
  std::sort(weights.begin(), weights.end());
  HuffmanTable table;
  // Within a length the rarest symbols come last, where the codes are rich in ones and breed stuffed bytes.
  std::transform(weights.rbegin(), weights.rend() - 1, table.symbols.begin(),
                 [](uint64_t key) { return key & 0xFF; });
  for (uint64_t& weight : weights) weight >>= 8;
  const std::vector<int> lengths = limited_code_lengths(weights);
  for (size_t leaf = 1; leaf < lengths.size(); ++leaf) ++table.counts[lengths[leaf]];
  return table;
}

}  // namespace octile::codec
