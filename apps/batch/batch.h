#pragma once

// What encode, decode, optimize and edit have in common: files in, files out, and an account of how it went.

#include <functional>
#include <optional>

#include "apps/batch/plan.h"
#include "apps/cli/command.h"
#include "apps/files/input_file.h"
#include "apps/imageio/image_reader.h"
#include "octile/encode.h"

namespace octile::app {

struct BatchSettings {
  Destination destination;
  bool strict = false;
  bool json = false;
  Execution execution;
};

/// -o, --force and --preserve.
std::vector<Option> destination_options(Destination& destination);

/// --strict, --json, --quiet, --threads, --isa and --max-pixels.
std::vector<Option> batch_options(BatchSettings& settings);

/// What became of one picture.
struct Converted {
  int width = 0;
  int height = 0;
  ReadReport report;
  std::optional<EncodeReport> encoding;
  bool unchanged = false;        ///< The output is a copy of the input.
  std::string subsampling = {};  ///< Of a file that was encoded, as `octile info` names it

  void warn(const std::vector<std::string>& more) {
    report.warnings.insert(report.warnings.end(), more.begin(), more.end());
  }
};

/// Converts one file, on any thread. `execution` has this file's share of the threads.
using Converter =
    std::function<Converted(InputFile& input, const Execution& execution, const ByteSink& output)>;

ExitStatus run_batch(const std::vector<std::string>& operands, const BatchSettings& settings,
                     const Product& product, const Converter& convert);

}  // namespace octile::app
