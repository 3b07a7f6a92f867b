// Blocks to the tokens of a progressive scan (T.81 G.1.2).
#pragma once

#include <span>

#include "codec/entropy/huffman/tokens.h"
#include "codec/frame/mcu_range.h"
#include "octile/isa.h"

namespace octile::codec {

/// The most ended bands that one symbol can stand for.
inline constexpr int kMaxEobRun = 0x7FFF;

/// The symbol for a run of ended bands (EOBn).
constexpr int eob_run_symbol(unsigned count) {
  return ac_symbol(static_cast<int>(std::bit_width(count)) - 1, 0);
}

/// Adds the tokens of some MCUs, as one restart interval.
using TokenizeProgressive = void (*)(std::span<const CoefficientPlane> planes, const Scan& scan,
                                     const ScanLayout& layout, McuRange interval, Tokens& tokens);

TokenizeProgressive tokenize_progressive_for(Isa isa);

}  // namespace octile::codec
