#include "codec/entropy/sequential/automaton.h"

#include <algorithm>

#include "codec/frame/standard_huffman_tables.h"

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

constexpr void build_lookup(const HuffmanTable& table, TableClass table_class, Automaton::Lookup& lookup) {
  if (table_class == TableClass::kDc)
    return lookup.build(table, kDcEntry, step::kUnknownLength, kInvalidDcEntry);
  lookup.build(table, kAcEntry, step::kUnknownLength, kInvalidAcEntry);
}

/// Those of the standard tables, for luma and for chroma. Building them would be a tenth of the work of
/// decoding a small picture.
template <TableClass kClass>
constexpr auto kStandardLookups = [] {
  std::array<Automaton::Lookup, 2> lookups{};
  for (const bool chroma : {false, true})
    build_lookup(standard_huffman_table(kClass, chroma), kClass, lookups[chroma ? 1 : 0]);
  return lookups;
}();

/// Builds it in `room` unless the table is a standard one.
template <TableClass kClass>
const Automaton::Lookup* lookup_for(const HuffmanTable& table, std::unique_ptr<Automaton::Lookup>& room) {
  if (room) return room.get();
  for (const bool chroma : {false, true}) {
    if (table == standard_huffman_table(kClass, chroma)) return &kStandardLookups<kClass>[chroma ? 1 : 0];
  }
  room = std::make_unique_for_overwrite<Automaton::Lookup>();
  build_lookup(table, kClass, *room);
  return room.get();
}

/// Blocks whose tables repeat need no states of their own. With them, a decoder that starts at a guess could
/// never find out which of them it is in.
int table_period(const ScanHeader& header, const ScanLayout& layout) {
  const auto share_tables = [&header](int one, int other) {
    return one == other ||
           (header.dc_table(one) == header.dc_table(other) && header.ac_table(one) == header.ac_table(other));
  };
  const int blocks = layout.mcu_blocks();
  for (int period = 1;; ++period) {
    bool repeats = blocks % period == 0;
    for (int b = period; b < blocks && repeats; ++b)
      repeats = share_tables(layout.blocks[b].component, layout.blocks[b - period].component);
    if (repeats) return period;
  }
}

}  // namespace

Automaton::Automaton(const ScanHeader& header, const ScanLayout& layout) : mcu_blocks_(layout.blocks.size()) {
  PerComponent<const Lookup*> dc{};
  PerComponent<const Lookup*> ac{};
  for (const int c : header.scan.components) {
    dc[c] = lookup_for<TableClass::kDc>(header.dc_table(c), dc_lookups_[header.dc_ids[c]]);
    ac[c] = lookup_for<TableClass::kAc>(header.ac_table(c), ac_lookups_[header.ac_ids[c]]);
  }

  const int period = table_period(header, layout);
  for (int block = 0; block < period; ++block) {
    const int first = block * step::kStatesPerBlock;
    const int next_block = (block + 1) % period;
    for (int k = 0; k < 64; ++k) next_states_[first + k] = (first + k) << step::kStateShift;
    std::fill_n(&next_states_[first + 64], 64, next_block * step::kStatesPerBlock << step::kStateShift);
    next_lookups_[first] = dc[layout.blocks[block].component];
    std::fill_n(&next_lookups_[first + 1], 63, ac[layout.blocks[block].component]);
    std::fill_n(&next_lookups_[first + 64], 64, dc[layout.blocks[next_block].component]);
  }
}

}  // namespace octile::codec
