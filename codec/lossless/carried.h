// The metadata that optimize() and edit() carry from one file into the next, segment by segment.
#pragma once

#include "codec/markers/parser.h"
#include "codec/metadata/model.h"

namespace octile::codec {

struct CarriedMetadata {
  /// Reads and strips the metadata of `jpeg`, which `parser` has read to its end.
  CarriedMetadata(std::span<const uint8_t> jpeg, Parser& parser, const Strip& strip, Warnings& warnings);

  /// For a file that is rewritten: names what the model does not hold.
  void warn_of_losses(bool is_recoded, Warnings& warnings) const;

  MetadataModel model;
  bool is_stripped = false;  ///< Whether stripping changed the model
  /// Whether there is metadata that only coding the picture anew would strip, and it was asked to go.
  bool must_recode = false;

 private:
  bool hides_metadata_ = false;
  bool lacks_late_segments_ = false;
};

/// The file's own tables and scans: all but the start marker and the `segments`.
Bytes without_segments(std::span<const uint8_t> jpeg, std::span<const Segment> segments);

}  // namespace octile::codec
