#include <fmt/format.h>

#include <memory>

#include "apps/cli/shared_options.h"
#include "apps/files/output_file.h"
#include "apps/lab/commands.h"
#include "apps/lab/report/json.h"
#include "apps/lab/system/process.h"
#include "apps/lab/system/scratch_folder.h"
#include "notation/values.h"
#include "transform/analysis/drawing.h"

namespace octile::app {
namespace {

constexpr int kLongestTransform = 4096;

struct TransformsSettings {
  int size = 8;
  bool inverse = false;
  const transform::Algorithm* drawn = nullptr;
  std::string output = "-";
  bool json = false;
  Execution execution;

  transform::Direction direction() const {
    return inverse ? transform::Direction::kInverse : transform::Direction::kForward;
  }
};

std::string drawing_svg(const TransformsSettings& settings) {
  if (settings.json) throw UsageError("--draw gives SVG, so --json does not go with it");
  ScratchFolder folder;
  try {
    write_file(folder.path("graph.dot"), draw(*settings.drawn, settings.size, settings.direction()));
    const Bytes svg = run_process({"dot", "-Tsvg"}, folder.path("graph.dot"));
    return {svg.begin(), svg.end()};
  } catch (const Error& unfit_size) {
    throw UsageError(unfit_size.what());
  } catch (const MissingProgram& missing) {
    throw std::runtime_error(
        fmt::format("{}; drawing needs Graphviz (apt install graphviz)", missing.what()));
  }
}

std::string survey_report(const TransformsSettings& settings) {
  const AlgorithmSurvey survey =
      survey_algorithms(settings.size, settings.direction(), settings.execution.threads);
  if (survey.algorithms.empty()) {
    throw UsageError(
        fmt::format("no algorithm has length {}; 'octile transforms' lists their lengths", settings.size));
  }
  return settings.json ? survey_json(survey) : survey_text(survey);
}

}  // namespace

Command transforms_command() {
  const auto settings = std::make_shared<TransformsSettings>();
  Command command{
      .name = "transforms",
      .summary = "list the DCT algorithms with their cost and accuracy, or draw one",
      .description =
          "Counts the multiplications and additions in each algorithm's flow graph, and measures its error "
          "in 32-bit floats against the definition. Up to length 16 it also shows the table size and the "
          "error of Chan and Siu's fixed-point convolver against word length.\n"
          "--draw gives a signal-flow diagram as SVG instead. That needs Graphviz's dot.",
      .max_operands = 0,
      .examples = {{"transforms", "the 8×8 block of JPEG"},
                   {"transforms --size 15", "the algorithms that have length 15"},
                   {"transforms --draw lee -o lee.svg", "Lee's algorithm as a diagram"}},
      .run = [settings](const auto& /*operands*/) {
        write_file(settings->output,
                   settings->drawn != nullptr ? drawing_svg(*settings) : survey_report(*settings));
        return ExitStatus::kDone;
      }};
  command.add(
      {{.name = "size",
        .value = "N",
        .help = "the length of a line and the side of a block (default 8)",
        .apply = [settings](
                     std::string_view text) { settings->size = parse_integer(text, 1, kLongestTransform); }},
       flag_option("inverse", "the inverse transform instead of the forward one", settings->inverse),
       {.name = "draw",
        .value = "NAME",
        .help = "draw this algorithm's signal-flow diagram as SVG",
        .apply =
            [settings](std::string_view text) {
              settings->drawn = &transform::find_algorithm(parse_transform(text).name());
            },
        .choices = transform_names()},
       {.name = "output",
        .letter = 'o',
        .value = "FILE",
        .help = "where the drawing or the list goes (default: standard output)",
        .apply = [settings](std::string_view path) { settings->output = path; }}});
  command.add(execution_options(settings->execution));
  command.add({json_option(settings->json), quiet_option()});
  return command;
}

}  // namespace octile::app
