// Lossless editing: the blocks move as the plan says, and the metadata follows them.

#include "octile/edit.h"

#include "codec/lossless/carried.h"
#include "codec/lossless/edit_blocks.h"
#include "codec/lossless/edit_embedded.h"
#include "codec/metadata/segments.h"
#include "codec/scans/scans.h"
#include "transform/simd/default_rounding.h"

namespace octile {

Edited edit(std::span<const uint8_t> jpeg, const EditOptions& options) {
  const simd::DefaultRounding rounding;
  codec::Executor executor(options.execution);
  codec::Parser parser(codec::Input(jpeg), options.strict);
  codec::check_limits(parser, options.execution);
  const Header& header = parser.header();
  Edited result;
  const codec::EditPlan plan = codec::plan_edit(header, options, result.notes);
  const codec::EditedBlocks blocks(parser, plan, executor);
  result.width = plan.width();
  result.height = plan.height();
  result.report = parser.diagnostics().report;
  // The parser's other warnings are of broken metadata, which is carried here as it is.
  codec::Warnings& warnings = result.report.warnings = parser.diagnostics().damage();

  codec::CarriedMetadata carried(jpeg, parser, options.strip, warnings);
  const bool was_progressive = header.process == Process::kProgressive;
  const bool progressive = options.progressive.value_or(was_progressive);
  result.changed = plan.turn != codec::Turn() || plan.cuts(header) || plan.drops_chroma ||
                   progressive != was_progressive || carried.is_stripped || carried.must_recode;
  PictureChange change = codec::change_of(header, plan);
  change.orientation = codec::edited_orientation(header.metadata.orientation(), options);
  result.changed |= change.orientation != header.metadata.orientation();
  if (!result.changed) {
    result.jpeg.assign(jpeg.begin(), jpeg.end());
    return result;
  }
  if (header.arithmetic) result.notes.emplace_back("arithmetic coding became Huffman coding");
  carried.warn_of_losses(true, warnings);
  codec::MetadataModel& model = carried.model;
  codec::forget_old_picture(model, warnings);
  codec::follow_change(model, change, codec::edit_embedded, warnings);
  codec::prepare_to_write(model, warnings);
  result.jpeg = blocks.write(progressive, model.segments);
  codec::append_trailer(model, result.jpeg);
  return result;
}

}  // namespace octile
