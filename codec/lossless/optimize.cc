// Lossless recompression: the same coefficients and segments, in better scans with better tables.

#include <algorithm>
#include <utility>
#include <vector>

#include "codec/lossless/trailer.h"
#include "codec/lossless/writable.h"
#include "codec/metadata/segments.h"
#include "codec/scans/scans.h"
#include "codec/scans/script_check.h"
#include "codec/scans/search/script_search.h"
#include "octile/coefficients.h"

namespace octile {
namespace codec {
namespace {

/// JFIF and Adobe segments always stay, since they say how the colours are coded.
bool is_stripped(const Segment& segment, const octile::Strip& strip) {
  switch (kind_of(segment)) {
    case SegmentKind::kExif:
      return strip.exif;
    case SegmentKind::kXmp:
    case SegmentKind::kExtendedXmp:
      return strip.xmp;
    case SegmentKind::kIcc:
      return strip.icc;
    case SegmentKind::kComment:
      return strip.comments;
    case SegmentKind::kOther:
      return strip.others;
    default:
      return false;
  }
}

/// After the first scan decoders ignore such a segment, so at the front it would change the picture.
bool affects_picture(const Segment& segment) {
  const SegmentKind kind = kind_of(segment);
  return kind == SegmentKind::kJfif || kind == SegmentKind::kAdobe || kind == SegmentKind::kExif ||
         kind == SegmentKind::kIcc;
}

/// `old` is the parser's segments, or the first of them.
std::vector<Segment> kept_segments(const Parser& parser, std::span<const Segment> old,
                                   const octile::Strip& strip) {
  Metadata stripped = parser.header().metadata;
  stripped.strip(strip);
  std::vector<Segment> kept;
  for (size_t i = 0; i < old.size(); ++i) {
    const Segment& segment = old[i];
    if (i >= parser.leading_segments().size() && affects_picture(segment)) continue;
    if (!is_stripped(segment, strip)) {
      kept.push_back(segment);
    } else if (kind_of(segment) == SegmentKind::kExif && !stripped.exif.empty()) {
      kept.push_back(make_segment(SegmentKind::kExif, std::exchange(stripped.exif, {})));  // The orientation
    }
  }
  return kept;
}

/// The file's own tables and scans, behind other segments.
Bytes replace_segments(std::span<const uint8_t> jpeg, std::span<const Segment> old,
                       std::span<const Segment> fresh, Isa isa) {
  Bytes file;
  Writer writer(sink_into(file), isa);
  writer.put_start(fresh);
  size_t next = 2;
  for (const Segment& segment : old) {
    writer.put_verbatim(jpeg.subspan(next, segment.offset - next));
    next = segment.offset + segment.file_size();
    // Stray bytes go too: joined to what came before, they could pass for a marker or for more of a scan.
    next += find_marker(jpeg.subspan(next)).value_or(jpeg.size() - next);
  }
  writer.put_verbatim(jpeg.subspan(next));
  return file;
}

Bytes recode_as_asked(const Coefficients& picture, const OptimizeOptions& options,
                      std::span<const Segment> segments, Executor& executor) {
  const FileLayout layout = {.segments = segments, .arithmetic = options.arithmetic};
  if (options.scans.empty()) return make_smallest_file(picture, options.progressive, layout, executor);
  const Frame frame(picture.header);
  const Script script = script_of(options.scans, frame, options.progressive);
  if (!sends_every_bit(script, frame))
    throw Error(ErrorKind::kInvalid,
                "the scans leave some bits or coefficients out, which would change the picture");
  return make_file(picture, script, layout, executor);
}

}  // namespace
}  // namespace codec

Optimized optimize(std::span<const uint8_t> jpeg, const OptimizeOptions& options) {
  codec::Executor executor(options.execution);
  codec::Parser parser(codec::Input(jpeg), options.strict);
  codec::check_limits(parser, options.execution);
  Coefficients picture;
  picture.planes = codec::decode_all_scans(parser, executor);
  picture.header = parser.header();

  Optimized result{.jpeg = {}, .changed = false, .report = parser.diagnostics().report};
  result.report.warnings =
      parser.diagnostics().damage();  // Metadata is carried as it is, so none is dropped.
  const std::span<const uint8_t> trailer = jpeg.last(result.report.trailing_bytes);
  const std::span<const uint8_t> primary = jpeg.first(jpeg.size() - trailer.size());
  Strip strip = options.strip;
  if (codec::holds_media(trailer) && (strip.xmp || strip.others)) {
    strip.xmp = strip.others = false;
    result.report.warnings.emplace_back(
        "XMP and makers' segments are kept, since the data after the picture needs them");
  }
  // What looks like a segment within damaged data may be part of the damage, and stays where it is.
  const std::span<const codec::Segment> old =
      result.report.damaged ? parser.leading_segments() : parser.segments();
  const std::vector<codec::Segment> segments = codec::kept_segments(parser, old, strip);

  // Decoders smooth a progressive picture that lacks scans, so completing it would change their pixels.
  Bytes best = codec::replace_segments(primary, old, segments, executor.isa());
  if (!result.report.damaged && parser.is_complete() && codec::is_within_range(picture)) {
    Bytes recoded = codec::recode_as_asked(picture, options, segments, executor);
    const bool process_differs =
        !options.scans.empty() || (options.arithmetic && !picture.header.arithmetic) ||
        (options.progressive && *options.progressive != (picture.header.process == Process::kProgressive));
    if (recoded.size() <= (process_differs ? primary.size() : best.size())) {
      best = std::move(recoded);
    } else if (process_differs) {
      result.report.warnings.emplace_back(
          "the file would grow in the process that was asked for, so it keeps its own");
    }
  }
  result.changed =
      best.size() < primary.size() && codec::attach_trailer(parser.segments(), primary.size(), trailer, best);
  result.jpeg = result.changed ? std::move(best) : Bytes(jpeg.begin(), jpeg.end());
  return result;
}

}  // namespace octile
