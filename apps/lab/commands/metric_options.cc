#include "apps/lab/commands/metric_options.h"

#include "apps/base/text.h"
#include "notation/values.h"

namespace octile::app {
namespace {

std::string metric_word(Metric metric) { return lower_case(std::string(metric_title(metric))); }

ScoreRange parse_score_range(std::string_view text, const std::string& expected) {
  const size_t colon = text.find(':');
  if (colon == std::string_view::npos) throw UsageError("expected " + expected);
  const std::string_view low = trimmed(text.substr(0, colon));
  const ScoreRange range{low == "0" ? 0 : parse_positive(low), parse_positive(text.substr(colon + 1))};
  if (range.low >= range.high) throw UsageError("LOW must be less than HIGH");
  return range;
}

}  // namespace

std::vector<Option> MetricOptions::options() {
  const auto range_option = [this](Metric metric, const std::string& help, const std::string& expected) {
    return Option{.name = metric_word(metric) + "-range",
                  .value = "LOW:HIGH",
                  .help = help,
                  .apply = [this, metric, expected](std::string_view text) {
                    ranges_[metric] = parse_score_range(text, expected);
                  }};
  };
  const std::vector<std::string> words = {metric_word(Metric::kPsnr), metric_word(Metric::kSsimulacra2)};
  return {
      {.name = "metric",
       .value = "NAME",
       .help = "psnr (default) or ssimulacra2: what the plots show, and what BD-rate holds equal",
       .apply =
           [this, words](std::string_view text) {
             metric_ = parse_choice(text, words) == 0 ? Metric::kPsnr : Metric::kSsimulacra2;
           },
       .choices = words},
      range_option(Metric::kPsnr, "the span that BD-rate averages over (default: all that both curves cover)",
                   "LOW:HIGH in decibels, such as 30:42"),
      range_option(Metric::kSsimulacra2, "the same for SSIMULACRA2; implies --metric ssimulacra2",
                   "LOW:HIGH, such as 50:85")};
}

BdMethod MetricOptions::method() const {
  BdMethod method = {metric_.value_or(ranges_.empty() ? Metric::kPsnr : ranges_.begin()->first)};
  for (const auto& [metric, range] : ranges_) {
    if (metric != method.metric) {
      throw UsageError("--" + metric_word(metric) + "-range does not apply to --metric " +
                       metric_word(method.metric));
    }
    method.range = range;
  }
  return method;
}

}  // namespace octile::app
