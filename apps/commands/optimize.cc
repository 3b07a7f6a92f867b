#include "apps/batch/batch.h"
#include "apps/cli/scan_options.h"
#include "apps/cli/shared_options.h"
#include "apps/commands/commands.h"
#include "octile/coefficients.h"

namespace octile::app {
namespace {

struct OptimizeSettings {
  OptimizeOptions options;
  std::optional<ScanScript> script;
  BatchSettings batch;
};

Converted optimize_file(const OptimizeSettings& settings, InputFile& input, const Execution& execution,
                        const ByteSink& output) {
  require_jpeg(input.peek(kSniffedBytes));
  const std::span<const uint8_t> jpeg = input.take_rest();
  OptimizeOptions options = settings.options;
  options.strict = settings.batch.strict;
  options.execution = execution;
  const Header header = read_header(jpeg);
  if (settings.script) options.scans = settings.script->scans_for(static_cast<int>(header.components.size()));
  const Optimized optimized = optimize(jpeg, options);
  Converted converted = {header.width,
                         header.height,
                         {optimized.report.damaged, optimized.report.warnings, {}},
                         std::nullopt,
                         !optimized.changed};
  output(optimized.jpeg);
  return converted;
}

}  // namespace

Command optimize_command() {
  const auto settings = std::make_shared<OptimizeSettings>();
  Command command = {
      .name = "optimize",
      .summary = "make JPEG files smaller without changing a pixel",
      .description =
          "Recompresses each input without loss: a JPEG file, a folder of them, or - for standard input. It "
          "takes "
          "the smaller of baseline and progressive, and keeps the metadata. A file that is damaged, or "
          "cannot be "
          "made smaller, is left as it was. So is one with a C2PA signature, unless something is stripped.\n"
          "An output has the name of its input, so give either -o or --force.",
      .operands = "INPUT...",
      .min_operands = 1,
      .examples = {{"optimize photo.jpg -o smaller.jpg", "write a smaller file with the same pixels"},
                   {"optimize photos/ --force --strip",
                    "shrink a tree of folders in place, and keep only the metadata that decides the look"}},
      .run = [settings](const std::vector<std::string>& operands) {
        check_scan_options(settings->options.progressive, settings->options.arithmetic, settings->script);
        return run_batch(operands, settings->batch, {"optimize", Wanted::kJpegs, Format::kJpeg, ""},
                         std::bind_front(optimize_file, std::cref(*settings)));
      }};
  command.add(destination_options(settings->batch.destination));
  command.add(process_options(settings->options.progressive));
  command.add(scan_options(settings->options.arithmetic, settings->script));
  command.add({strip_option(settings->options.strip)});
  command.add(batch_options(settings->batch));
  return command;
}

}  // namespace octile::app
