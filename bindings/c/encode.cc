// Pixels to JPEG, whole or row by row.
#include "bindings/c/context.h"
#include "bindings/c/images.h"

namespace octile::c {
namespace {

Progress<Encoder> start_encoding(const Settings& settings, int width, int height, OctileFormat format,
                                 ByteSink sink) {
  std::vector<std::string> warnings;
  EncodeOptions options = settings.for_encoding(width, height, warnings);
  const PixelFormat given = pixel_format_of(format);
  if (options.subsampling == Subsampling::kGray && with_8_bits(given) != PixelFormat::kGray)
    options.metadata.follow({.width = width, .height = height, .gray = true}, warnings);
  const PixelFormat coded = options.precision == 8 ? with_8_bits(given) : given;
  return {.coder = Encoder(width, height, coded, std::move(sink), options),
          .shape = shape_of(width, height, format),
          .warnings = std::move(warnings),
          .rounds_to_8_bits = coded != given};
}

void write_opaque_rows(Progress<Encoder>& encoding, const OpaquePixels& pixels) {
  encoding.was_blended |= pixels.was_blended();
  const ImageView rows = pixels.view();
  if (!encoding.rounds_to_8_bits) return encoding.coder.write_rows(rows);
  if (rows.format != pixel_format_of(encoding.shape.format))
    throw Error(ErrorKind::kInvalid, "the rows have another format than the picture");
  encoding.coder.write_rows(round_to_8_bits(rows).view());
}

Report finish_encoding(Progress<Encoder>& encoding) {
  const EncodeReport chosen = encoding.coder.finish();
  encoding.warnings.insert(encoding.warnings.end(), chosen.warnings.begin(), chosen.warnings.end());
  Json notes = Json::empty_list();
  if (encoding.was_blended) notes.append("transparency was blended onto the background");
  return {{"width", encoding.shape.width},
          {"height", encoding.shape.height},
          {"quality", chosen.quality},
          {"progressive", chosen.progressive},
          {"warnings", Json::list(encoding.warnings)},
          {"notes", notes}};
}

}  // namespace
}  // namespace octile::c

using namespace octile::c;

OctileStatus octile_encode(OctileContext* context, const OctileImage* image, OctileBytes* result) {
  return guarded(context, [&] {
    required(result, "result") = {};
    view_of(required(image, "image"));  // Bad memory is named before bad options.
    octile::Bytes file;
    Progress<octile::Encoder> encoding = start_encoding(
        context->settings, image->width, image->height, image->format,
        [&](std::span<const uint8_t> bytes) { file.insert(file.end(), bytes.begin(), bytes.end()); });
    write_opaque_rows(encoding, OpaquePixels(*image, context->settings.background));
    context->report = finish_encoding(encoding);
    *result = context->keep(std::move(file));
  });
}

OctileStatus octile_start_encoding(OctileContext* context, int width, int height, OctileFormat format,
                                   OctileWriter writer, void* user) {
  return guarded(context, [&] {
    context->encoding.reset();
    if (writer == nullptr) require_pointer(nullptr, "writer");
    context->encoding =
        start_encoding(context->settings, width, height, format, [=](std::span<const uint8_t> bytes) {
          if (writer(user, bytes.data(), bytes.size()) != 0)
            throw Failure{OCTILE_STOPPED, "the writer asked to stop"};
        });
  });
}

OctileStatus octile_write_rows(OctileContext* context, const OctileImage* rows) {
  return guarded(context, [&] {
    const OpaquePixels pixels(required(rows, "rows"), context->settings.background);
    Progress<octile::Encoder> encoding = take_progress(context->encoding);
    write_opaque_rows(encoding, pixels);
    context->encoding = std::move(encoding);
  });
}

OctileStatus octile_finish_encoding(OctileContext* context) {
  return guarded(context, [&] {
    Progress<octile::Encoder> encoding = take_progress(context->encoding);
    context->report = finish_encoding(encoding);
  });
}
