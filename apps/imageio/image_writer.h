#pragma once

#include <memory>
#include <string>
#include <vector>

#include "apps/imageio/image_reader.h"
#include "octile/encode.h"

namespace octile::app {

/// Takes a picture from the top down, in bands of grey or RGB rows of 8 or 16 bits.
class ImageWriter {
 public:
  virtual ~ImageWriter() = default;

  virtual void write_rows(ImageView rows) = 0;

  /// Writes the rest of the file, and returns warnings about metadata that it could not hold.
  virtual std::vector<std::string> finish() = 0;
};

enum class PngCompression { kFast, kSmall };

/// The bytes do not depend on `execution`.
std::unique_ptr<ImageWriter> make_png_writer(Shape shape, const Metadata& metadata,
                                             PngCompression compression, const Execution& execution,
                                             ByteSink sink);

/// Binary PGM or PPM.
std::unique_ptr<ImageWriter> make_pnm_writer(Shape shape, ByteSink sink);

/// Appends the rows as PNG and PNM store them: without padding, and each 16-bit sample with its high byte
/// first.
void append_big_endian(ImageView rows, Bytes& stored);

/// Whole files in memory.
Bytes to_png(ImageView image, PngCompression compression = PngCompression::kFast,
             const Metadata& metadata = {});
Bytes to_pnm(ImageView image);

}  // namespace octile::app
