#include "apps/commands/encode.h"

#include <algorithm>

#include "apps/base/text.h"
#include "apps/cli/shared_options.h"
#include "apps/cli/values.h"
#include "apps/commands/commands.h"
#include "apps/imageio/image_reader.h"

namespace octile::app {
namespace {

/// The settings as they apply to one picture.
EncodeOptions options_for(const EncodeSettings& settings, Shape shape) {
  EncodeOptions options = settings.options;
  // As in cjpeg, tables of one's own are used as they are unless a quality scales them.
  options.quality = settings.quality.value_or(options.quant_tables.empty() ? options.quality : 50);
  if (settings.target_bpp) {
    options.target_bytes =
        static_cast<size_t>(std::clamp(*settings.target_bpp * shape.width * shape.height / 8, 1.0, 1e18));
  }
  return options;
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
      {.name = "subsampling",
       .value = "MODE",
       .help = "444, 422, 420, 440 or gray (default 420, or what suits the picture with --tune psnr); grey "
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
       .help =
           "standard (default) uses the usual tables, which follow the eye; psnr fits them to the picture",
       .apply = [&](std::string_view text) { options.tune = parse_tune(text); },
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
  if (goals.size() > 1) throw UsageError(joined(goals, " and ") + " each decide the quality; give only one");
  check_encode_options(settings.options);
}

Converted encode_file(const EncodeSettings& settings, InputFile& input, const Execution& execution,
                      const ByteSink& output) {
  ReadOptions reading = {settings.background, settings.options.transform, settings.batch.strict, execution};
  reading.to_srgb = settings.options.subsampling == Subsampling::kGray;
  const std::unique_ptr<ImageReader> reader = open_image(input, reading);
  const Shape shape = reader->shape();
  EncodeOptions options = options_for(settings, shape);
  options.execution = execution;
  options.metadata = reader->metadata();
  options.metadata.strip(settings.strip);

  Encoder encoder(shape.width, shape.height, shape.format, output, options);
  if (const RowSource source = reader->take_row_source()) {
    encoder.pull_rows(source);
  } else {
    for (ImageView band = reader->next_band(); band.height > 0; band = reader->next_band())
      encoder.write_rows(band);
  }
  const EncodeReport encoding = encoder.finish();

  Converted converted = {shape.width, shape.height, reader->report(), encoding};
  converted.warn(encoding.warnings);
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
          "for standard input. The colour profile, Exif, XMP, comments and density are kept.",
      .operands = "INPUT...",
      .min_operands = 1,
      .examples = {{"encode photo.png", "write photo.jpg at quality 75"},
                   {"encode photo.png -q 90 --subsampling 444 --dct huang -o fine.jpg",
                    "keep all the colour detail, and use Huang's transform"},
                   {"encode photo.png --effort 3 --target-size 200k --strip",
                    "make the best picture that fits in 200,000 bytes"},
                   {"encode scans/ -o jpegs/", "convert a whole tree of folders, on all cores"}},
      .run = [settings](const std::vector<std::string>& operands) {
        check_encode_settings(*settings);
        return run_batch(operands, settings->batch, {"encode", Wanted::kImages, Format::kJpeg, ".jpg"},
                         std::bind_front(encode_file, std::cref(*settings)));
      }};
  command.add(destination_options(settings->batch.destination));
  command.add(encode_options(*settings));
  command.add(batch_options(settings->batch));
  return command;
}

}  // namespace octile::app
