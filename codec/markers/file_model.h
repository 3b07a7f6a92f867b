// The metadata of a file that a parser has read to its end.
#pragma once

#include "codec/markers/parser.h"
#include "codec/metadata/segments.h"

namespace octile::codec {

/// What looks like a segment within damaged data may be a part of the damage, and does not count.
inline std::span<const Segment> trusted_segments(Parser& parser) {
  return parser.diagnostics().report.damaged ? parser.leading_segments() : parser.segments();
}

inline MetadataModel read_model(std::span<const uint8_t> file, Parser& parser) {
  return read_model(file, trusted_segments(parser), parser.leading_segments().size(),
                    parser.diagnostics().report.trailing_bytes);
}

}  // namespace octile::codec
