#pragma once

#include <memory>
#include <optional>
#include <span>

#include "apps/imageio/image_reader.h"
#include "apps/imageio/profile.h"

namespace octile::app {

/// Interleaved samples, as a file stores them.
struct SampleLayout {
  int channels = 3;      ///< Grey; grey and alpha; RGB; RGB and alpha
  int max_value = 255;   ///< Above 255, a sample is two bytes, the high one first.
  bool is_cmyk = false;  ///< The four channels are inks instead, and max_value is full ink.

  int colors() const { return is_cmyk ? 4 : channels <= 2 ? 1 : 3; }
  bool has_alpha() const { return channels > colors(); }
  int sample_bytes() const { return max_value > 255 ? 2 : 1; }

  int sample(std::span<const uint8_t> samples, size_t index) const {
    return sample_bytes() == 2 ? samples[2 * index] << 8 | samples[2 * index + 1] : samples[index];
  }
};

struct RasterInfo {
  int width = 0;
  int height = 0;
  SampleLayout layout;
  bool all_gray = false;  ///< Every colour of the palette is a grey, though the samples are RGB.
  Metadata metadata;
  Colorimetry colorimetry;  ///< Counts only without a profile.
  ReadReport report;

  size_t row_bytes() const { return static_cast<size_t>(width) * layout.channels * layout.sample_bytes(); }
};

/// A file in any format but JPEG. Each format only unpacks its samples; flatten() does the rest for all of
/// them.
class Raster {
 public:
  virtual ~Raster() = default;

  const RasterInfo& info() const { return info_; }

  /// The next rows, without padding, which last until the next call. `count` is the same in each call but the
  /// last.
  virtual std::span<const uint8_t> read_rows(int count) = 0;

  /// As ImageReader's, for the samples as they are stored.
  virtual RowSource take_row_source() { return {}; }

 protected:
  /// Throws Error for a picture that is empty or over a limit. Call it before taking memory for pixels.
  void set_size(int64_t width, int64_t height, uint64_t max_pixels);

  RasterInfo info_;
};

/// For the formats that unpack one row at a time.
class RowByRowRaster : public Raster {
 public:
  std::span<const uint8_t> read_rows(int count) final;

 protected:
  virtual void read_row(int y, std::span<uint8_t> row) = 0;

 private:
  Bytes band_;
  int next_row_ = 0;
};

/// Scales the samples to 8 or 16 bits and blends them onto the background. 8-bit grey, RGB and CMYK pass
/// through uncopied.
std::unique_ptr<ImageReader> flatten(std::unique_ptr<Raster> raster, const ReadOptions& options);

/// Sample `index` of a row of `bits`-bit samples, packed from each byte's high bit down. `bits` is 1, 2, 4
/// or 8.
inline int packed_sample(std::span<const uint8_t> row, size_t index, int bits) {
  const size_t position = index * bits;
  return (row[position / 8] >> (8 - bits - position % 8)) & ((1 << bits) - 1);
}

}  // namespace octile::app
