#pragma once

#include <cstdlib>
#include <string>

#include "octile/error.h"
#include "octile/execution.h"
#include "octile/image.h"

namespace octile::codec {

/// Throws Error unless the caller's rows can be those of a picture of this width and format.
inline void check_rows(ImageView rows, int width, PixelFormat format) {
  if (rows.width != width || rows.format != format || rows.height < 0) {
    throw Error(ErrorKind::kInvalid, "the rows do not have the picture's width and pixel format");
  }
  if (rows.height > 0 && rows.data == nullptr) throw Error(ErrorKind::kInvalid, "the rows have no memory");
  if (rows.stride != 0 && static_cast<size_t>(std::abs(rows.stride)) < rows.row_bytes()) {
    throw Error(ErrorKind::kInvalid, "the stride is shorter than a row");
  }
}

/// Throws Error if the picture has more pixels than the caller allows.
inline void check_pixel_limit(int width, int height, const Execution& execution) {
  if (static_cast<uint64_t>(width) * height <= execution.max_pixels) return;
  throw Error(ErrorKind::kOverLimit, "the picture has " + std::to_string(width) + " x " +
                                         std::to_string(height) + " pixels, over the limit of " +
                                         std::to_string(execution.max_pixels));
}

}  // namespace octile::codec
