// What the tests of the C interface share.
#pragma once

#include <memory>

#include "octile/image.h"
#include "octile/octile.h"

namespace octile::c {

using OwnedContext = std::unique_ptr<OctileContext, decltype(&octile_free)>;

inline OwnedContext new_context() { return {octile_new(), octile_free}; }

inline OctileImage image_in(Image& image, OctileFormat format = OCTILE_RGB) {
  const MutableImageView view = image.mutable_view();
  return {view.data, view.row_bytes() * view.height, 0, view.width, view.height, format};
}

inline Bytes copy_of(OctileBytes bytes) { return {bytes.data, bytes.data + bytes.size}; }

inline Bytes copy_of(const OctileImage& image) {
  return copy_of(OctileBytes{static_cast<uint8_t*>(image.pixels), image.size});
}

inline Bytes pixels_of(Image image) { return copy_of(image_in(image)); }

inline int append_to_bytes(void* bytes, const uint8_t* data, size_t size) {
  auto& file = *static_cast<Bytes*>(bytes);
  file.insert(file.end(), data, data + size);
  return 0;
}

}  // namespace octile::c
