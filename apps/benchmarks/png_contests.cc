#include "apps/benchmarks/png_contests.h"

#include <fmt/format.h>
#include <png.h>

#include <memory>
#include <stdexcept>

#include "apps/benchmarks/turbo.h"
#include "apps/files/input_file.h"
#include "apps/imageio/image_writer.h"
#include "apps/imageio/jpeg_reader.h"

namespace octile::app {
namespace {

/// One picture in both formats as the rivals write them, and room for the rivals' work.
class ConversionJob {
 public:
  explicit ConversionJob(const Image& picture)
      : pixels_(picture.view()), room_(6 * (picture.width() + size_t{16}) * (picture.height() + 16) + 4096) {
    png_.assign(room_.data(), room_.data() + write_png());
    jpeg_.assign(room_.data(), room_.data() + write_jpeg());
  }

  const Bytes& png() const { return png_; }
  const Bytes& jpeg() const { return jpeg_; }

  size_t rivals_png_to_jpeg() {
    png_image image = {};
    image.version = PNG_IMAGE_VERSION;
    if (png_image_begin_read_from_memory(&image, png_.data(), png_.size()) == 0 ||
        png_image_finish_read(&image, nullptr, pixels_.mutable_view().data, 0, nullptr) == 0) {
      throw std::runtime_error(image.message);
    }
    return write_jpeg();
  }

  size_t rivals_jpeg_to_png() {
    turbo_decode(jpeg_, 8, pixels_.mutable_view());
    return write_png();
  }

 private:
  size_t write_jpeg() { return turbo_encode(pixels_.view(), {.optimize = true}, room_); }

  size_t write_png() {
    png_image image = {};
    image.version = PNG_IMAGE_VERSION;
    image.width = pixels_.width();
    image.height = pixels_.height();
    image.format = PNG_FORMAT_RGB;
    png_alloc_size_t size = room_.size();
    if (png_image_write_to_memory(&image, room_.data(), &size, 0, pixels_.view().data, 0, nullptr) == 0)
      throw std::runtime_error(image.message);
    return size;
  }

  Image pixels_;
  Bytes room_;
  Bytes png_;
  Bytes jpeg_;
};

ByteSink appending_to_file(Bytes& file) {
  file.clear();
  return [&file](std::span<const uint8_t> bytes) { file.insert(file.end(), bytes.begin(), bytes.end()); };
}

void convert_png_to_jpeg(const Bytes& png, const BlockTransform& transform, const Execution& execution,
                         Bytes& jpeg) {
  InputFile file(png);
  const std::unique_ptr<ImageReader> reader = open_image(file, {.execution = execution});
  EncodeOptions options;
  options.transform = &transform;
  options.execution = execution;
  const Shape shape = reader->shape();
  Encoder encoder(shape.width, shape.height, shape.format, appending_to_file(jpeg), options);
  for (ImageView band = reader->next_band(); band.height > 0; band = reader->next_band())
    encoder.write_rows(band);
  encoder.finish();
}

void convert_jpeg_to_png(const Bytes& jpeg, const BlockTransform& transform, const Execution& execution,
                         Bytes& png) {
  InputFile file(jpeg);
  DecodeOptions options;
  options.transform = &transform;
  options.execution = execution;
  const std::unique_ptr<ImageReader> reader = open_jpeg(file, options, JpegPurpose::kDecoding);
  const std::unique_ptr<ImageWriter> writer =
      make_png_writer(reader->shape(), {}, PngCompression::kFast, execution, appending_to_file(png));
  for (ImageView band = reader->next_band(); band.height > 0; band = reader->next_band())
    writer->write_rows(band);
  writer->finish();
}

Match conversion_match(const Pictures& pictures, bool to_jpeg, const BlockTransform& transform,
                       const Execution& execution) {
  const auto jobs = std::make_shared<std::vector<ConversionJob>>(pictures.begin(), pictures.end());
  const Contestant ours = [jobs, to_jpeg, &transform, execution, out = Bytes()](size_t i) mutable {
    if (to_jpeg) {
      convert_png_to_jpeg((*jobs)[i].png(), transform, execution, out);
    } else {
      convert_jpeg_to_png((*jobs)[i].jpeg(), transform, execution, out);
    }
    return out.size();
  };
  const Contestant theirs = [jobs, to_jpeg](size_t i) {
    return to_jpeg ? (*jobs)[i].rivals_png_to_jpeg() : (*jobs)[i].rivals_jpeg_to_png();
  };
  return {pictures.size(), total_pixels(pictures), ours, theirs};
}

}  // namespace

std::vector<Contest> png_contests(const Pictures& pictures, const BlockTransform& transform, Isa isa) {
  std::vector<Contest> contests;
  for (const bool to_jpeg : {true, false}) {
    for (const int threads : {1, 2}) {
      const Execution execution = {.threads = threads, .isa = isa};
      contests.push_back({fmt::format("png/{}-jpeg/threads{}/q75-420", to_jpeg ? "to" : "from", threads),
                          "pixel", "libpng and libjpeg-turbo", [&pictures, to_jpeg, &transform, execution] {
                            return conversion_match(pictures, to_jpeg, transform, execution);
                          }});
    }
  }
  return contests;
}

}  // namespace octile::app
