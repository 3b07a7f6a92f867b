// Lossless editing: the blocks move as the plan says, and the metadata follows them.

#include "octile/edit.h"

#include "codec/lossless/edit_blocks.h"
#include "codec/lossless/writable.h"
#include "codec/metadata/segments.h"
#include "codec/scans/scans.h"
#include "codec/scans/script.h"
#include "transform/simd/default_rounding.h"

namespace octile {
namespace codec {
namespace {

/// Reads the file to its end. A single sequential scan is decoded only as far down as the plan keeps it.
Coefficients read_edited(Parser& parser, const EditPlan& plan, Executor& executor) {
  const int end_row = ceil_div(plan.kept.y + plan.kept.height, 8 * Frame(parser.header()).max_sampling.down);
  const bool waits_for_all_scans = !can_stream(parser);
  const std::unique_ptr<McuSource> source = open_scans(parser, end_row, executor);
  if (waits_for_all_scans) source->prepare(0, 1);  // A later scan may still bring a quantisation table.
  Coefficients edited = edit_blocks(parser.header(), *source, plan, executor);
  parser.skip_to_end();
  return edited;
}

Bytes write_edited(const Coefficients& picture, bool progressive, std::span<const Segment> segments,
                   Executor& executor) {
  if (!is_within_range(picture))
    throw Error(ErrorKind::kInvalid, "the picture holds coefficients too large to be coded again");
  const Frame frame(picture.header);
  return make_file(picture, progressive ? progressive_script(frame) : sequential_script(frame),
                   {.segments = segments}, executor);
}

}  // namespace
}  // namespace codec

Edited edit(std::span<const uint8_t> jpeg, const EditOptions& options) {
  const simd::DefaultRounding rounding;
  codec::Executor executor(options.execution);
  codec::Parser parser(codec::Input(jpeg), options.strict);
  codec::check_limits(parser, options.execution);
  const Header& header = parser.header();
  Edited result;
  const codec::EditPlan plan = codec::plan_edit(header, options, result.notes);
  const Coefficients picture = codec::read_edited(parser, plan, executor);
  result.width = plan.width();
  result.height = plan.height();
  result.report = parser.diagnostics().report;

  const bool was_progressive = header.process == Process::kProgressive;
  const bool progressive = options.progressive.value_or(was_progressive);
  const int orientation = codec::edited_orientation(header.metadata.orientation(), options);
  Metadata metadata = header.metadata;
  metadata.strip(options.strip);
  result.changed = metadata != header.metadata || plan.turn != codec::Turn() || plan.cuts(header) ||
                   plan.drops_chroma || progressive != was_progressive ||
                   orientation != header.metadata.orientation();
  if (!result.changed) {
    result.jpeg.assign(jpeg.begin(), jpeg.end());
    return result;
  }
  if (header.arithmetic) result.notes.emplace_back("arithmetic coding became Huffman coding");
  metadata.set_orientation(orientation);
  codec::MetadataModel model = codec::model_for_new_picture(metadata, picture.header.color_space, result.report.warnings);
  codec::prepare_to_write(model, result.report.warnings);
  result.jpeg = codec::write_edited(picture, progressive, model.segments, executor);
  codec::append_trailer(model, result.jpeg);
  return result;
}

}  // namespace octile
