// Names that are not in jpeglib.h, but that programs import all the same. Most come with copies of jpegtran's
// transforms.

#include <algorithm>
#include <array>
#include <cstring>

#include "bindings/libjpeg/common/errors.h"
#include "octile/coefficients.h"

extern "C" {

long jdiv_round_up(long value, long divisor) { return (value + divisor - 1) / divisor; }

long jround_up(long value, long multiple) { return jdiv_round_up(value, multiple) * multiple; }

void jcopy_sample_rows(JSAMPARRAY from, int from_row, JSAMPARRAY to, int to_row, int rows, JDIMENSION width) {
  for (int y = 0; y < rows; ++y) std::memmove(to[to_row + y], from[from_row + y], width);
}

void jcopy_block_row(JBLOCKROW from, JBLOCKROW to, JDIMENSION blocks) {
  std::memmove(to, from, blocks * sizeof(JBLOCK));
}

void jzero_far(void* memory, size_t bytes) { std::memset(memory, 0, bytes); }

/// The zigzag order, and 16 more entries for runs that overshoot the block.
extern const std::array<int, DCTSIZE2 + 16> jpeg_natural_order;
constinit const std::array<int, DCTSIZE2 + 16> jpeg_natural_order = [] {
  std::array<int, DCTSIZE2 + 16> order{};
  order.fill(DCTSIZE2 - 1);
  std::copy(octile::kZigzag.begin(), octile::kZigzag.end(), order.begin());
  return order;
}();

}  // extern "C"
