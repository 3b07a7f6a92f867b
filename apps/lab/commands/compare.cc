#include <fmt/format.h>

#include <cmath>
#include <memory>

#include "apps/cli/shared_options.h"
#include "apps/files/input_file.h"
#include "apps/imageio/image_reader.h"
#include "apps/imageio/image_writer.h"
#include "apps/lab/commands.h"
#include "apps/lab/commands/report_files.h"
#include "apps/lab/report/json.h"
#include "apps/terminal/messages.h"

namespace octile::app {
namespace {

struct CompareSettings {
  ReadOptions reading;
  bool json = false;
  ReportFiles files;
};

std::string decibels_text(double psnr) { return std::isinf(psnr) ? "equal" : fmt::format("{:.3f} dB", psnr); }

std::string distortion_text(const Distortion& loss) {
  std::string text;
  const auto add = [&](std::string_view name, const std::string& value) {
    text += fmt::format("{:<15}{}\n", name, value);
  };
  add("PSNR", loss.max_error == 0 ? "infinite: the pictures are equal" : decibels_text(loss.psnr));
  if (loss.max_error > 0 && loss.channel_psnr.size() == 3) {
    add("  red", decibels_text(loss.channel_psnr[0]));
    add("  green", decibels_text(loss.channel_psnr[1]));
    add("  blue", decibels_text(loss.channel_psnr[2]));
    add("  luma", decibels_text(loss.luma_psnr));
  }
  add("SSIM", loss.ssim ? fixed(loss.ssim, 5) : "none: the pictures are smaller than its 11×11 window");
  add("SSIMULACRA2",
      loss.ssimulacra2 ? fixed(loss.ssimulacra2, 2) : "none: the pictures are smaller than 8×8");
  add("Largest error", fmt::format("{:.5g} of 255", loss.max_error));
  return text;
}

ExitStatus run_compare(CompareSettings& settings, const std::vector<std::string>& paths) {
  if (paths[0] == "-" && paths[1] == "-") throw UsageError("only one picture can come from standard input");
  settings.reading.keep_16_bits = true;
  settings.files.open(paths, settings.json);
  const LoadedImage first = load_image(paths[0], settings.reading);
  const LoadedImage second = load_image(paths[1], settings.reading);
  const ImageView a = first.image.view();
  const ImageView b = second.image.view();
  if (a.width != b.width || a.height != b.height) {
    throw FileError(input_name(paths[1]),
                    fmt::format("it is {}×{}, but {} is {}×{}; the sizes must be equal", b.width, b.height,
                                input_name(paths[0]), a.width, a.height));
  }
  const Distortion loss = compare(a, b, settings.reading.execution);
  if (settings.files.wants("map")) settings.files.write("map", to_png(draw_differences(a, b).view()));
  settings.files.print(settings.json ? distortion_json(loss) : distortion_text(loss));
  return first.report.damaged || second.report.damaged ? ExitStatus::kDamaged : ExitStatus::kDone;
}

}  // namespace

Command compare_command() {
  const auto settings = std::make_shared<CompareSettings>();
  Command command{
      .name = "compare",
      .summary = "measure PSNR, SSIM, SSIMULACRA2 and the largest error between two pictures",
      .description =
          "Compares two pictures of one size, in any supported formats, at up to 16 bits per sample. PSNR is "
          "given over all channels, for each, and for luma. SSIM is on luma, with an 11×11 Gaussian window. "
          "SSIMULACRA2 predicts how people rate B as a copy of A: 90 is visually lossless, 70 high quality "
          "and 50 medium.",
      .operands = "A B",
      .min_operands = 2,
      .max_operands = 2,
      .examples = {{"compare photo.png photo.jpg", "see what encoding lost"},
                   {"compare photo.png photo.jpg --json", "the same, for a script"},
                   {"compare photo.png photo.jpg --map errors.png", "draw where they differ"}},
      .run = [settings](const auto& operands) { return run_compare(*settings, operands); }};
  command.add({settings->files.png_option(
                   "map", "draw where the pictures differ: blue for 1 level, red for 16, yellow for 64"),
               dct_option(settings->reading.transform), background_option(settings->reading.background)});
  command.add(execution_options(settings->reading.execution));
  command.add({json_option(settings->json), quiet_option()});
  return command;
}

}  // namespace octile::app
