#include "apps/imageio/image_reader.h"

#include <fmt/format.h>

#include <algorithm>

#include "apps/base/failure.h"
#include "apps/imageio/format.h"
#include "apps/imageio/jpeg_reader.h"
#include "apps/imageio/rasters.h"
#include "apps/imageio/srgb_reader.h"
#include "apps/terminal/messages.h"

namespace octile::app {
namespace {

std::unique_ptr<Raster> open_raster(const FileKind& kind, InputFile& file, const Execution& execution) {
  switch (kind.format) {
    case Format::kPng:
      return open_png(file, execution);
    case Format::kPnm:
      return open_pnm(file, execution.max_pixels);
    case Format::kBmp:
      return open_bmp(file.take_rest(), execution.max_pixels);
    case Format::kTga:
      return open_tga(file.take_rest(), execution.max_pixels);
    case Format::kGif:
      return open_gif(file.take_rest(), execution.max_pixels);
    case Format::kPsd:
      return open_psd(file.take_rest(), execution.max_pixels);
    default:
      refuse_format(kind);
  }
}

std::unique_ptr<ImageReader> open_as_stored(InputFile& file, const ReadOptions& options) {
  const FileKind kind = sniff_format(file.peek(kSniffedBytes));
  if (kind.format != Format::kJpeg) return flatten(open_raster(kind, file, options.execution), options);
  DecodeOptions decoding;
  decoding.transform = options.transform;
  decoding.strict = options.strict;
  decoding.execution = options.execution;
  return open_jpeg(file, decoding, JpegPurpose::kEncoding, {options.keep_16_bits, options.keep_cmyk});
}

}  // namespace

void print_report(const std::string& name, const ReadReport& report) {
  const std::string subject = name + ": ";
  for (const std::string& warning : report.warnings) print_warning(subject + warning);
  for (const std::string& note : report.notes) print_note(subject + note);
}

void check_picture_size(int64_t width, int64_t height, uint64_t max_pixels) {
  if (width <= 0 || height <= 0) {
    throw Error(ErrorKind::kInvalid,
                fmt::format("the header gives an impossible size, {}x{}", width, height));
  }
  if (width > kMaxSide || height > kMaxSide) {
    throw Error(ErrorKind::kOverLimit,
                fmt::format("the picture is {}x{} pixels, and JPEG allows at most {} on a side", width,
                            height, kMaxSide));
  }
  if (static_cast<uint64_t>(width * height) > max_pixels) {
    throw Error(ErrorKind::kOverLimit, fmt::format("the picture has {} x {} pixels, over the limit of {}",
                                                   width, height, max_pixels));
  }
}

int band_height(size_t row_bytes, int threads) {
  // Threads wait for each other after every band, so theirs are larger.
  const size_t bytes_per_thread = threads == 1 ? 1 << 20 : 2 << 20;
  constexpr size_t kLeastRowsPerThread = 64;
  constexpr size_t kMostBytes = 16 << 20;  // However many cores there are, streaming stays in little memory.
  constexpr size_t kTallestMcu = 16;
  const size_t wanted = std::max(bytes_per_thread / row_bytes, kLeastRowsPerThread) * threads;
  return static_cast<int>(std::max<size_t>(std::min(wanted, kMostBytes / row_bytes) / kTallestMcu, 1) *
                          kTallestMcu);
}

std::unique_ptr<ImageReader> open_image(InputFile& file, const ReadOptions& options) {
  std::unique_ptr<ImageReader> reader = open_as_stored(file, options);
  const Shape shape = reader->shape();
  const bool converts = shape.format == PixelFormat::kCmyk
                            ? !options.keep_cmyk
                            : options.to_srgb && !shape.is_gray() && !reader->metadata().icc_profile.empty();
  if (converts) reader = convert_to_srgb(std::move(reader), options.execution.threads);
  return reader;
}

LoadedImage load_image(InputFile& file, const ReadOptions& options) {
  const std::unique_ptr<ImageReader> reader = open_image(file, options);
  const Shape shape = reader->shape();
  Image image(shape.width, shape.height, shape.format);
  for (int y = 0; y < shape.height;) {
    const ImageView band = reader->next_band();
    for (int i = 0; i < band.height; ++i)
      std::copy_n(band.row(i), band.row_bytes(), image.mutable_view().row(y++));
  }
  file.check_unchanged();
  Metadata metadata = reader->metadata();
  ReadReport report = reader->report();
  if (metadata.orientation() != 1) {
    image = turn_upright(image.view(), metadata.orientation());
    metadata.follow(
        {.width = shape.width, .height = shape.height, .turn = metadata.orientation(), .orientation = 1},
        report.warnings);
  }
  return {std::move(image), std::move(metadata), std::move(report)};
}

LoadedImage load_image(const std::string& path, const ReadOptions& options) {
  try {
    InputFile file(path);
    LoadedImage loaded = load_image(file, options);
    print_report(input_name(path), loaded.report);
    return loaded;
  } catch (const Error& error) {
    throw FileError(input_name(path), cause_of(error));
  }
}

}  // namespace octile::app
