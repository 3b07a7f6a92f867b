#include "apps/batch/results.h"

#include <fmt/format.h>

#include "apps/base/json.h"
#include "apps/base/text.h"

namespace octile::app {
namespace {

std::string describe_sizes(uint64_t before, uint64_t after) {
  const double percent = 100.0 * static_cast<double>(after) / static_cast<double>(before);
  return fmt::format("{} -> {} ({:.1f} %)", readable_size(before), readable_size(after), percent);
}

double bits_per_pixel(const Result& result) {
  return 8.0 * static_cast<double>(result.output_bytes) / result.converted.width / result.converted.height;
}

Json result_as_json(const Result& result) {
  Json json = {
      {"input", result.input}, {"output", result.output}, {"status", static_cast<int>(result.status)}};
  if (result.status == ExitStatus::kFailed) {
    json["error"] = result.error;
    return json;
  }
  const Converted& converted = result.converted;
  json["width"] = converted.width;
  json["height"] = converted.height;
  json["input_bytes"] = result.input_bytes;
  json["output_bytes"] = result.output_bytes;
  if (converted.encoding) {
    json["bpp"] = bits_per_pixel(result);
    json["quality"] = converted.encoding->quality;
    json["subsampling"] = converted.subsampling;
    json["progressive"] = converted.encoding->progressive;
  }
  json["warnings"] = converted.report.warnings;
  json["notes"] = converted.report.notes;
  return json;
}

}  // namespace

Totals add_up(const std::vector<Result>& results, const Plan& plan) {
  Totals totals = {.failed = plan.unreadable_folders,
                   .passed_over = plan.passed_over,
                   .passed_over_pictures = plan.passed_over_pictures};
  for (const Result& result : results) {
    ++(result.status == ExitStatus::kFailed ? totals.failed : totals.written);
    if (result.status == ExitStatus::kDamaged) ++totals.damaged;
    totals.input_bytes += result.input_bytes;
    totals.output_bytes += result.output_bytes;
  }
  return totals;
}

std::string describe_result(const Result& result) {
  if (result.status == ExitStatus::kFailed) return "";
  const Converted& converted = result.converted;
  std::string line = fmt::format("{}: {}x{}, {}", printable(result.output), converted.width, converted.height,
                                 describe_sizes(result.input_bytes, result.output_bytes));
  if (converted.encoding) {
    line +=
        fmt::format(", {:.2f} bpp, quality {:.3g}, {}{}", bits_per_pixel(result), converted.encoding->quality,
                    converted.subsampling, converted.encoding->progressive ? ", progressive" : "");
  }
  return line + (converted.unchanged ? ", left as it was\n" : "\n");
}

std::string describe_totals(const Totals& totals) {
  std::string line = counted(totals.written, "file") + " written";
  if (totals.damaged > 0) line += fmt::format(" ({} damaged)", totals.damaged);
  if (totals.written > 0) line += ", " + describe_sizes(totals.input_bytes, totals.output_bytes);
  line += fmt::format("; {} failed", totals.failed);
  if (totals.passed_over > 0) line += fmt::format("; {} passed over", totals.passed_over);
  return line + "\n";
}

std::string results_as_json(const std::vector<Result>& results, const Totals& totals) {
  Json json = {{"files", Json::array()},
               {"written", totals.written},
               {"damaged", totals.damaged},
               {"failed", totals.failed},
               {"passed_over", totals.passed_over},
               {"input_bytes", totals.input_bytes},
               {"output_bytes", totals.output_bytes},
               {"passed_over_pictures", totals.passed_over_pictures}};
  for (const Result& result : results) json["files"].push_back(result_as_json(result));
  return json_text(json);
}

}  // namespace octile::app
