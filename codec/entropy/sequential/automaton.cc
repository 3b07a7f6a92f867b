#include "codec/entropy/sequential/automaton.h"

#include <algorithm>
#include <utility>

namespace octile::codec {
namespace {

constexpr uint32_t make_entry(int code_length, int size, int advance) {
  return (code_length + size) | size << step::kSizeShift | advance << step::kStateShift;
}

// Bits that are no code pass as a zero difference or as the end of the block, so that decoding goes on.
constexpr uint32_t kInvalidDcEntry = make_entry(kMaxCodeLength, 0, 1) | step::kIsDc | step::kIsInvalid;
constexpr uint32_t kInvalidAcEntry = make_entry(kMaxCodeLength, 0, 64) | step::kIsInvalid;

constexpr auto kDcEntry = [](int size, int code_length) {
  return size > 15 ? make_entry(code_length, 0, 1) | step::kIsDc | step::kIsInvalid
                   : make_entry(code_length, size, 1) | step::kIsDc;
};

constexpr auto kAcEntry = [](int symbol, int code_length) {
  const bool ends_block = symbol % 16 == 0 && symbol != kSixteenZeros;
  return make_entry(code_length, symbol % 16, ends_block ? 64 : symbol / 16 + 1);
};

/// Blocks whose tables repeat need no states of their own. With them, a decoder that starts at a guess could
/// never find out which of them it is in.
int table_period(const ScanHeader& header, const ScanLayout& layout) {
  const int blocks = layout.mcu_blocks();
  for (int period = 1;; ++period) {
    bool repeats = blocks % period == 0;
    for (int b = period; b < blocks && repeats; ++b) {
      const int now = layout.blocks[b].component;
      const int before = layout.blocks[b - period].component;
      repeats =
          header.dc_table(now) == header.dc_table(before) && header.ac_table(now) == header.ac_table(before);
    }
    if (repeats) return period;
  }
}

}  // namespace

Automaton::Automaton(const ScanHeader& header, const ScanLayout& layout) : mcu_blocks_(layout.blocks.size()) {
  std::array<bool, kTableIds> dc_built{};
  std::array<bool, kTableIds> ac_built{};
  for (const int c : header.scan.components) {
    if (!std::exchange(dc_built[header.dc_ids[c]], true)) {
      dc_lookups_[header.dc_ids[c]].build(header.dc_table(c), kDcEntry, step::kIsLong, kInvalidDcEntry);
    }
    if (!std::exchange(ac_built[header.ac_ids[c]], true)) {
      ac_lookups_[header.ac_ids[c]].build(header.ac_table(c), kAcEntry, step::kIsLong, kInvalidAcEntry);
    }
  }

  const int period = table_period(header, layout);
  const auto dc_lookup = [&](int block) {
    return &dc_lookups_[header.dc_ids[layout.blocks[block].component]];
  };
  for (int block = 0; block < period; ++block) {
    const int first = block * step::kStatesPerBlock;
    const int next_block = (block + 1) % period;
    for (int k = 0; k < 64; ++k) next_states_[first + k] = (first + k) << step::kStateShift;
    std::fill_n(&next_states_[first + 64], 64, next_block * step::kStatesPerBlock << step::kStateShift);
    next_lookups_[first] = dc_lookup(block);
    std::fill_n(&next_lookups_[first + 1], 63, &ac_lookups_[header.ac_ids[layout.blocks[block].component]]);
    std::fill_n(&next_lookups_[first + 64], 64, dc_lookup(next_block));
  }
}

}  // namespace octile::codec
