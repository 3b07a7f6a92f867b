// Lossless recompression: the same coefficients and segments, in better scans with better tables.

#include <algorithm>
#include <utility>
#include <vector>

#include "codec/lossless/writable.h"
#include "codec/markers/file_model.h"
#include "codec/metadata/formats/clues.h"
#include "codec/metadata/formats/numbers.h"
#include "codec/scans/scans.h"
#include "codec/scans/script_check.h"
#include "codec/scans/search/script_search.h"
#include "octile/coefficients.h"

namespace octile {
namespace codec {
namespace {

/// The file's own tables and scans: all but the start marker and the `segments`.
Bytes without_segments(std::span<const uint8_t> jpeg, std::span<const Segment> segments) {
  Bytes rest;
  size_t next = 2;
  for (const Segment& segment : segments) {
    append_bytes(rest, jpeg.subspan(next, segment.offset - next));
    next = segment.offset + segment.file_size();
    // Stray bytes go too: joined to what came before, they could pass for a marker or for more of a scan.
    next += find_marker(jpeg.subspan(next)).value_or(jpeg.size() - next);
  }
  append_bytes(rest, jpeg.subspan(next));
  return rest;
}

Bytes behind_segments(std::span<const Segment> segments, std::span<const uint8_t> rest, Isa isa) {
  Bytes file;
  Writer writer(sink_into(file), isa);
  writer.put_start(segments);
  writer.put_verbatim(rest);
  return file;
}

/// A segment with a damaged marker lies among the tables, and the trailer of a damaged picture among its
/// scans.
bool hides_metadata(std::span<const uint8_t> rest, bool is_damaged) {
  constexpr size_t kHeaderBytes = 256 << 10;
  if (!is_damaged) rest = rest.first(std::min(rest.size(), kHeaderBytes));
  return holds_signature(rest, {.exif = true, .xmp = true, .iptc = true}) ||
         holds_any(as_text(rest), {"ftypmp4", "ftypisom", "ftypqt"});
}

bool asks_for_another_process(const OptimizeOptions& options, const Header& header) {
  return !options.scans.empty() || (options.arithmetic && !header.arithmetic) ||
         (options.progressive && (*options.progressive != (header.process == Process::kProgressive) ||
                                  header.arithmetic != options.arithmetic));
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
  codec::Warnings& warnings = result.report.warnings;
  const Strip& strip = options.strip;
  codec::MetadataModel model = codec::read_model(jpeg, parser);
  const size_t segments_left_out = codec::trusted_segments(parser).size() - model.segments.size();
  bool must_change = codec::strip_model(model, strip, warnings);
  if (codec::is_signed(model)) {
    warnings.emplace_back(
        "the file is left as it is, since any change would break its C2PA signature; strip c2pa to change "
        "it");
    result.jpeg.assign(jpeg.begin(), jpeg.end());
    return result;
  }
  codec::prepare_to_write(model, warnings);

  const std::span<const uint8_t> primary = jpeg.first(jpeg.size() - result.report.trailing_bytes);
  const Bytes rest = codec::without_segments(primary, codec::trusted_segments(parser));
  const bool hides_metadata = codec::hides_metadata(rest, result.report.damaged);
  const bool must_recode =
      hides_metadata && (strip.exif || strip.xmp || strip.iptc || strip.gps || strip.others);
  Bytes best = codec::behind_segments(model.segments, rest, executor.isa());
  // Decoders smooth a progressive picture that lacks scans, so completing it would change their pixels.
  if (!result.report.damaged && parser.is_complete() && codec::is_within_range(picture)) {
    Bytes recoded = codec::recode_as_asked(picture, options, model.segments, executor);
    const bool process_differs = codec::asks_for_another_process(options, picture.header);
    if (must_recode || recoded.size() <= (process_differs ? primary.size() : best.size())) {
      best = std::move(recoded);
      must_change |= must_recode;
      if (hides_metadata && !must_recode) warnings.emplace_back("metadata in a damaged segment is dropped");
    } else if (process_differs) {
      warnings.push_back(
          std::string("the file would grow in the process that was asked for, so it keeps its own") +
          (picture.header.arithmetic ? ", with arithmetic coding" : ""));
    }
  } else if (must_recode) {
    throw Error(ErrorKind::kInvalid,
                "there is metadata within the damaged part of the file, where it cannot be stripped");
  }
  codec::append_trailer(model, best);
  result.changed = must_change || best.size() < jpeg.size();
  if (result.changed && segments_left_out > 0)
    warnings.emplace_back("a segment after the first scan, where decoders ignore it, is dropped");
  result.jpeg = result.changed ? std::move(best) : Bytes(jpeg.begin(), jpeg.end());
  return result;
}

}  // namespace octile
