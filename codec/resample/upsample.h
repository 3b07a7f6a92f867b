// The triangle filter: an output sample is 3/4 of the nearest input sample and 1/4 of the next, in each
// direction that is doubled. Ties round up and down in turn, as in libjpeg, whose pictures are the ones that
// people know.
#pragma once

#include <cstdint>

#include "octile/isa.h"

namespace octile::codec {

/// What is added, in sixteenths, before the even and the odd output samples are truncated.
struct RoundingBias {
  int even;
  int odd;
};

/// The two rows of samples between which a row of pixels lies.
template <class Sample>
struct NearAndFar {
  const Sample* near;
  const Sample* far;
};

/// Doubles the width of 3/4 `near` + 1/4 `far`. Both rows must repeat their ends at −1 and at `count`.
template <class Sample>
inline void upsample_across_plain(const Sample* near, const Sample* far, int count, RoundingBias bias,
                                  Sample* out) {
  for (int x = 0; x < count; ++x) {
    const int center = 3 * (3 * near[x] + far[x]);
    out[2 * x] = (center + 3 * near[x - 1] + far[x - 1] + bias.even) >> 4;
    out[2 * x + 1] = (center + 3 * near[x + 1] + far[x + 1] + bias.odd) >> 4;
  }
}

/// 3/4 `near` + 1/4 `far`, with `bias` in quarters.
template <class Sample>
inline void upsample_down_plain(const Sample* near, const Sample* far, int count, int bias, Sample* out) {
  for (int x = 0; x < count; ++x) out[x] = (3 * near[x] + far[x] + bias) >> 2;
}

/// Any other ratio, of `samples` to `pixels`, takes the sample that a pixel begins in.
template <class Sample>
inline void repeat_samples(const Sample* row, int samples, int pixels, int width, Sample* out) {
  for (int x = 0, phase = 0; x < width; ++x) {
    out[x] = *row;
    phase += samples;
    row += phase >= pixels ? 1 : 0;
    phase -= phase >= pixels ? pixels : 0;
  }
}

/// `count` is rounded up to a multiple of 32, so the rows need that much room.
template <class Sample>
struct Upsamplers {
  decltype(&upsample_across_plain<Sample>) across;
  decltype(&upsample_down_plain<Sample>) down;
};

/// Sample is uint8_t, or uint16_t for 12 bits.
template <class Sample>
const Upsamplers<Sample>& upsamplers_for(Isa isa);

}  // namespace octile::codec
