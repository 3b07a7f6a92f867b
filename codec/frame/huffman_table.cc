#include "codec/frame/huffman_table.h"

#include <algorithm>
#include <numeric>
#include <vector>

namespace octile::codec {
namespace {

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
