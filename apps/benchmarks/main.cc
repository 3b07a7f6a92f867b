#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <string>
#include <vector>

#include "apps/base/failure.h"
#include "apps/base/text.h"
#include "apps/benchmarks/codec_contests.h"
#include "apps/benchmarks/kernel_contests.h"
#include "apps/benchmarks/png_contests.h"
#include "apps/os/heap.h"
#include "apps/terminal/messages.h"

namespace octile::app {
namespace {

constexpr std::string_view kUsage = R"(Usage: octile_benchmarks [--isa NAME] [--dct NAME] [IMAGE|FOLDER]...

Times Octile beside libjpeg-turbo and FFTW, on the images or on a built-in one.
--benchmark_filter=REGEX selects rows: ^encode, ^decode, ^threads, ^progressive,
^row, ^64x64, ^256x256, ^thumbnail, ^search, ^copy, ^png, ^kernel, ^forms,
q75-420, q90-444, q30-420, q98-420.

)";

struct Arguments {
  Isa isa = best_isa();
  const BlockTransform* transform = &default_transform();
  std::vector<std::string> operands;
};

/// Those that Google Benchmark has left.
Arguments parse_arguments(const std::vector<std::string>& words) {
  Arguments arguments;
  for (size_t i = 0; i < words.size(); ++i) {
    const std::string& word = words[i];
    if (!word.starts_with("--")) {
      arguments.operands.push_back(word);
      continue;
    }
    const size_t equals = word.find('=');
    const std::string name = word.substr(0, equals);
    if (name != "--isa" && name != "--dct") throw UsageError("unknown option " + name + "; try --help");
    if (equals == std::string::npos && i + 1 == words.size()) throw UsageError(name + " needs a value");
    const std::string value = equals == std::string::npos ? words[++i] : word.substr(equals + 1);
    if (name == "--isa") {
      arguments.isa = find_isa(value);
    } else {
      arguments.transform = &find_transform(value);
    }
  }
  return arguments;
}

void run_benchmarks(const Arguments& arguments) {
  const PictureSets pictures = load_pictures(arguments.operands);
  std::vector<Contest> contests = codec_contests(pictures, *arguments.transform, arguments.isa);
  for (Contest& contest : png_contests(pictures.large, *arguments.transform, arguments.isa))
    contests.push_back(std::move(contest));
  for (Contest& contest : kernel_contests(arguments.isa)) contests.push_back(std::move(contest));

  const std::vector<Outcome> outcomes = run_contests(contests);
  if (outcomes.empty()) return;
  fmt::print("\n{}, {:.1f} megapixels; {} on {}; the best time of each picture\n\n{}",
             counted(pictures.given.size(), "picture"), total_pixels(pictures.given) / 1e6,
             arguments.transform->name(), isa_name(arguments.isa), ratio_table(outcomes));
}

void print_usage() {
  fmt::print("{}", kUsage);
  benchmark::PrintDefaultHelp();
}

}  // namespace
}  // namespace octile::app

int main(int argc, char** argv) {
  using namespace octile::app;
  prepare_heap();
  try {
    benchmark::Initialize(&argc, argv, print_usage);
    run_benchmarks(parse_arguments({argv + 1, argv + argc}));
    return 0;
  } catch (const std::exception& failure) {
    print_error(failure.what());
    const bool usage = dynamic_cast<const UsageError*>(&failure) != nullptr;
    return static_cast<int>(usage ? ExitStatus::kUsage : ExitStatus::kFailed);
  }
}
