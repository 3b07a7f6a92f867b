#include "codec/entropy/sequential/passage.h"

#include <algorithm>

namespace octile::codec {
namespace {

uint32_t first_symbol_of(const Passage& passage, int64_t block) {
  if (block < passage.first_block()) return passage.begin.symbols;
  if (block >= passage.end_block()) return passage.end.symbols;
  return passage.track->block_starts[block - passage.block_offset];
}

/// Puts each value in its place. DC values are still differences.
void scatter(const Passage& passage, int64_t first, int64_t end, int16_t* coefficients) {
  const PlacedValue* const symbols = passage.track->coefficients.data();
  // In bounds: the symbols between the starts of two blocks belong to the blocks between them, and each turn
  // of the loop stops where their places wrap around.
  for (int64_t block = first; block < end;) {
    const int64_t since_wrap = (block - passage.block_offset) & (kBlocksUntilPlacesWrap - 1);
    const int64_t stop = std::min(end, block + kBlocksUntilPlacesWrap - since_wrap);
    const std::ptrdiff_t shift = 64 * (block - first - since_wrap);
    const PlacedValue* const last = symbols + first_symbol_of(passage, stop);
#pragma GCC unroll 4
    for (const PlacedValue* symbol = symbols + first_symbol_of(passage, block); symbol < last; ++symbol)
      coefficients[shift + symbol->place] = symbol->value;
    block = stop;
  }
}

/// Turns the DC differences of some blocks of a run into values.
void sum_differences(const ScanLayout& layout, PerComponent<int16_t> start, CoefficientBlock* run, int first,
                     int end) {
  const int mcu_blocks = layout.mcu_blocks();
  const int first_mcu = first - first % mcu_blocks;
  // One component at a time, so that its predictor stays in a register. Its blocks are together in each MCU.
  for (int offset = 0, count = 0; offset < mcu_blocks; offset += count) {
    const int component = layout.blocks[offset].component;
    count = layout.sampling[component].across * layout.sampling[component].down;
    int16_t predictor = start[component];
    for (int group = first_mcu + offset; group < end; group += mcu_blocks) {
      CoefficientBlock* const stop = run + std::min(group + count, end);
      for (CoefficientBlock* block = run + std::max(group, first); block < stop; ++block)
        block->zigzag[0] = predictor = static_cast<int16_t>(predictor + block->zigzag[0]);
    }
  }
}

}  // namespace

PerComponent<int16_t> Passage::predictors_at(const ScanLayout& layout, int64_t local_block) const {
  PerComponent<int16_t> predictors = dc_offsets;
  int in_mcu = static_cast<int>((local_block + block_offset) % layout.mcu_blocks());
  for (int64_t block = local_block - layout.mcu_blocks(); block < local_block; ++block) {
    int16_t& predictor = predictors[layout.blocks[in_mcu].component];
    if (block >= 0) predictor = static_cast<int16_t>(predictor + track->dc[block]);
    if (++in_mcu == layout.mcu_blocks()) in_mcu = 0;
  }
  return predictors;
}

void Passage::write_blocks(const ScanLayout& layout, int64_t from, int64_t to,
                           CoefficientBlock* blocks) const {
  scatter(*this, from, to, reinterpret_cast<int16_t*>(blocks));
  const int64_t first = std::max(from, first_block());
  sum_differences(layout, predictors_at(layout, first - block_offset), blocks, static_cast<int>(first - from),
                  static_cast<int>(std::min(to, end_block()) - from));
}

}  // namespace octile::codec
