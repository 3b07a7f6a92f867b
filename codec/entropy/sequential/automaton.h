// A sequential Huffman scan as a state machine that takes one symbol per step and never branches on the data.
//
// The state counts 128 for each block of the MCU, plus the next position in zigzag order. A symbol adds its
// run and one, or 64 if it ends the block. A table then maps the sum to the next state, which is the start of
// the next block if the position has passed 63, and to the Huffman table that applies there.
//
//                 a DC symbol: + 1                   an AC symbol: + its run + 1
//   block b,    -------------------->   block b,    ------------------------------.
//   position 0                          position    <-----------------------------'
//   (DC table)                          1 to 63 (AC table)
//                                          |
//   block b + 1, position 0   <------------'  the end of the block: + 64, or any sum that passes 63
//   (after the MCU's last block, block 0)
#pragma once

#include <array>
#include <cstdint>
#include <memory>

#include "codec/entropy/huffman/lookup.h"
#include "codec/frame/scan_header.h"

namespace octile::codec {

/// A step is 32 bits: the sum of a symbol's entry in the look-up table and the state before it.
namespace step {

inline constexpr uint32_t kLengthMask = 0xFF;  ///< Bits 0 to 7: the length of the code and the value after it
inline constexpr int kSizeShift = 8;           ///< Bits 8 to 11: the length of the value alone
inline constexpr uint32_t kSizeMask = 0xF;
inline constexpr uint32_t kIsInvalid = 1 << 14;
inline constexpr uint32_t kIsDc = 1 << 15;
inline constexpr int kStateShift = 16;  ///< Bits 16 to 28
/// The entry for a code that one look-up does not find. It leaves the state as it is.
inline constexpr uint32_t kUnknownLength = 55;

inline constexpr int kStatesPerBlock = 128;
inline constexpr int kMaxBits = 31;

}  // namespace step

class Automaton {
 public:
  using Lookup = HuffmanLookup<uint32_t>;

  Automaton(const ScanHeader& header, const ScanLayout& layout);
  Automaton(const Automaton&) = delete;
  Automaton& operator=(const Automaton&) = delete;

  /// The state that a step leads to, in the place that it has in a step.
  uint32_t state_after(uint32_t step) const { return next_states_[step >> step::kStateShift]; }
  const Lookup& lookup_after(uint32_t step) const { return *next_lookups_[step >> step::kStateShift]; }

  size_t mcu_blocks() const { return mcu_blocks_; }

  static bool is_between_blocks(uint32_t state) {
    return (state >> step::kStateShift) % step::kStatesPerBlock == 0;
  }

 private:
  size_t mcu_blocks_;
  // Only as much of these is filled as the scan can reach.
  std::array<uint32_t, kMaxMcuBlocks * step::kStatesPerBlock> next_states_;
  std::array<const Lookup*, kMaxMcuBlocks * step::kStatesPerBlock> next_lookups_;
  // For the tables that are not standard ones
  std::array<std::unique_ptr<Lookup>, kTableIds> dc_lookups_;
  std::array<std::unique_ptr<Lookup>, kTableIds> ac_lookups_;
};

}  // namespace octile::codec
