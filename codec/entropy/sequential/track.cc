#include "codec/entropy/sequential/track.h"

namespace octile::codec {

void Track::sum_dc(size_t mcu_blocks) {
  size_t block = dc.size();
  const size_t end = block_starts.size();
  dc.resize(end);
  const PlacedValue* const symbols = coefficients.data();
  const uint32_t* const starts = block_starts.data();
  uint32_t* const sums = dc.data();
  for (; block < std::min(end, mcu_blocks); ++block) sums[block] = symbols[starts[block]].value;
  for (; block < end; ++block) sums[block] = symbols[starts[block]].value + sums[block - mcu_blocks];
}

void Track::append(const Track& other, Mark& begin, Mark& end, uint32_t mcu_blocks) {
  // The sums of the MCU before come along, since the first blocks' are reckoned from them.
  for (uint32_t back = mcu_blocks; back > 0; --back) {
    dc.push_back(back <= begin.blocks ? other.dc[begin.blocks - back] : 0);
    block_starts.push_back(0);
  }
  const auto block_shift = static_cast<uint32_t>(dc.size() - begin.blocks);
  const auto symbol_shift = static_cast<uint32_t>(coefficients.size() - begin.symbols);
  for (uint32_t block = begin.blocks; block < end.blocks; ++block) {
    dc.push_back(other.dc[block]);
    block_starts.push_back(other.block_starts[block] + symbol_shift);
  }
  for (uint32_t i = begin.symbols; i < end.symbols; ++i) {
    const auto [place, value] = other.coefficients[i];
    coefficients.push_back({static_cast<uint16_t>(place + 64 * block_shift), value});
  }
  for (Mark* mark : {&begin, &end}) {
    mark->blocks += block_shift;
    mark->symbols += symbol_shift;
  }
}

}  // namespace octile::codec
