#include "octile/image.h"

#include <algorithm>

#include "octile/error.h"

namespace octile {

Image::Image(int width, int height, PixelFormat format) : width_(width), height_(height), format_(format) {
  if (width < 0 || height < 0) throw Error(ErrorKind::kInvalid, "a picture cannot have a negative size");
  pixels_ = std::make_unique_for_overwrite<uint8_t[]>(view().row_bytes() * height);
}

Image::Image(ImageView source) : Image(source.width, source.height, source.format) {
  for (int y = 0; y < height_; ++y) std::copy_n(source.row(y), source.row_bytes(), mutable_view().row(y));
}

}  // namespace octile
