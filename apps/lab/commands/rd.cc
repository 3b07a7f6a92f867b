#include <fmt/format.h>

#include <algorithm>
#include <memory>

#include "apps/base/text.h"
#include "apps/lab/commands.h"
#include "apps/lab/commands/list_options.h"
#include "apps/lab/commands/metric_options.h"
#include "apps/lab/commands/report_files.h"
#include "apps/lab/curves/selection.h"
#include "apps/lab/curves/stored_curves.h"
#include "apps/lab/page/curve_sections.h"
#include "apps/lab/page/page.h"
#include "apps/lab/page/timing_sections.h"
#include "apps/lab/plots/svg_plot.h"
#include "apps/lab/report/curve_report.h"
#include "apps/lab/report/json.h"
#include "apps/lab/sweep/sweep.h"

namespace octile::app {
namespace {

/// The page's stage bars are a glance, not a benchmark: so much time for each curve, on so many pixels a
/// side.
constexpr double kGlanceSeconds = 0.2;
constexpr int kGlanceSide = 1024;

struct RdSettings {
  EncodeOptions encoding;
  ReadOptions reading;
  Variations variations;
  std::vector<int> qualities;
  std::vector<Coder> others;
  std::vector<std::string> imports;
  std::vector<std::string> wanted_curves;
  std::string anchor;
  MetricOptions metric;
  bool restore = false;
  bool per_image = false;
  bool json = false;
  ReportFiles files;
};

std::vector<Coder> plan_coders(const RdSettings& settings) {
  std::vector<Coder> coders = octile_coders(settings.encoding, settings.variations);
  for (const Coder& coder : coders) check_encode_options(coder.options);
  for (const Coder& other : settings.others) {
    if (std::ranges::find(coders, other.name, &Coder::name) != coders.end()) {
      throw UsageError("--against: there is already a curve called " + other.name);
    }
    coders.emplace_back(other).options.execution = settings.encoding.execution;
  }
  for (Coder& coder : coders) coder.restores = settings.restore;
  return coders;
}

/// The stored curves, on the images of `sources` if there are any. Checks --anchor, before any time is spent.
std::vector<Curve> plan_imports(const RdSettings& settings, const std::vector<Coder>& coders,
                                const std::vector<Source>& sources) {
  std::vector<std::string> names(coders.size());
  std::ranges::transform(coders, names.begin(), &Coder::name);
  std::vector<Curve> curves =
      import_curves(settings.imports, settings.wanted_curves, {names.begin(), names.end()});
  std::set<std::string> images;
  for (const Source& source : sources) images.insert(source.name);
  if (!images.empty()) keep_images(curves, images);
  for (const Curve& curve : curves) names.push_back(curve.name);
  if (!settings.anchor.empty()) require_curve("--anchor", settings.anchor, names);
  return curves;
}

/// Leaves the middle of the first picture in `sample`.
ExitStatus sweep_sources(Sweep& sweep, std::span<const Source> sources, const RdSettings& settings,
                         std::vector<Picture>& sample) {
  ExitStatus status = ExitStatus::kDone;
  Progress progress("Sweeping", sources.size() * sweep.steps_per_picture());
  const int threads = settings.encoding.execution.threads;
  while (!sources.empty()) {
    const auto group = sources.first(std::min<size_t>(threads, sources.size()));
    sources = sources.subspan(group.size());
    const std::vector<Picture> pictures = read_pictures(group, settings.reading, status);
    progress.advance((group.size() - pictures.size()) * sweep.steps_per_picture());
    status = worse(status, sweep.measure(pictures, threads, progress));
    if (pictures.empty() || !sample.empty()) continue;
    const ImageView first = pictures.front().image.view();
    const int width = std::min(first.width, kGlanceSide);
    const int height = std::min(first.height, kGlanceSide);
    sample.push_back(
        {pictures.front().name,
         Image(crop(first, {(first.width - width) / 2, (first.height - height) / 2, width, height}))});
  }
  return status;
}

std::string glance_at_stages(const RdSettings& settings, const std::vector<Picture>& sample) {
  if (sample.empty()) return "";
  std::vector<NamedTiming> named;
  std::vector<EncodeOptions> entrants;
  for (const Coder& coder : octile_coders(settings.encoding, settings.variations)) {
    named.push_back({coder.name, {}});
    entrants.emplace_back(coder.options).execution.threads = 1;
  }
  const std::vector<Timing> timings =
      race(sample, entrants, kGlanceSeconds * entrants.size(), settings.restore);
  for (size_t i = 0; i < named.size(); ++i) named[i].timing = timings[i];
  const Picture& picture = sample.front();
  return stage_section(named, fmt::format("A short run on {}×{} pixels of {}, at quality {} on one thread.",
                                          picture.image.width(), picture.image.height(), picture.name,
                                          settings.encoding.quality));
}

ExitStatus run_rd(RdSettings& settings, const std::vector<std::string>& operands) {
  if (operands.empty() && !settings.others.empty()) throw UsageError("--against needs images to encode");
  if (operands.empty() && settings.imports.empty()) {
    throw UsageError("give images or folders to measure, or stored curves with --import");
  }
  if (!settings.wanted_curves.empty() && settings.imports.empty())
    throw UsageError("--curves needs --import");
  const BdMethod method = settings.metric.method();
  if (settings.qualities.empty()) settings.qualities = default_qualities();
  std::ranges::sort(settings.qualities);
  settings.reading.execution = settings.encoding.execution;

  ExitStatus status = ExitStatus::kDone;
  const std::vector<Coder> coders = operands.empty() ? std::vector<Coder>() : plan_coders(settings);
  const std::vector<Source> sources = find_sources(operands, status);
  const std::vector<Curve> imported = plan_imports(settings, coders, sources);
  std::vector<std::string> inputs = settings.imports;
  for (const Source& source : sources) inputs.push_back(source.path);
  ReportFiles& files = settings.files;
  files.open(inputs, settings.json);

  Sweep sweep(coders, settings.qualities, files.wants("html"));
  std::vector<Picture> sample;
  const ExitStatus swept = sweep_sources(sweep, sources, settings, sample);
  std::vector<Curve> curves = sweep.curves();
  if (curves.empty() && !sources.empty()) return ExitStatus::kFailed;
  curves.insert(curves.end(), imported.begin(), imported.end());
  std::stable_partition(curves.begin(), curves.end(),
                        [&](const Curve& curve) { return curve.name == settings.anchor; });

  warn_of_missing_scores(curves, method.metric);
  const Comparison comparison = compare_curves(curves, method);
  if (files.wants("csv")) files.write("csv", curves_csv(comparison));
  if (files.wants("svg"))
    files.write("svg", svg_document(curve_plot(comparison, method.metric), mean_title(comparison)));
  if (files.wants("html")) {
    const std::string lead =
        counted(curves.size(), "curve") + " on " + counted(comparison.images.size(), "image");
    files.write("html", page_html("Rate and distortion", lead,
                                  curve_sections(comparison) + crop_section(sweep.crops()) +
                                      glance_at_stages(settings, sample)));
  }
  files.print(settings.json ? curves_json(comparison) : curves_text(comparison, settings.per_image));
  return worse(status, swept);
}

std::vector<Option> curve_options(RdSettings& settings) {
  Variations& variations = settings.variations;
  Option qualities = list_option("qualities", "the points of each curve (default 10,20,...,80,85,90,95)",
                                 settings.qualities, parse_quality);
  qualities.letter = 'q';
  return {qualities, transforms_option("transforms, or all; one curve each", variations.transforms),
          list_option("effort", "efforts from 0 to 3; one curve each", variations.efforts, parse_effort,
                      {"0", "1", "2", "3"}),
          list_option("tune", "any of standard, psnr and visual; one curve each", variations.tunes,
                      parse_tune, tune_names()),
          list_option("subsampling", "such as 420,444; one curve each", variations.subsamplings,
                      parse_subsampling, subsampling_names())};
}

std::vector<Option> rival_options(RdSettings& settings) {
  return {
      {.name = "against",
       .value = "NAME=COMMAND",
       .help = "another encoder, with {input}, {output} and {quality} in its command",
       .apply = [&settings](std::string_view text) { settings.others.push_back(parse_other_coder(text)); }},
      {.name = "import",
       .value = "FILE",
       .help = "stored curves, as --csv writes them",
       .apply = [&settings](std::string_view path) { settings.imports.emplace_back(path); }},
      list_option("curves", "the imported curves to keep (default: all)", settings.wanted_curves, printable),
      {.name = "anchor",
       .value = "NAME",
       .help = "the curve that BD-rates are taken against (default: the first)",
       .apply = [&settings](std::string_view name) { settings.anchor = printable(name); }}};
}

}  // namespace

Command rd_command() {
  const auto settings = std::make_shared<RdSettings>();
  Command command{
      .name = "rd",
      .summary = "measure PSNR, SSIM and SSIMULACRA2 against bitrate",
      .description =
          "Encodes and decodes the images at a range of qualities, and gives bytes, bits per pixel, PSNR, "
          "SSIM and SSIMULACRA2. Each curve gets a BD-rate: by how much its files are larger than the first "
          "curve's at "
          "equal PSNR, or with --metric at equal SSIMULACRA2.\n"
          "A command of --against is run without a shell. {input} is a PPM or PGM file and {output} the JPEG "
          "to write; without them, standard input and output are used.",
      .operands = "[INPUT...]",
      .examples = {{"rd photos/ --html rd.html", "curves and crops on one page"},
                   {"rd photos/ --effort 1,3 --tune standard,psnr", "what the searches gain"},
                   {"rd photos/ --against 'turbo=cjpeg -quality {quality} {input}'",
                    "beside another encoder"},
                   {"rd --import peers.csv --psnr-range 30:42", "stored curves alone"}},
      .run = [settings](const auto& operands) { return run_rd(*settings, operands); }};
  command.add(curve_options(*settings));
  command.add(coding_options(settings->encoding));
  command.add({background_option(settings->reading.background), restore_option(settings->restore)});
  command.add(rival_options(*settings));
  command.add(settings->metric.options());
  command.add({flag_option("per-image", "print each image's figures before the mean", settings->per_image),
               settings->files.option("csv", "write each image's figures as CSV"),
               settings->files.option("html", "write a page with curves, crops and time per stage"),
               settings->files.option("svg", "write the plot of the mean curves")});
  command.add(execution_options(settings->encoding.execution));
  command.add({json_option(settings->json), quiet_option()});
  return command;
}

}  // namespace octile::app
