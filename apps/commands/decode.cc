#include <fmt/format.h>

#include "apps/base/bytes.h"
#include "apps/base/text.h"
#include "apps/batch/batch.h"
#include "apps/cli/shared_options.h"
#include "apps/cli/text_file.h"
#include "apps/commands/commands.h"
#include "apps/imageio/image_writer.h"
#include "apps/imageio/jpeg_reader.h"
#include "apps/imageio/losses.h"
#include "apps/imageio/planar_file.h"
#include "apps/imageio/tables_file.h"
#include "notation/values.h"

namespace octile::app {
namespace {

struct OutputFormat {
  Format format = Format::kPng;
  PlanarFormat planes = PlanarFormat::kYuv420;  ///< For Format::kPlanar

  std::string extension() const {
    if (format == Format::kPlanar) return planes == PlanarFormat::kNv12 ? ".nv12" : ".yuv";
    return format == Format::kPng ? ".png" : ".pnm";
  }
};

struct DecodeSettings {
  DecodeOptions options;
  std::optional<OutputFormat> format;
  bool small_png = false;
  std::optional<Bytes> tables;  ///< The segments that abbreviated files lack
  Strip strip;
  BatchSettings batch;

  OutputFormat output_format() const {
    if (format) return *format;
    const std::string name = lower_case(batch.destination.path.value_or(""));
    const Format named = format_by_extension(name);
    if (named == Format::kPlanar)
      return {named, name.ends_with(".nv12") ? PlanarFormat::kNv12 : PlanarFormat::kYuv420};
    return {named == Format::kPnm ? named : Format::kPng};
  }
};

std::vector<std::string> output_format_names() {
  std::vector<std::string> names = planar_format_names();
  names.insert(names.begin(), {"png", "pnm"});
  return names;
}

OutputFormat parse_output_format(std::string_view text) {
  if (format_by_extension("." + std::string(text)) == Format::kPnm) return {Format::kPnm};
  const size_t index = parse_choice(text, output_format_names());
  if (index >= 2) return {Format::kPlanar, static_cast<PlanarFormat>(index - 2)};
  return {index == 0 ? Format::kPng : Format::kPnm};
}

Bytes read_table_segments(const std::string& path) {
  try {
    return table_segments(bytes_of(read_small_file(path)));
  } catch (const Error& error) {
    throw FileError(input_name(path), error.what());
  }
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

Converted decode_to_planes(InputFile& input, const DecodeOptions& options, PlanarFormat format,
                           const Strip& strip, const ByteSink& output) {
  Decoder decoder = make_decoder(input, options);
  const size_t size = planar_bytes(decoder.width(), decoder.height(), format);
  const auto planes = std::make_unique_for_overwrite<uint8_t[]>(size);
  decoder.read_planes(planar_view(planes.get(), decoder.width(), decoder.height(), format));
  output({planes.get(), size});
  ReadReport report = {decoder.report().damaged, decoder.report().warnings, {}};
  report.unread_trailer_bytes = decoder.report().trailing_bytes;
  warn_of_total_loss("bare planes", decoder.metadata(), strip, report.warnings);
  warn_of_unread(strip, report);
  return {decoder.width(), decoder.height(), report, std::nullopt};
}

Converted decode_whole_file(const DecodeSettings& settings, InputFile& input, const Execution& execution,
                            const ByteSink& output) {
  DecodeOptions options = settings.options;
  options.strict = settings.batch.strict;
  options.execution = execution;
  const auto [format, planes] = settings.output_format();
  if (format == Format::kPlanar) return decode_to_planes(input, options, planes, settings.strip, output);
  const std::unique_ptr<ImageReader> reader = open_jpeg(input, options, JpegPurpose::kDecoding);
  const Shape shape = reader->shape();
  Metadata metadata = reader->metadata();
  std::vector<std::string> warnings;
  metadata.strip(settings.strip, warnings);

  const bool is_png = format == Format::kPng;
  const PngCompression compression = settings.small_png ? PngCompression::kSmall : PngCompression::kFast;
  const std::unique_ptr<ImageWriter> writer =
      is_png ? make_png_writer(shape, metadata, compression, execution, output)
             : make_pnm_writer(shape, output);
  for (ImageView band = reader->next_band(); band.height > 0; band = reader->next_band())
    writer->write_rows(band);

  Converted converted = {shape.width, shape.height, reader->report(), std::nullopt};
  if (is_png) {
    converted.warn(warnings);
  } else {
    warn_of_total_loss("PNM", reader->metadata(), settings.strip, converted.report.warnings);
  }
  converted.warn(writer->finish());
  warn_of_unread(settings.strip, converted.report);
  return converted;
}

Converted decode_file(const DecodeSettings& settings, InputFile& input, const Execution& execution,
                      const ByteSink& output) {
  if (!settings.tables) return decode_whole_file(settings, input, execution, output);
  const Bytes jpeg = with_tables(input.take_rest(), *settings.tables);
  InputFile whole(jpeg);
  return decode_whole_file(settings, whole, execution, output);
}

std::vector<Option> decode_options(DecodeSettings& settings) {
  return {
      {.name = "format",
       .value = "FORMAT",
       .help = "png, pnm, or bare planes of full-range Y, Cb and Cr: yuv444, yuv422, yuv420 or nv12 "
               "(default: by the output's extension, else png)",
       .apply = [&](std::string_view text) { settings.format = parse_output_format(text); },
       .choices = output_format_names()},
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
      {.name = "tables",
       .value = "FILE",
       .help = "the tables that abbreviated files leave out, as encode --tables writes them",
       .apply = [&](std::string_view path) { settings.tables = read_table_segments(std::string(path)); }},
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
          "Exif, XMP, IPTC, comments and density; a warning names whatever the output has no place for.",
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
        const OutputFormat output = settings->output_format();
        return run_batch(operands, settings->batch,
                         {"decode", Wanted::kJpegs, output.format, output.extension()},
                         std::bind_front(decode_file, std::cref(*settings)));
      }};
  command.add(destination_options(settings->batch.destination));
  command.add(decode_options(*settings));
  command.add(batch_options(settings->batch));
  return command;
}

}  // namespace octile::app
