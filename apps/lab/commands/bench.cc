#include <fmt/format.h>

#include <algorithm>
#include <memory>

#include "apps/base/text.h"
#include "apps/lab/commands.h"
#include "apps/lab/commands/list_options.h"
#include "apps/lab/commands/report_files.h"
#include "apps/lab/page/curve_sections.h"
#include "apps/lab/page/page.h"
#include "apps/lab/page/timing_sections.h"
#include "apps/lab/report/json.h"
#include "apps/lab/sweep/sweep.h"
#include "apps/lab/timing/built_in_picture.h"
#include "apps/os/machine.h"

namespace octile::app {
namespace {

struct BenchSettings {
  EncodeOptions encoding;
  std::vector<const BlockTransform*> transforms;
  std::vector<Isa> isas;
  double seconds = 10;
  bool restore = false;
  bool json = false;
  ReportFiles files;
};

BenchResult time_transforms(const BenchSettings& settings, const std::vector<Picture>& pictures) {
  BenchResult result;
  result.images = pictures.size() == 1 ? pictures.front().name : counted(pictures.size(), "image");
  result.options = settings.encoding;
  result.restore = settings.restore;
  for (const Picture& picture : pictures) result.megapixels += pixel_count(picture.image.view()) / 1e6;

  std::vector<EncodeOptions> entrants;
  for (const Isa isa : settings.isas) {
    for (const BlockTransform* transform : settings.transforms) {
      entrants.push_back(settings.encoding);
      entrants.back().transform = transform;
      entrants.back().execution.isa = isa;
    }
  }
  const std::vector<Timing> timings = race(pictures, entrants, settings.seconds, settings.restore);
  for (size_t i = 0; i < entrants.size(); ++i) {
    using transform::Direction;
    const transform::Algorithm& algorithm = transform::find_algorithm(entrants[i].transform->name());
    const double error = std::max(float_accuracy(algorithm, 8, Direction::kForward).max_error,
                                  float_accuracy(algorithm, 8, Direction::kInverse).max_error);
    result.transforms.push_back({std::string(algorithm.name), entrants[i].execution.isa,
                                 block_counts(algorithm, 8, Direction::kForward), error, timings[i]});
  }
  return result;
}

std::string bench_page(const BenchSettings& settings, const std::vector<Picture>& pictures,
                       const BenchResult& result) {
  std::vector<NamedTiming> timings;
  for (const TimedTransform& timed : result.transforms)
    timings.push_back({row_name(result, timed), timed.timing});

  std::vector<Coder> coders;
  for (const BlockTransform* transform : settings.transforms) {
    coders.push_back({std::string(transform->name()), settings.encoding});
    coders.back().options.transform = transform;
    coders.back().restores = settings.restore;
  }
  Sweep sweep(coders, default_qualities(), /*keep_crops=*/true);
  Progress progress("Sweeping", pictures.size() * sweep.steps_per_picture());
  if (sweep.measure(pictures, usable_cores(), progress) != ExitStatus::kDone) {
    throw std::runtime_error("the page's curves could not be measured");
  }
  return page_html("The transforms, timed inside the codec", bench_conditions(result),
                   speed_sections(result) + stage_section(timings, "The shares are those of one thread.") +
                       curve_sections(compare_curves(sweep.curves())) + crop_section(sweep.crops()));
}

ExitStatus run_bench(BenchSettings& settings, const std::vector<std::string>& operands) {
  check_encode_options(settings.encoding);
  if (settings.isas.empty()) settings.isas = {best_isa()};
  if (settings.transforms.empty())
    settings.transforms.assign(built_in_transforms().begin(), built_in_transforms().end());
  settings.files.open(operands, settings.json);

  ExitStatus status = ExitStatus::kDone;
  ReadOptions reading;
  reading.execution = settings.encoding.execution;
  std::vector<Picture> pictures = read_pictures(find_sources(operands, status), reading, status);
  if (operands.empty()) pictures.push_back({kBuiltInPictureName, built_in_picture()});
  if (pictures.empty()) return ExitStatus::kFailed;

  const BenchResult result = time_transforms(settings, pictures);
  if (settings.files.wants("csv")) settings.files.write("csv", bench_csv(result));
  if (settings.files.wants("html")) settings.files.write("html", bench_page(settings, pictures, result));
  settings.files.print(settings.json ? bench_json(result) : bench_text(result));
  return status;
}

Option isas_option(std::vector<Isa>& isas) {
  std::vector<std::string> all;
  for (const Isa isa : supported_isas()) all.emplace_back(isa_name(isa));
  Option option =
      list_option("isa", "instruction sets, or all of this CPU's (default: the best)", isas, parse_isa, all);
  option.choices = isa_names();  // The manual and the completions are the same on every machine.
  return option;
}

std::vector<Option> bench_encoding_options(EncodeOptions& encoding) {
  return {{.name = "quality",
           .letter = 'q',
           .value = "N",
           .help = "from 1 to 100 (default 75)",
           .apply = [&encoding](std::string_view text) { encoding.quality = parse_quality(text); }},
          {.name = "subsampling",
           .value = "NAME",
           .help = "as for encode (default 420)",
           .apply = [&encoding](std::string_view text) { encoding.subsampling = parse_subsampling(text); },
           .choices = subsampling_names()},
          {.name = "effort",
           .value = "N",
           .help = "from 0 to 3, as for encode (default 1)",
           .apply = [&encoding](std::string_view text) { encoding.effort = parse_effort(text); }}};
}

}  // namespace

Command bench_command() {
  const auto settings = std::make_shared<BenchSettings>();
  Command command{
      .name = "bench",
      .summary = "time the transforms inside the codec",
      .description =
          "Encodes and decodes the images, or a built-in one, with each transform in turn. It gives the "
          "operation counts, the error, the time per block, the speed of the whole codec and each stage's "
          "share of it, and says which differences are within the noise.",
      .operands = "[INPUT...]",
      .examples = {{"bench", "every transform on the built-in image"},
                   {"bench photo.png --html bench.html", "a page with the speeds, the stages and the curves"},
                   {"bench --dct lee,huang --isa all",
                    "two transforms on every instruction set of this CPU"}},
      .run = [settings](const auto& operands) { return run_bench(*settings, operands); }};
  Option threads = threads_option(settings->encoding.execution.threads);
  threads.help = "threads for each encode and decode (default 1)";
  command.add({transforms_option("the transforms to time (default all)", settings->transforms),
               isas_option(settings->isas),
               {.name = "seconds",
                .value = "X",
                .help = "how long to measure, but five rounds at least (default 10)",
                .apply = [settings](std::string_view text) { settings->seconds = parse_positive(text); }}});
  command.add(bench_encoding_options(settings->encoding));
  command.add(coding_options(settings->encoding));
  command.add({restore_option(settings->restore), settings->files.option("csv", "write the figures as CSV"),
               settings->files.option("html", "write a page with the speeds, stages, curves and crops"),
               threads, max_pixels_option(settings->encoding.execution.max_pixels),
               json_option(settings->json), quiet_option()});
  return command;
}

}  // namespace octile::app
