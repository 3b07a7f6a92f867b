// From a batch of size × size blocks back to rows of samples.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "codec/base/integers.h"
#include "octile/block_transform.h"

namespace octile::codec {

/// Undoes the level shift, rounds and clamps values below 2^31. Sample is uint8_t, or uint16_t for 12 bits.
template <class Sample>
void untile_plain(const Lanes* batch, int size, Sample* samples, size_t stride) {
  constexpr int kMiddle = sizeof(Sample) == 1 ? 128 : 2048;
  for (int y = 0; y < size; ++y) {
    for (int x = 0; x < size; ++x) {
      for (int block = 0; block < kBatchBlocks; ++block) {
        const float value = std::clamp<float>(batch[y * size + x].block[block], -kMiddle, kMiddle - 1);
        samples[y * stride + block * size + x] = round_to_int(value) + kMiddle;
      }
    }
  }
}

/// May write up to three samples past the end of each row of the batch.
template <class Sample>
using Untile = decltype(&untile_plain<Sample>);

template <class Sample>
Untile<Sample> untile_for(Isa isa);

}  // namespace octile::codec
