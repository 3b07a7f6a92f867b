// One pass over the picture, from coefficients to rows in the form that the program asked for. Inner code.
#pragma once

#include <memory>
#include <optional>

#include "bindings/libjpeg/decompress/scan_decoder.h"
#include "bindings/libjpeg/palette/ditherer.h"
#include "codec/decoder/reconstructor.h"

namespace octile::libjpeg {

/// A function that reads returns how many rows it made, which is 0 if the decoder needs more input.
class OutputPass {
 public:
  /// The decoder must outlive it.
  OutputPass(j_decompress_ptr cinfo, ScanDecoder& decoder, const BlockTransform& preferred);

  /// These two throw nothing.
  void keep_columns(int first, int count);
  void skip_rows(int count);

  int rows_left() const { return geometry_.height - next_row_; }

  int read_rows(JSAMPARRAY rows, int most);

  /// The samples of one MCU row. Returns false if the decoder needs more input.
  bool read_raw_data(JSAMPIMAGE planes);

  /// Makes more of the picture, and keeps it for fit_palette() and then for read_rows().
  int read_ahead();
  Palette fit_palette(int most_colors) const;

  /// Makes read_rows() deliver indexes.
  void use_palette(const Palette& palette, Dithering dithering) { ditherer_.emplace(palette, dithering); }

 private:
  /// What remains to be done to the codec's pixels.
  enum class Finish { kNothing, kInvert, kMoveFillerFirst, kDropThirdChannel, kPack565, kDither565 };

  void choose_conversion();
  void open_samples();
  int decode_rows(MutableImageView rows);
  int deliver_from_band(JSAMPARRAY rows, int most);
  void finish_row(const uint8_t* pixels, int y, uint8_t* finished) const;

  j_decompress_ptr cinfo_;
  ScanDecoder& decoder_;
  const BlockTransform& transform_;
  Header header_;
  codec::Geometry geometry_;
  ColorSpace space_ = ColorSpace::kRgb;
  PixelFormat format_ = PixelFormat::kRgb;
  Finish finish_ = Finish::kNothing;
  int first_column_ = 0;
  int columns_;

  std::unique_ptr<codec::McuSource> adapter_;  // Between the decoder and the samples, if one is needed
  std::unique_ptr<codec::SampleSource> samples_;
  std::unique_ptr<codec::Reconstructor> pixels_;
  int next_row_ = 0;     // For the program
  int decoded_end_ = 0;  // The next row for `pixels_`

  Image band_;  // Rows that cannot be decoded straight into the program's
  int band_start_ = 0;
  std::optional<Ditherer> ditherer_;
  Bytes finished_row_;  // On its way to the ditherer

  std::optional<codec::SampleStrip> strip_;  // For raw data
  int next_strip_ = 0;
};

}  // namespace octile::libjpeg
