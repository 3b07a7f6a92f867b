#include "codec/lossless/carried.h"

#include <algorithm>

#include "codec/markers/file_model.h"
#include "codec/metadata/formats/clues.h"
#include "codec/metadata/formats/numbers.h"

namespace octile::codec {
namespace {

/// A segment with a damaged marker lies among the tables, and the trailer of a damaged picture among its
/// scans.
bool hides_metadata(std::span<const uint8_t> jpeg, Parser& parser) {
  constexpr size_t kHeaderBytes = 256 << 10;
  const DecodeReport& report = parser.diagnostics().report;
  const std::span<const Segment> segments = parser.leading_segments();
  size_t end = jpeg.size() - report.trailing_bytes;
  if (!report.damaged)
    end = std::min(
        end, kHeaderBytes + (segments.empty() ? 0 : segments.back().offset + segments.back().file_size()));
  const Bytes rest = without_segments(jpeg.first(end), trusted_segments(parser));
  return holds_signature(rest, {.exif = true, .xmp = true, .iptc = true}) ||
         holds_any(as_text(rest), {"ftypmp4", "ftypisom", "ftypqt"});
}

}  // namespace

CarriedMetadata::CarriedMetadata(std::span<const uint8_t> jpeg, Parser& parser, const Strip& strip,
                                 Warnings& warnings)
    : model(read_model(jpeg, parser)),
      hides_metadata_(hides_metadata(jpeg, parser)),
      lacks_late_segments_(model.segments.size() < trusted_segments(parser).size()) {
  is_stripped = strip_model(model, strip, warnings);
  must_recode = hides_metadata_ && (strip.exif || strip.xmp || strip.iptc || strip.gps || strip.others);
}

void CarriedMetadata::warn_of_losses(bool is_recoded, Warnings& warnings) const {
  if (is_recoded && hides_metadata_)
    warnings.emplace_back("metadata in a damaged part of the file is dropped");
  if (lacks_late_segments_)
    warnings.emplace_back("a segment after the first scan, where decoders ignore it, is dropped");
}

Bytes without_segments(std::span<const uint8_t> jpeg, std::span<const Segment> segments) {
  Bytes rest;
  size_t next = 2;
  for (const Segment& segment : segments) {
    if (segment.offset >= jpeg.size()) break;
    append_bytes(rest, jpeg.subspan(next, segment.offset - next));
    next = std::min(jpeg.size(), segment.offset + segment.file_size());
    // Stray bytes go too: joined to what came before, they could pass for a marker or for more of a scan.
    next += find_marker(jpeg.subspan(next)).value_or(jpeg.size() - next);
  }
  append_bytes(rest, jpeg.subspan(next));
  return rest;
}

}  // namespace octile::codec
