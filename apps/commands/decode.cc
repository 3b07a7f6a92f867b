#include <fmt/core.h>

#include "apps/base/text.h"
#include "apps/batch/batch.h"
#include "apps/cli/shared_options.h"
#include "apps/cli/values.h"
#include "apps/commands/commands.h"
#include "apps/imageio/image_writer.h"
#include "apps/imageio/jpeg_reader.h"

namespace octile::app {
namespace {

struct DecodeSettings {
  DecodeOptions options;
  std::optional<Format> format;
  bool small_png = false;
  Strip strip;
  BatchSettings batch;

  Format output_format() const {
    const bool named_pnm = format_by_extension(batch.destination.path.value_or("")) == Format::kPnm;
    return format.value_or(named_pnm ? Format::kPnm : Format::kPng);
  }
};

Format parse_output_format(std::string_view text) {
  if (format_by_extension("." + std::string(text)) == Format::kPnm) return Format::kPnm;
  return parse_choice(text, {"png", "pnm"}) == 0 ? Format::kPng : Format::kPnm;
}

/// Said once here, rather than for each file by the codec.
void check_inverse_exists(const DecodeOptions& options) {
  const int length = options.scale_eighths;
  if (options.transform == nullptr || options.transform->has_inverse(length)) return;
  std::vector<std::string> able;
  for (const BlockTransform* transform : built_in_transforms()) {
    if (transform->has_inverse(length)) able.emplace_back(transform->name());
  }
  throw UsageError(fmt::format(
      "--scale {0}/8 needs a {0}-point inverse DCT, which {1} lacks; leave out --dct, or choose one of {2}",
      length, options.transform->name(), joined(able, ", ")));
}

Converted decode_file(const DecodeSettings& settings, InputFile& input, const Execution& execution,
                      const ByteSink& output) {
  DecodeOptions options = settings.options;
  options.strict = settings.batch.strict;
  options.execution = execution;
  const std::unique_ptr<ImageReader> reader = open_jpeg(input, options, JpegPurpose::kDecoding);
  const Shape shape = reader->shape();
  Metadata metadata = reader->metadata();
  metadata.strip(settings.strip);

  const bool is_png = settings.output_format() == Format::kPng;
  const PngCompression compression = settings.small_png ? PngCompression::kSmall : PngCompression::kFast;
  const std::unique_ptr<ImageWriter> writer =
      is_png ? make_png_writer(shape, metadata, compression, execution, output)
             : make_pnm_writer(shape, output);
  for (ImageView band = reader->next_band(); band.height > 0; band = reader->next_band())
    writer->write_rows(band);

  Converted converted = {shape.width, shape.height, reader->report(), std::nullopt};
  converted.warn(writer->finish());
  if (!is_png && !metadata.icc_profile.empty()) {
    converted.report.notes.emplace_back(
        "the colour profile was dropped: PNM has no place for it, but PNG has");
  }
  return converted;
}

std::vector<Option> decode_options(DecodeSettings& settings) {
  return {
      {.name = "format",
       .value = "FORMAT",
       .help = "png or pnm (default: pnm if the output ends in .pnm, .ppm or .pgm, else png)",
       .apply = [&](std::string_view text) { settings.format = parse_output_format(text); },
       .choices = {"png", "pnm"}},
      flag_option("small-png",
                  "take about ten times as long for a smaller PNG: a little for photographs, a lot for text "
                  "and graphics",
                  settings.small_png),
      {.name = "scale",
       .value = "M/8",
       .help = "scale by an M-point inverse DCT, M from 1 to 16; sizes round up; 1/2 and the like work too",
       .apply = [&](std::string_view text) { settings.options.scale_eighths = parse_scale(text); },
       .choices = {"1/8", "1/4", "3/8", "1/2", "5/8", "3/4", "7/8", "3/2", "2"}},
      {.name = "crop",
       .value = "WxH+X+Y",
       .help = "decode only this region of the scaled, upright picture",
       .apply = [&](std::string_view text) { settings.options.crop = parse_region(text); }},
      restore_option(settings.options.restore),
      {.name = "no-orient",
       .help = "leave the pixels as they are stored, instead of applying Exif's orientation",
       .apply = [&](std::string_view) { settings.options.orient = false; }},
      dct_option(settings.options.transform),
      strip_option(settings.strip)};
}

}  // namespace

Command decode_command() {
  const auto settings = std::make_shared<DecodeSettings>();
  Command command = {
      .name = "decode",
      .summary = "turn JPEG files into PNG or PNM",
      .description =
          "Decodes each input: a JPEG file, a folder of them, or - for standard input. The picture comes out "
          "upright, as grey or RGB, with 16 bits per sample if the JPEG has 12. A PNG keeps the colour "
          "profile, "
          "Exif, XMP, comments and density.",
      .operands = "INPUT...",
      .min_operands = 1,
      .examples = {{"decode photo.jpg", "write photo.png"},
                   {"decode photos/ --scale 1/8 -o thumbnails/",
                    "make a thumbnail of every JPEG in a tree of folders"},
                   {"decode photo.jpg --restore --crop 800x600+100+50",
                    "a part, with fewer blocks and less ringing"},
                   {"decode photo.jpg --format pnm -o - | pnmflip -lr > flipped.ppm",
                    "stream the pixels to another program"}},
      .run = [settings](const std::vector<std::string>& operands) {
        check_inverse_exists(settings->options);
        const Format format = settings->output_format();
        return run_batch(operands, settings->batch,
                         {"decode", Wanted::kJpegs, format, format == Format::kPng ? ".png" : ".pnm"},
                         std::bind_front(decode_file, std::cref(*settings)));
      }};
  command.add(destination_options(settings->batch.destination));
  command.add(decode_options(*settings));
  command.add(batch_options(settings->batch));
  return command;
}

}  // namespace octile::app
