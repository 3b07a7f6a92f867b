// Lossless recompression: the same coefficients and segments, in better scans with better tables.

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "codec/frame/marker.h"
#include "codec/lossless/carried.h"
#include "codec/lossless/writable.h"
#include "codec/markers/file_model.h"
#include "codec/metadata/formats/numbers.h"
#include "codec/scans/scans.h"
#include "codec/scans/script_check.h"
#include "codec/scans/search/script_search.h"
#include "octile/coefficients.h"

namespace octile {
namespace codec {
namespace {

Bytes behind_segments(std::span<const Segment> segments, std::span<const uint8_t> rest, Isa isa) {
  Bytes file;
  Writer writer(sink_into(file), isa);
  writer.put_start(segments);
  writer.put_verbatim(rest);
  return file;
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

/// What a damaged file gives can depend on the stray bytes in it. So a copy without them is read back.
bool reads_as_meant(std::span<const uint8_t> jpeg, const Coefficients& picture, size_t segments,
                    bool is_damaged, const Execution& execution, Executor& executor) {
  try {
    Parser parser(Input(jpeg), false);
    check_limits(parser, execution);
    const std::vector<CoefficientPlane> planes = decode_all_scans(parser, executor);
    const Header& header = parser.header();
    return parser.diagnostics().report.damaged == is_damaged &&
           parser.leading_segments().size() == segments && header.width == picture.header.width &&
           header.height == picture.header.height && header.color_space == picture.header.color_space &&
           std::ranges::equal(header.components, picture.header.components, {}, &Component::quant_table,
                              &Component::quant_table) &&
           std::ranges::equal(planes, picture.planes, {}, &CoefficientPlane::blocks,
                              &CoefficientPlane::blocks);
  } catch (const Error&) {
    return false;
  }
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
  codec::CarriedMetadata carried(jpeg, parser, options.strip, warnings);
  codec::MetadataModel& model = carried.model;
  if (carried.must_recode) codec::drop_signature(model, warnings);
  if (codec::is_signed(model)) {
    warnings.emplace_back(
        "the file is left as it is, since any change would break its C2PA signature; strip c2pa to change "
        "it");
    result.jpeg.assign(jpeg.begin(), jpeg.end());
    return result;
  }
  codec::prepare_to_write(model, warnings);

  const std::span<const uint8_t> primary = jpeg.first(jpeg.size() - result.report.trailing_bytes);
  Bytes rest = codec::without_segments(primary, codec::trusted_segments(parser));
  // A picture that only the start of the next one ends would look cut short without it.
  constexpr std::array<uint8_t, 2> kEnd = {0xFF, codec::marker::kEoi};
  if (result.report.trailing_bytes > 0 && !std::ranges::equal(primary.last(2), kEnd))
    codec::append_bytes(rest, kEnd);
  Bytes best = codec::behind_segments(model.segments, rest, executor.isa());
  const size_t copied_size = best.size();
  codec::append_trailer(model, best);
  const auto is_sound = [&] {
    return codec::reads_as_meant(best, picture, model.segments.size(), result.report.damaged,
                                 options.execution, executor);
  };

  bool is_recoded = false;
  // Decoders smooth a progressive picture that lacks scans, so completing it would change their pixels.
  if (!result.report.damaged && parser.is_complete() && codec::is_within_range(picture)) {
    Bytes recoded = codec::recode_as_asked(picture, options, model.segments, executor);
    const bool process_differs = codec::asks_for_another_process(options, picture.header);
    if (carried.must_recode || recoded.size() <= (process_differs ? primary.size() : copied_size) ||
        !is_sound()) {
      best = std::move(recoded);
      codec::append_trailer(model, best);
      is_recoded = true;
    } else if (process_differs) {
      warnings.push_back(
          std::string("the file would grow in the process that was asked for, so it keeps its own") +
          (picture.header.arithmetic ? ", with arithmetic coding" : ""));
    }
  } else if (carried.must_recode) {
    throw Error(ErrorKind::kInvalid,
                "there is metadata within the damaged part of the file, where it cannot be stripped");
  } else if (!is_sound()) {
    if (carried.is_stripped) {
      throw Error(
          ErrorKind::kInvalid,
          "without its metadata this damaged file would show another picture, so it cannot be stripped");
    }
    best.assign(jpeg.begin(), jpeg.end());
  }
  result.changed = carried.is_stripped || carried.must_recode || best.size() < jpeg.size();
  if (result.changed) carried.warn_of_losses(is_recoded, warnings);
  result.jpeg = result.changed ? std::move(best) : Bytes(jpeg.begin(), jpeg.end());
  return result;
}

}  // namespace octile
