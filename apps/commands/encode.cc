#include "apps/commands/encode.h"

#include <algorithm>
#include <filesystem>
#include <memory>
#include <mutex>

#include "apps/base/text.h"
#include "apps/cli/shared_options.h"
#include "apps/commands/commands.h"
#include "apps/commands/file_kinds.h"
#include "apps/commands/size_target.h"
#include "apps/imageio/image_reader.h"
#include "apps/imageio/losses.h"
#include "apps/imageio/planar_file.h"
#include "apps/imageio/tables_file.h"
#include "notation/values.h"

namespace octile::app {
namespace {

bool keeps_inks(const EncodeOptions& options) {
  return options.color_space == ColorSpace::kCmyk || options.color_space == ColorSpace::kYcck;
}

EncodeOptions options_for_all(const EncodeSettings& settings) {
  EncodeOptions options = settings.options;
  // As in cjpeg, tables of one's own are used as they are unless a quality scales them.
  options.quality = settings.quality.value_or(options.quant_tables.empty() ? options.quality : 50);
  const bool suits_visual = options.target_ssimulacra2 && options.quant_tables.empty();
  if (!settings.has_tune && suits_visual) options.tune = Tune::kVisual;
  return options;
}

/// The settings as they apply to one picture.
EncodeOptions options_for(const EncodeSettings& settings, Shape shape, const Execution& execution) {
  EncodeOptions options = options_for_all(settings);
  options.execution = execution;
  if (settings.script) {
    const bool gray = shape.is_gray() || options.subsampling == Subsampling::kGray;
    options.scans = settings.script->scans_for(gray ? 1 : keeps_inks(options) ? 4 : 3);
  }
  if (settings.target_bpp) {
    options.target_bytes =
        static_cast<size_t>(std::clamp(*settings.target_bpp * shape.width * shape.height / 8, 1.0, 1e18));
  }
  return options;
}

EncodeReport encode_rows(ImageReader& reader, const EncodeOptions& options, const ByteSink& output) {
  const Shape shape = reader.shape();
  Encoder encoder(shape.width, shape.height, shape.format, output, options);
  if (const RowSource source = reader.take_row_source()) {
    encoder.pull_rows(source);
  } else {
    for (ImageView band = reader.next_band(); band.height > 0; band = reader.next_band())
      encoder.write_rows(band);
  }
  return encoder.finish();
}

Converted describe_encoding(Shape shape, const EncodeOptions& options, const ReadReport& reading,
                            const EncodeReport& encoding) {
  Converted converted = {shape.width, shape.height, reading, encoding};
  converted.warn(encoding.warnings);
  converted.subsampling = subsampling_name(encoding.subsampling);
  if (options.sampling.empty() || encoding.subsampling == Subsampling::kGray) return converted;
  // The report has only the nearest of the usual subsamplings.
  Header header;
  for (const auto [across, down] : options.sampling) header.components.push_back({0, across, down});
  header.components.resize(std::max<size_t>(header.components.size(), 3));
  converted.subsampling = subsampling_name(header);
  return converted;
}

Converted encode_planar_file(const EncodeSettings& settings, InputFile& input, const Execution& execution,
                             const ByteSink& output) {
  const Shape shape = {settings.input_size->width, settings.input_size->height};
  check_picture_size(shape.width, shape.height, execution.max_pixels);
  const EncodeOptions options = options_for(settings, shape, execution);
  EncodeReport encoding;
  output(encode_planes(read_planar_file(input, shape.width, shape.height, *settings.input_format), options,
                       &encoding));
  return describe_encoding(shape, options, {}, encoding);
}

ExitStatus run_encode(const EncodeSettings& settings, const std::vector<std::string>& operands) {
  check_encode_settings(settings);
  // The tables are written before the first byte of any picture, so no abbreviated file is ever without them.
  std::mutex mutex;
  bool needs_tables = settings.options.abbreviated;
  const auto convert = [&](InputFile& input, const Execution& execution, const ByteSink& output) {
    return encode_file(settings, input, execution, [&](std::span<const uint8_t> bytes) {
      if (const std::lock_guard lock(mutex); needs_tables) {
        provide_tables_file(settings.tables_path, encode_tables(options_for_all(settings)));
        needs_tables = false;
      }
      output(bytes);
    });
  };
  const Wanted wanted = settings.input_format ? Wanted::kPlanes : Wanted::kImages;
  return run_batch(operands, settings.batch, {"encode", wanted, Format::kJpeg, ".jpg"}, convert);
}

}  // namespace

std::vector<Option> encode_options(EncodeSettings& settings) {
  EncodeOptions& options = settings.options;
  std::vector<Option> list = {
      {.name = "quality",
       .letter = 'q',
       .value = "N",
       .help = "1 to 100 (default 75, or 50 with --qtables)",
       .apply = [&](std::string_view text) { settings.quality = parse_quality(text); }},
      {.name = "target-size",
       .value = "SIZE",
       .help = "instead of a quality, the best picture that fits in so many bytes: 200k, 1.5MB, 64KiB",
       .apply = [&](std::string_view text) { options.target_bytes = parse_byte_size(text); }},
      {.name = "target-bpp",
       .value = "X",
       .help = "the same, in bits per pixel",
       .apply = [&](std::string_view text) { settings.target_bpp = parse_positive(text); }},
      {.name = "target-psnr",
       .value = "DB",
       .help = "instead of a quality, the smallest file that reaches this PSNR",
       .apply = [&](std::string_view text) { options.target_psnr = parse_positive(text); }},
      {.name = "target-ssimulacra2",
       .value = "SCORE",
       .help = "the same for this score of the look, with --tune visual unless another is given: 50 is "
               "medium, 70 high and 90 visually lossless",
       .apply =
           [&](std::string_view text) {
             options.target_ssimulacra2 = parse_positive(text);
             if (*options.target_ssimulacra2 > 100) throw UsageError("the highest score is 100");
           }},
      {.name = "subsampling",
       .value = "MODE",
       .help = "444, 422, 420, 440 or gray (default 420, or what suits the picture with --tune psnr or "
               "visual); grey "
               "input stays grey",
       .apply = [&](std::string_view text) { options.subsampling = parse_subsampling(text); },
       .choices = subsampling_names()},
      {.name = "effort",
       .value = "N",
       .help = "0 one pass, standard Huffman tables; 1 optimal Huffman tables (default); 2 adds the trellis; "
               "3 adds every "
               "search, and takes the smaller of baseline and progressive",
       .apply = [&](std::string_view text) { options.effort = parse_effort(text); },
       .choices = {"0", "1", "2", "3"}},
      {.name = "tune",
       .value = "GOAL",
       .help = "standard (default) uses the usual tables; visual makes the smallest file for its look; psnr "
               "the smallest for its PSNR",
       .apply =
           [&](std::string_view text) {
             options.tune = parse_tune(text);
             settings.has_tune = true;
           },
       .choices = tune_names()}};
  for (Option& option : coding_options(options)) list.push_back(std::move(option));
  list.insert(list.end(), {dct_option(options.transform), background_option(settings.background),
                           strip_option(settings.strip)});
  return list;
}

void check_encode_settings(const EncodeSettings& settings) {
  std::vector<std::string> goals;
  if (settings.quality) goals.emplace_back("--quality");
  if (settings.options.target_bytes) goals.emplace_back("--target-size");
  if (settings.target_bpp) goals.emplace_back("--target-bpp");
  if (settings.options.target_psnr) goals.emplace_back("--target-psnr");
  if (settings.options.target_ssimulacra2) goals.emplace_back("--target-ssimulacra2");
  if (goals.size() > 1) throw UsageError(joined(goals, " and ") + " each decide the quality; give only one");
  check_encode_options(settings.options);
  check_file_kind(settings, goals.empty() || settings.quality ? "" : goals[0]);
  const auto place = [](const std::string& path) {
    return std::filesystem::weakly_canonical(std::filesystem::absolute(path));
  };
  const std::optional<std::string>& output = settings.batch.destination.path;
  if (settings.options.abbreviated && output && place(*output) == place(settings.tables_path))
    refuse_clash("--tables", "--output", "they name the same file");
}

Converted encode_file(const EncodeSettings& settings, InputFile& input, const Execution& execution,
                      const ByteSink& output) {
  if (settings.input_format) return encode_planar_file(settings, input, execution, output);
  if (std::optional<Converted> kept = keep_jpeg_within_target(settings, input, execution, output))
    return *kept;
  const std::optional<size_t> own_size = size_of_jpeg_input(settings, input);
  ReadOptions reading = {settings.background, settings.options.transform, settings.batch.strict, execution};
  reading.to_srgb = settings.options.subsampling == Subsampling::kGray;
  reading.keep_16_bits = settings.options.precision == 12;
  reading.keep_cmyk = keeps_inks(settings.options);
  const std::unique_ptr<ImageReader> reader = open_image(input, reading);
  const Shape shape = reader->shape();
  if (reading.keep_cmyk && shape.format != PixelFormat::kCmyk) {
    throw Error(
        ErrorKind::kUnsupported,
        std::string("--color-space cmyk and ycck keep the inks of a CMYK input, but this picture is ") +
            (shape.is_gray() ? "grey" : "RGB"));
  }
  EncodeOptions options = options_for(settings, shape, execution);
  options.metadata = reader->metadata();
  std::vector<std::string> warnings;
  options.metadata.strip(settings.strip, warnings);
  if (options.subsampling == Subsampling::kGray && !shape.is_gray())
    options.metadata.follow({.width = shape.width, .height = shape.height, .gray = true}, warnings);
  const std::string advice = advice_on_metadata(options);
  if (!advice.empty()) warnings.push_back(advice);
  if (own_size) options.target_bytes = std::min(*options.target_bytes, *own_size);

  EncodeReport encoding;
  try {
    encoding = encode_rows(*reader, options, output);
  } catch (const Error& error) {
    if (error.kind() != ErrorKind::kOverLimit || advice.empty()) throw;
    throw Error(error.kind(), error.what() + ("; " + advice));
  }
  Converted converted = describe_encoding(shape, options, reader->report(), encoding);
  converted.warn(warnings);
  warn_of_unread(settings.strip, converted.report);
  return converted;
}

Command encode_command() {
  const auto settings = std::make_shared<EncodeSettings>();
  Command command = {
      .name = "encode",
      .summary = "make JPEG files of PNG, PNM, BMP, TGA, GIF, PSD or JPEG images",
      .description =
          "Makes a JPEG file of each input: a PNG, PNM, BMP, TGA, GIF, PSD or JPEG image, a folder of them, "
          "or - "
          "for standard input. The metadata is kept, with a gain map or motion clip; a warning names "
          "whatever is not.",
      .operands = "INPUT...",
      .min_operands = 1,
      .examples = {{"encode photo.png", "write photo.jpg at quality 75"},
                   {"encode photo.png -q 90 --subsampling 444 --dct huang -o fine.jpg",
                    "keep all the colour detail, and use Huang's transform"},
                   {"encode photo.png --tune visual --effort 3 --target-size 200k --strip",
                    "make the best picture that fits in 200,000 bytes"},
                   {"encode scans/ -o jpegs/", "convert a whole tree of folders, on all cores"}},
      .run = [settings](const std::vector<std::string>& operands) {
        return run_encode(*settings, operands);
      }};
  command.add(destination_options(settings->batch.destination));
  command.add(encode_options(*settings));
  command.add(scan_options(settings->options.arithmetic, settings->script));
  command.add(file_kind_options(*settings));
  command.add(batch_options(settings->batch));
  return command;
}

}  // namespace octile::app
