#include "codec/color/to_components.h"

#include <cstring>

#include "codec/color/to_ycc.h"
#include "codec/pixels/channels.h"

namespace octile::codec {
namespace {

/// A step that is known when compiling lets the loop be vectorised.
template <size_t kStep>
void widen_with_step(const uint8_t* __restrict bytes, size_t count, uint16_t* __restrict samples) {
  for (size_t x = 0; x < count; ++x) samples[x] = bytes[x * kStep];
}

void narrow_16_bit_samples(const uint8_t* bytes, int step, int count, uint32_t most, uint16_t* samples) {
  for (int x = 0; x < count; ++x) {
    uint16_t value = 0;
    std::memcpy(&value, bytes + x * step, sizeof value);
    samples[x] = (value * most + 0x7FFF) / 0xFFFF;
  }
}

/// T.871 section 7, in units of 2^-16. Chroma's ties round down, so that pure blue and red stay in range.
void rgb_rows_to_ycc(const ConvertedRows& rows, int width, int precision) {
  const int chroma_offset = (1 << (precision + 15)) + 0x7FFF;
  for (int x = 0; x < width; ++x) {
    const int red = rows[0][x];
    const int green = rows[1][x];
    const int blue = rows[2][x];
    rows[0][x] = (kRedInLuma * red + kGreenInLuma * green + kBlueInLuma * blue + 0x8000) >> 16;
    rows[1][x] = (-11058 * red - 21710 * green + 32768 * blue + chroma_offset) >> 16;
    rows[2][x] = (32768 * red - 27439 * green - 5329 * blue + chroma_offset) >> 16;
  }
}

}  // namespace

void widen_samples(const uint8_t* bytes, int step, int count, int precision, uint16_t* samples) {
  static constexpr std::array kByStep = {widen_with_step<1>, widen_with_step<2>, widen_with_step<3>,
                                         widen_with_step<4>};
  if (step <= 4) {
    kByStep[step - 1](bytes, count, samples);
  } else {
    for (int x = 0; x < count; ++x) samples[x] = bytes[static_cast<size_t>(x) * step];
  }
  if (precision == 8) return;
  for (int x = 0; x < count; ++x) samples[x] = (samples[x] * 4095 + 127) / 255;
}

void to_components(const uint8_t* pixels, int width, PixelFormat format, ColorSpace space, int precision,
                   const ConvertedRows& rows) {
  const int most = (1 << precision) - 1;
  const int channels = is_gray(format) ? 1 : format == PixelFormat::kCmyk ? 4 : 3;
  const int step = bytes_per_pixel(format);
  const Channels order(format);
  for (int c = 0; c < channels; ++c) {
    if (format == PixelFormat::kGray16 || format == PixelFormat::kRgb16) {
      narrow_16_bit_samples(pixels + 2 * c, step, width, most, rows[c]);
    } else {
      widen_samples(pixels + order.offsets[c], step, width, precision, rows[c]);
    }
  }
  // YCCK takes the amounts of cyan, magenta and yellow for red, green and blue.
  if (channels > 1 && space != ColorSpace::kRgb && space != ColorSpace::kCmyk)
    rgb_rows_to_ycc(rows, width, precision);
  for (int c = space == ColorSpace::kCmyk ? 0 : 3; c < channels; ++c) {
    for (int x = 0; x < width; ++x) rows[c][x] = most - rows[c][x];
  }
}

}  // namespace octile::codec
