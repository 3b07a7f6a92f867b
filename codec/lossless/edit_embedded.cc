#include "codec/lossless/edit_embedded.h"

#include <algorithm>

#include "codec/lossless/edit_blocks.h"
#include "codec/quantization/tables.h"
#include "codec/scans/scans.h"
#include "octile/decode.h"
#include "octile/encode.h"

namespace octile::codec {
namespace {

Bytes recode_picture(std::span<const uint8_t> jpeg, const PictureChange& change) {
  constexpr int kLeastQuality = 85;
  DecodeOptions decoding;
  decoding.orient = false;
  decoding.strict = true;
  Decoder decoder(jpeg, decoding);
  const Header& header = decoder.header();
  decoder.set_format(change.gray || header.color_space == ColorSpace::kGray ? PixelFormat::kGray
                                                                            : PixelFormat::kRgb);
  Image stored(decoder.width(), decoder.height(), decoder.format());
  decoder.read_rows(stored.mutable_view());

  const Image turned = turn_upright(stored.view(), change.turn);
  const ImageView whole = turned.view();
  const Region kept = change.region.value_or(Region{0, 0, whole.width, whole.height});
  if (kept.x + kept.width > whole.width || kept.y + kept.height > whole.height)
    throw Error(ErrorKind::kInvalid, "the picture is smaller than its header says");
  EncodeOptions encoding;
  encoding.quality = std::max(kLeastQuality, estimate_quality(header).quality);
  const Component& luma = header.components[0];
  if (luma.horizontal_sampling * luma.vertical_sampling == 1) encoding.subsampling = Subsampling::k444;
  return encode({whole.row(kept.y) + kept.x * bytes_per_pixel(whole.format), kept.width, kept.height,
                 whole.format, static_cast<std::ptrdiff_t>(whole.row_bytes())},
                encoding);
}

}  // namespace

Bytes edit_embedded(std::span<const uint8_t> jpeg, const PictureChange& change) {
  Parser parser(Input(jpeg), true);
  const std::optional<EditPlan> plan = plan_of(parser.header(), change);
  if (!plan) return recode_picture(jpeg, change);
  const Execution execution;
  check_limits(parser, execution);
  Executor executor(execution);
  std::vector<Segment> segments;
  for (const Segment& segment : parser.leading_segments()) {
    // It says how the colours are coded.
    if (kind_of(segment) == SegmentKind::kAdobe && !plan->drops_chroma) segments = {segment};
  }
  return EditedBlocks(parser, *plan, executor).write(false, segments);
}

}  // namespace octile::codec
