// Blocks to the tokens of a sequential scan (T.81 F.1.2).
#pragma once

#include "codec/entropy/huffman/tokens.h"
#include "codec/frame/frame.h"
#include "octile/isa.h"

namespace octile::codec {

/// The DC coefficient of each component's latest block.
using DcPredictors = PerComponent<int>;

inline void tokenize_plain(const McuRun& run, const ScanLayout& layout, const TableIds& ids,
                           DcPredictors& predictors, Tokens& tokens) {
  for (int mcu = 0; mcu < run.mcus; ++mcu) {
    for (const auto [component, x, y] : layout.blocks) {
      const auto& block = run.grids[component].at(mcu, x, y)->zigzag;
      const Magnitude difference(block[0] - predictors[component]);
      predictors[component] = block[0];
      tokens.push_back(table_slot(TableClass::kDc, ids[component]), difference.size, difference.bits);

      const int slot = table_slot(TableClass::kAc, ids[component]);
      int zeros = 0;
      for (int k = 1; k < 64; ++k) {
        if (block[k] == 0) {
          ++zeros;
          continue;
        }
        for (; zeros >= 16; zeros -= 16) tokens.push_back(slot, kSixteenZeros, 0);
        const Magnitude value(block[k]);
        tokens.push_back(slot, ac_symbol(zeros, value.size), value.bits);
        zeros = 0;
      }
      if (zeros > 0) tokens.push_back(slot, kEndOfBlock, 0);
    }
  }
}

using Tokenize = decltype(&tokenize_plain);

Tokenize tokenize_for(Isa isa);

}  // namespace octile::codec
