#pragma once

// Which input goes to which output.

#include <optional>
#include <string>
#include <vector>

#include "apps/batch/inputs.h"
#include "apps/files/output_file.h"
#include "apps/imageio/format.h"

namespace octile::app {

/// What the user said of the outputs.
struct Destination {
  std::optional<std::string> path;  ///< -o
  bool force = false;
  bool preserve = false;
};

/// What a command makes of what.
struct Product {
  std::string command;
  Wanted wanted = Wanted::kImages;
  Format format = Format::kJpeg;
  std::string extension;  ///< Empty to keep the input's
};

struct Job {
  std::string input;
  std::string output;
  bool named = false;  ///< The user named this very output, rather than its folder or nothing.
  Overwrite overwrite = Overwrite::kNo;
  bool preserve = false;  ///< The output gets the times, mode and owner of the input.
  std::string refusal;    ///< Why the job must not run, if it must not
};

struct Plan {
  std::vector<Job> jobs;
  bool is_batch = false;
  size_t passed_over = 0;
  size_t unreadable_folders = 0;
  std::vector<std::string> passed_over_pictures;  ///< As in InputList
};

/// Throws UsageError for a command line that makes no sense as a whole. Nothing is written.
Plan make_plan(const std::vector<std::string>& operands, const Destination& destination,
               const Product& product);

}  // namespace octile::app
