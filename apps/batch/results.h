#pragma once

#include <string>
#include <vector>

#include "apps/batch/batch.h"

namespace octile::app {

struct Result {
  std::string input;
  std::string output;
  ExitStatus status = ExitStatus::kDone;
  std::string error;  ///< Of a file that failed, for which the fields below mean nothing
  uint64_t input_bytes = 0;
  uint64_t output_bytes = 0;
  Converted converted;
};

struct Totals {
  size_t written = 0;
  size_t damaged = 0;  ///< Among those written
  size_t failed = 0;
  size_t passed_over = 0;
  uint64_t input_bytes = 0;  ///< Of those written
  uint64_t output_bytes = 0;
  std::vector<std::string> passed_over_pictures = {};

  ExitStatus status() const {
    return failed > 0 ? ExitStatus::kFailed : damaged > 0 ? ExitStatus::kDamaged : ExitStatus::kDone;
  }
};

Totals add_up(const std::vector<Result>& results, const Plan& plan);

/// One line; nothing for a file that failed.
std::string describe_result(const Result& result);

std::string describe_totals(const Totals& totals);

std::string results_as_json(const std::vector<Result>& results, const Totals& totals);

}  // namespace octile::app
