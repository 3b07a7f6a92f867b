// Blocks to the tokens of a progressive scan (T.81 G.1.2).
#pragma once

#include <span>

#include "codec/entropy/huffman/tokens.h"
#include "codec/frame/frame.h"
#include "octile/isa.h"

namespace octile::codec {

/// The most ended bands that one symbol can stand for.
inline constexpr int kMaxEobRun = 0x7FFF;

/// The symbol for a run of ended bands (EOBn).
constexpr int eob_run_symbol(unsigned count) {
  return ac_symbol(static_cast<int>(std::bit_width(count)) - 1, 0);
}

/// Adds the tokens of the MCU rows from `first_row` to before `end_row`, as one restart interval.
using TokenizeProgressive = void (*)(std::span<const CoefficientPlane> planes, const Scan& scan,
                                     const ScanLayout& layout, int first_row, int end_row, Tokens& tokens);

TokenizeProgressive tokenize_progressive_for(Isa isa);

}  // namespace octile::codec
