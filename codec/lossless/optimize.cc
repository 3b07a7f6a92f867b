// Lossless recompression: the same coefficients and segments, in better scans with better tables.

#include <algorithm>
#include <array>
#include <optional>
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

Coefficients read_picture(Parser& parser, const Execution& execution, Executor& executor) {
  check_limits(parser, execution);
  Coefficients picture;
  picture.planes = decode_all_scans(parser, executor);
  picture.header = parser.header();
  return picture;
}

bool is_same_picture(const Coefficients& a, const Coefficients& b) {
  return a.header.width == b.header.width && a.header.height == b.header.height &&
         a.header.color_space == b.header.color_space &&
         std::ranges::equal(a.header.components, b.header.components, {}, &Component::quant_table,
                            &Component::quant_table) &&
         std::ranges::equal(a.planes, b.planes, {}, &CoefficientPlane::blocks, &CoefficientPlane::blocks);
}

/// Chooses among three files: the picture coded anew, a copy of its scans behind the metadata that stays, and
/// the input as it is.
class Optimizer {
 public:
  Optimizer(std::span<const uint8_t> jpeg, const OptimizeOptions& options)
      : jpeg_(jpeg),
        options_(options),
        executor_(options.execution),
        parser_(Input(jpeg), options.strict),
        picture_(read_picture(parser_, options.execution, executor_)),
        report_(parser_.diagnostics().report),
        warnings_(parser_.diagnostics().damage()),  // Broken metadata is carried too, so it needs none.
        carried_(jpeg, parser_, options.strip, warnings_) {}

  Optimized run() {
    if (carried_.must_recode) drop_signature(carried_.model, warnings_);
    if (is_signed(carried_.model)) {
      warnings_.emplace_back(
          "the file is left as it is, since any change would break its C2PA signature; strip c2pa to change "
          "it");
      return result(std::nullopt);
    }
    prepare_to_write(carried_.model, warnings_);
    // Decoders smooth a progressive picture that lacks scans, so completing it would change their pixels.
    const bool can_recode = !report_.damaged && parser_.is_complete() && is_within_range(picture_);
    return result(can_recode ? recoded_or_copied() : copied());
  }

 private:
  struct Candidate {
    Bytes file;
    size_t size_without_trailer;
    bool is_recoded;
  };

  Candidate recoded_or_copied() {
    Candidate copy = copy_scans();
    Candidate recoded =
        with_trailer(recode_as_asked(picture_, options_, carried_.model.segments, executor_), true);
    const bool process_differs = asks_for_another_process(options_, picture_.header);
    const size_t to_beat = process_differs ? primary().size() : copy.size_without_trailer;
    if (carried_.must_recode || recoded.size_without_trailer <= to_beat ||
        (replaces_input(copy) && !reads_as_meant(copy.file))) {
      return recoded;
    }
    if (process_differs) {
      warnings_.push_back(
          std::string("the file would grow in the process that was asked for, so it keeps its own") +
          (picture_.header.arithmetic ? ", with arithmetic coding" : ""));
    }
    return copy;
  }

  std::optional<Candidate> copied() {
    if (carried_.must_recode) {
      throw Error(ErrorKind::kInvalid,
                  "there is metadata within the damaged part of the file, where it cannot be stripped");
    }
    Candidate copy = copy_scans();
    if (replaces_input(copy) && reads_as_meant(copy.file)) return copy;
    if (!carried_.is_stripped) return std::nullopt;
    throw Error(
        ErrorKind::kInvalid,
        "without its metadata this damaged file would show another picture, so it cannot be stripped");
  }

  std::span<const uint8_t> primary() const { return jpeg_.first(jpeg_.size() - report_.trailing_bytes); }

  Candidate copy_scans() {
    Bytes rest = without_segments(primary(), trusted_segments(parser_));
    // A picture that only the start of the next one ends would look cut short without it.
    constexpr std::array<uint8_t, 2> kEnd = {0xFF, marker::kEoi};
    if (report_.trailing_bytes > 0 && !std::ranges::equal(primary().last(2), kEnd)) append_bytes(rest, kEnd);
    return with_trailer(behind_segments(carried_.model.segments, rest, executor_.isa()), false);
  }

  Candidate with_trailer(Bytes file, bool is_recoded) {
    const size_t size = file.size();
    append_trailer(carried_.model, file);
    return {std::move(file), size, is_recoded};
  }

  bool replaces_input(const Candidate& candidate) const {
    return carried_.is_stripped || carried_.must_recode || candidate.file.size() < jpeg_.size();
  }

  /// What a damaged file gives can depend on the stray bytes in it. So a copy without them is read back.
  bool reads_as_meant(std::span<const uint8_t> copy) try {
    Parser parser(Input(copy), false);
    return is_same_picture(read_picture(parser, options_.execution, executor_), picture_) &&
           parser.diagnostics().report.damaged == report_.damaged &&
           parser.leading_segments().size() == carried_.model.segments.size();
  } catch (const Error&) {
    return false;
  }

  Optimized result(std::optional<Candidate> best) {
    const bool changed = best && replaces_input(*best);
    if (changed) carried_.warn_of_losses(best->is_recoded, warnings_);
    report_.warnings = std::move(warnings_);
    return {changed ? std::move(best->file) : Bytes(jpeg_.begin(), jpeg_.end()), changed, std::move(report_)};
  }

  std::span<const uint8_t> jpeg_;
  const OptimizeOptions& options_;
  Executor executor_;
  Parser parser_;
  Coefficients picture_;
  DecodeReport report_;
  Warnings warnings_;
  CarriedMetadata carried_;
};

}  // namespace
}  // namespace codec

Optimized optimize(std::span<const uint8_t> jpeg, const OptimizeOptions& options) {
  return codec::Optimizer(jpeg, options).run();
}

}  // namespace octile
