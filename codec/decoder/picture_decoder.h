#pragma once

#include <memory>

#include "codec/decoder/reconstructor.h"
#include "codec/frame/mcu_source.h"
#include "codec/markers/parser.h"
#include "octile/decode.h"
#include "octile/planes.h"

namespace octile::codec {

/// The transform that the options name, or the default for their scale. Throws Error if it lacks that length.
const BlockTransform& choose_inverse(const DecodeOptions& options);

/// Joins the stages of decoding for one picture, as its options ask: scaled, turned and cropped.
class PictureDecoder {
 public:
  /// The parser must have the header. It and the executor must outlive the decoder.
  PictureDecoder(Parser& parser, const DecodeOptions& options, Executor& executor);

  /// The size of the whole picture, scaled and turned.
  int whole_width() const;
  int whole_height() const;

  /// The part of that which is delivered.
  const Region& region() const { return region_; }

  /// The one that is applied: 1 if the picture is not to be turned.
  int orientation() const { return orientation_; }

  bool has_begun() const { return has_begun_; }
  bool is_done() const { return next_row_ == region_.height; }

  /// As the functions of Decoder.
  int read_rows(MutableImageView rows);
  bool read_planes(const MutablePlanarView& planes);

 private:
  bool open_samples();
  int read_converted(MutableImageView rows, ColorSpace space);
  int read_turned(MutableImageView rows);
  void read_strips(const MutablePlanarView& planes);
  void read_averaged(const MutablePlanarView& planes);

  Parser& parser_;
  Executor& executor_;
  const BlockTransform& transform_;
  Geometry geometry_;
  int orientation_;
  Region region_;
  Region stored_region_;  // The same pixels, before they are turned
  bool restores_;
  bool has_begun_ = false;
  bool gives_planes_ = false;
  bool waits_for_all_scans_ = false;

  std::unique_ptr<McuSource> coefficients_;
  std::unique_ptr<McuSource> restored_;
  std::unique_ptr<SampleSource> samples_;
  std::unique_ptr<Reconstructor> pixels_;
  int next_row_ = 0;

  Image unturned_;  // The whole region, if it must be turned
  int unturned_rows_ = 0;
  Image band_;  // Rows on their way to planes of another sampling
};

}  // namespace octile::codec
