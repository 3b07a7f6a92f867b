// JPEG to pixels, whole or row by row.
#include "bindings/c/context.h"
#include "bindings/c/images.h"

namespace octile::c {
namespace {

Progress<Decoder> start_decoding(OctileContext& context, std::span<const uint8_t> jpeg, OctileFormat format) {
  DecodeOptions options = context.settings.for_decoding();
  if (format != OCTILE_AUTO) options.format = pixel_format_of(format);
  Decoder decoder(jpeg, options);
  if (format == OCTILE_AUTO) {
    for (format = OCTILE_GRAY; pixel_format_of(format) != decoder.format();) ++format;
  }
  std::vector<std::string> warnings;
  Metadata metadata = decoder.metadata();
  metadata.strip(context.settings.strip, warnings);
  context.metadata = items_of(metadata);
  const OctileImage shape = shape_of(decoder.width(), decoder.height(), format);
  return {std::move(decoder), shape, std::move(warnings)};
}

Report report_of(const Progress<Decoder>& decoding) {
  const DecodeReport& found = decoding.coder.report();
  Json warnings = Json::list(found.warnings);
  for (const std::string& warning : decoding.warnings) warnings.append(warning);
  return {{"width", decoding.shape.width},
          {"height", decoding.shape.height},
          {"damaged", found.damaged},
          {"trailing_bytes", found.trailing_bytes},
          {"warnings", warnings}};
}

}  // namespace
}  // namespace octile::c

using namespace octile::c;

OctileStatus octile_decode(OctileContext* context, const void* jpeg, size_t size, OctileFormat format,
                           OctileImage* image) {
  return guarded(context, [&] {
    required(image, "image") = {};
    Progress<octile::Decoder> decoding = start_decoding(*context, bytes_at(jpeg, size), format);
    octile::Image picture(decoding.shape.width, decoding.shape.height, decoding.coder.format());
    decoding.coder.read_rows(picture.mutable_view());
    context->report = report_of(decoding);
    context->picture = std::move(picture);
    *image = decoding.shape;
    image->pixels = context->picture.mutable_view().data;
  });
}

OctileStatus octile_start_decoding(OctileContext* context, const void* jpeg, size_t size, OctileFormat format,
                                   OctileImage* image) {
  return guarded(context, [&] {
    context->decoding.reset();
    required(image, "image") = {};
    Progress<octile::Decoder> decoding = start_decoding(*context, bytes_at(jpeg, size), format);
    context->report = report_of(decoding);
    *image = decoding.shape;
    context->decoding = std::move(decoding);
  });
}

OctileStatus octile_read_rows(OctileContext* context, const OctileImage* rows, int* count) {
  return guarded(context, [&] {
    required(count, "count") = 0;
    const octile::MutableImageView view = view_of(required(rows, "rows"));
    Progress<octile::Decoder> decoding = take_progress(context->decoding);
    const int rows_read = decoding.coder.read_rows(view);
    decoding.rows_done += rows_read;
    if (decoding.rows_done == decoding.shape.height) context->report = report_of(decoding);
    context->decoding = std::move(decoding);
    *count = rows_read;
  });
}
