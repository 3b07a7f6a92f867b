#include "apps/imageio/image_writer.h"

#include <bit>
#include <utility>

namespace octile::app {
namespace {

Shape shape_of(ImageView image) { return {image.width, image.height, image.format}; }

ByteSink appending_to(Bytes& file) {
  return [&file](std::span<const uint8_t> bytes) { file.insert(file.end(), bytes.begin(), bytes.end()); };
}

void write_whole(ImageWriter& writer, ImageView image) {
  writer.write_rows(image);
  writer.finish();
}

}  // namespace

void append_big_endian(ImageView rows, Bytes& stored) {
  const size_t start = stored.size();
  for (int y = 0; y < rows.height; ++y)
    stored.insert(stored.end(), rows.row(y), rows.row(y) + rows.row_bytes());
  if (!shape_of(rows).has_16_bits() || std::endian::native == std::endian::big) return;
  const std::span<uint8_t> added = std::span(stored).subspan(start);
  for (size_t i = 0; i < added.size(); i += 2) std::swap(added[i], added[i + 1]);
}

Bytes to_png(ImageView image, PngCompression compression, const Metadata& metadata) {
  Bytes file;
  write_whole(*make_png_writer(shape_of(image), metadata, compression, {}, appending_to(file)), image);
  return file;
}

Bytes to_pnm(ImageView image) {
  Bytes file;
  write_whole(*make_pnm_writer(shape_of(image), appending_to(file)), image);
  return file;
}

}  // namespace octile::app
