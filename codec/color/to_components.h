// Pixels of any format to the components of any colour space, at either precision. The common case, 8-bit
// pixels to 8-bit YCbCr, has faster kernels in to_ycc.h.
#pragma once

#include <array>
#include <cstdint>

#include "octile/header.h"

namespace octile::codec {

/// Three are written for a colour format, even if only luma is wanted.
using ConvertedRows = std::array<uint16_t*, 4>;

/// Inks are stored as Adobe's files have them, where 0 is full ink.
void to_components(const uint8_t* pixels, int width, PixelFormat format, ColorSpace space, int precision,
                   const ConvertedRows& rows);

/// Copies every `step`-th byte, scaled from 8 bits to the precision.
void widen_samples(const uint8_t* bytes, int step, int count, int precision, uint16_t* samples);

}  // namespace octile::codec
