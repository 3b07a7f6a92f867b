// The codec's encoders, fed with rows in the form that the program has them. What they write waits in a
// queue. Inner code.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "bindings/libjpeg/common/environment.h"
#include "bindings/libjpeg/compress/program_blocks.h"
#include "bindings/libjpeg/compress/smoother.h"
#include "codec/encoder/direct_encoder.h"

namespace octile::libjpeg {

class PictureEncoder {
 public:
  /// The parameters have been checked.
  PictureEncoder(j_compress_ptr cinfo, const Environment& environment);

  int rows_left() const { return plan_.header.height - rows_given_; }

  /// Takes at least one row, and returns how many. Each of these finishes the file with its last row.
  int write_rows(JSAMPARRAY rows, int most);
  void write_raw_data(JSAMPIMAGE planes);
  void write_coefficients(const BlockRows& rows);

  /// The file from its tables on, and without its end marker. These two throw nothing.
  std::span<const uint8_t> queued() const { return std::span(queue_).subspan(queue_start_); }
  void dequeue(size_t count);

 private:
  /// What must be done to the program's pixels before the codec can take them.
  enum class Preparation { kNothing, kInvert, kMoveFillerLast };

  void choose_input(j_compress_ptr cinfo);
  ByteSink sink();
  void enqueue(std::span<const uint8_t> bytes);
  void add_to_band(const uint8_t* row);
  void encode(ImageView rows);
  void finish();

  codec::EncodePlan plan_;
  codec::Executor executor_;
  std::optional<codec::DirectEncoder> direct_;
  std::optional<Encoder> searching_;

  int channels_ = 0;
  PixelFormat format_ = PixelFormat::kGray;
  // If not, the channels are the components, and `format_` says only how many there are.
  bool converts_colors_ = true;
  Preparation preparation_ = Preparation::kNothing;
  std::optional<Smoother> smoother_;
  int rows_given_ = 0;
  Image band_;  // Rows that cannot go straight to the codec
  int band_rows_ = 0;
  codec::PerComponent<Bytes> raw_planes_;  // For rows that are not evenly spaced

  Bytes queue_;
  size_t queue_start_ = 0;
  bool has_dropped_start_ = false;
};

}  // namespace octile::libjpeg
