#pragma once

#include <memory>
#include <string>
#include <vector>

#include "apps/imageio/color.h"
#include "octile/encode.h"

namespace octile::app {

class InputFile;

struct ReadOptions {
  Rgb background = kWhite;                    ///< What transparency is blended onto
  const BlockTransform* transform = nullptr;  ///< For JPEG input
  bool strict = false;                        ///< Throw on a damaged JPEG, rather than giving what is there.
  Execution execution;
  bool keep_16_bits = false;  ///< Give 16-bit rows if the file's samples are not whole 8-bit levels.
  bool keep_cmyk = false;     ///< Give the inks of a CMYK file, with their profile.
  /// Convert RGB through its profile. A picture that is to become grey needs this, since it loses the
  /// profile.
  bool to_srgb = false;
};

struct ReadReport {
  bool damaged = false;  ///< Part of the picture was missing or damaged.
  std::vector<std::string> warnings;
  std::vector<std::string> notes;  ///< What was done about transparency or further frames
  // What the file holds that Metadata has no place for. A command that writes the picture warns of it.
  std::vector<std::string> unread_text = {};  ///< The keywords of PNG's chunks
  size_t unread_trailer_bytes = 0;
};

/// Prints the warnings and notes about the file `name`.
void print_report(const std::string& name, const ReadReport& report);

/// A picture's size and the format of its rows.
struct Shape {
  int width = 0;
  int height = 0;
  PixelFormat format = PixelFormat::kRgb;

  bool is_gray() const { return format == PixelFormat::kGray || format == PixelFormat::kGray16; }
  bool has_16_bits() const { return format == PixelFormat::kGray16 || format == PixelFormat::kRgb16; }
  size_t row_bytes() const { return static_cast<size_t>(width) * bytes_per_pixel(format); }
};

/// Hands out a picture from the top down, in bands of rows.
class ImageReader {
 public:
  virtual ~ImageReader() = default;

  virtual Shape shape() const = 0;

  /// Fits the pixels: a profile of another colour space is left out.
  virtual const Metadata& metadata() const = 0;

  /// The next rows, which last until the next call; none after the last.
  virtual ImageView next_band() = 0;

  /// In place of all bands, if the file allows its rows to be read in any order; else empty.
  virtual RowSource take_row_source() { return {}; }

  /// Complete once the last row has been read.
  virtual ReadReport report() const = 0;
};

/// Throws Error for a picture that is empty or over a limit.
void check_picture_size(int64_t width, int64_t height, uint64_t max_pixels);

/// How many rows to handle at once: enough for the codec's threads to share, and few enough to stay in cache.
int band_height(size_t row_bytes, int threads);

/// Reads the header of any supported format, recognised by content. The rows will be 8-bit grey or RGB,
/// unless the options keep more. Throws Error, which for a known but unsupported format says what the file
/// is. `file` must outlive the reader.
std::unique_ptr<ImageReader> open_image(InputFile& file, const ReadOptions& options);

struct LoadedImage {
  Image image;  ///< As open_image() gives it
  Metadata metadata;
  ReadReport report;
};

/// The whole picture, turned upright if its Exif says so.
LoadedImage load_image(InputFile& file, const ReadOptions& options = {});

/// "-" is standard input. Prints the report's warnings and notes, and throws FileError.
LoadedImage load_image(const std::string& path, const ReadOptions& options = {});

}  // namespace octile::app
