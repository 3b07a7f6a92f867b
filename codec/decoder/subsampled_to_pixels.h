// Upsampling and colour conversion in one pass, for the kind of file that most are: 8-bit YCbCr whose chroma
// has half the width. The result is that of upsample_across_plain() followed by to_pixels_plain().
#pragma once

#include <cstdint>

#include "codec/resample/upsample.h"
#include "octile/image.h"
#include "octile/isa.h"

namespace octile::codec {

/// The samples behind one row of pixels. Each row may be read for 64 samples past its end, and those of
/// chroma repeat their ends as the upsampler needs.
struct SubsampledRow {
  const uint8_t* luma;
  NearAndFar<uint8_t> cb;
  NearAndFar<uint8_t> cr;
  RoundingBias bias;
};

using SubsampledToPixels = void (*)(const SubsampledRow& row, size_t width, uint8_t* pixels);

/// `format` is RGB, BGR, RGBA or BGRA. Null for Isa::kScalar, which takes the two stages in turn.
SubsampledToPixels subsampled_to_pixels_for(Isa isa, PixelFormat format);

}  // namespace octile::codec
