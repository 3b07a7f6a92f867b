#include "apps/lab/report/timing_report.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "apps/base/text.h"
#include "apps/cli/shared_options.h"
#include "apps/lab/tables/csv.h"

namespace octile::app {
namespace {

/// The transforms on one instruction set, the fastest first.
std::vector<const TimedTransform*> ranking(const BenchResult& result, Isa isa, const SpeedMeasure& measure) {
  std::vector<const TimedTransform*> ranked;
  for (const TimedTransform& timed : result.transforms) {
    if (timed.isa == isa) ranked.push_back(&timed);
  }
  std::ranges::stable_sort(ranked, {}, [&](const TimedTransform* timed) {
    const double median = (timed->timing.*measure.spread).median;
    return measure.more_is_faster ? -median : median;
  });
  return ranked;
}

std::string verdict(const BenchResult& result, Isa isa, const SpeedMeasure& measure,
                    std::string_view activity) {
  const std::vector<const TimedTransform*> ranked = ranking(result, isa, measure);
  const auto median = [&](const TimedTransform* timed) { return (timed->timing.*measure.spread).median; };
  std::vector<std::string> tied;
  const TimedTransform* next = nullptr;
  for (const TimedTransform* timed : ranked) {
    const Standing place = standing(result, *timed, measure);
    if (place == Standing::kWithinNoise) tied.push_back(timed->name);
    if (place == Standing::kSlower && next == nullptr) next = timed;
  }
  std::string text =
      fmt::format("{} on {} is fastest with {}", activity, isa_name(isa), ranked.front()->name);
  if (!tied.empty()) {
    text +=
        fmt::format(", but {} {} within the noise", fmt::join(tied, ", "), tied.size() == 1 ? "is" : "are");
  }
  if (next != nullptr) {
    text += fmt::format("; {} takes {:.1f} % longer", next->name,
                        100 * (median(ranked.front()) / median(next) - 1));
  }
  return text + '.';
}

Table speed_table(const BenchResult& result) {
  Table table{{{"Transform", Column::kText}}};
  for (const SpeedMeasure& measure : kSpeedMeasures) table.columns.push_back({std::string(measure.title)});
  for (const TimedTransform& timed : result.transforms) {
    std::vector<std::string>& row = table.rows.emplace_back(1, row_name(result, timed));
    for (const SpeedMeasure& measure : kSpeedMeasures) {
      const Spread& spread = timed.timing.*measure.spread;
      row.push_back(fmt::format("{} {:>6} {}", fixed(spread.median, measure.decimals),
                                fmt::format("±{:.1f}%", spread.percent()),
                                standing_mark(standing(result, timed, measure))));
    }
  }
  return table;
}

Table stage_table(const BenchResult& result) {
  Table table{{{"Transform", Column::kText}}};
  for (const std::string_view stage : kStageNames) table.columns.push_back({std::string(stage)});
  for (const TimedTransform& timed : result.transforms) {
    std::vector<std::string>& row = table.rows.emplace_back(1, row_name(result, timed));
    for (int stage = 0; stage < kStageCount; ++stage) {
      row.push_back(fmt::format("{:4.0f} /{:3.0f}", 100 * timed.timing.encode_stages[stage],
                                100 * timed.timing.decode_stages[stage]));
    }
  }
  return table;
}

}  // namespace

Standing standing(const BenchResult& result, const TimedTransform& timed, const SpeedMeasure& measure) {
  const TimedTransform& fastest = *ranking(result, timed.isa, measure).front();
  if (&fastest == &timed) return Standing::kFastest;
  return within_noise(fastest.timing.*measure.spread, timed.timing.*measure.spread) ? Standing::kWithinNoise
                                                                                    : Standing::kSlower;
}

std::string_view standing_mark(Standing standing) {
  return standing == Standing::kFastest ? "*" : standing == Standing::kWithinNoise ? "≈" : " ";
}

std::string row_name(const BenchResult& result, const TimedTransform& timed) {
  const bool one_isa = result.transforms.front().isa == result.transforms.back().isa;
  return one_isa ? timed.name : fmt::format("{} on {}", timed.name, isa_name(timed.isa));
}

std::string bench_conditions(const BenchResult& result) {
  const EncodeOptions& options = result.options;
  return fmt::format(
      "{}, {:.2f} megapixels; quality {}, {}effort {}, {}{}; {}", result.images, result.megapixels,
      options.quality,
      options.subsampling ? "subsampling " + subsampling_name(*options.subsampling) + ", " : "",
      options.effort, result.restore ? "restoring, " : "", counted(options.execution.threads, "thread"),
      counted(result.transforms.front().timing.rounds, "round"));
}

std::vector<std::string> verdicts(const BenchResult& result) {
  std::vector<std::string> sentences;
  for (size_t i = 0; i < result.transforms.size();) {
    const Isa isa = result.transforms[i].isa;
    const size_t count = std::ranges::count(result.transforms, isa, &TimedTransform::isa);
    if (count > 1) {
      sentences.push_back(verdict(result, isa, kSpeedMeasures[2], "Encoding"));
      sentences.push_back(verdict(result, isa, kSpeedMeasures[3], "Decoding"));
    }
    i += count;
  }
  return sentences;
}

Table work_table(const BenchResult& result) {
  Table table{{{"Transform", Column::kText},
               {"Multiplications"},
               {"Additions"},
               {"Largest error"},
               {"Bytes"},
               {"PSNR"}}};
  for (const TimedTransform& timed : result.transforms) {
    if (timed.isa != result.transforms.front().isa) break;  // The others give the same figures.
    table.rows.push_back({timed.name, std::to_string(timed.counts.multiplications),
                          std::to_string(timed.counts.additions), fmt::format("{:.1e}", timed.max_error),
                          std::to_string(timed.timing.bytes), fixed(timed.timing.psnr, 3)});
  }
  return table;
}

std::string bench_text(const BenchResult& result) {
  std::string text =
      fmt::format("{}\n\n{}\n{}{}\n\nShare of the time in percent, encoding / decoding\n{}",
                  bench_conditions(result), table_text(work_table(result)), table_text(speed_table(result)),
                  kStandingKey, table_text(stage_table(result)));
  const std::vector<std::string> sentences = verdicts(result);
  return sentences.empty() ? text : fmt::format("{}\n{}\n", text, fmt::join(sentences, "\n"));
}

std::string bench_csv(const BenchResult& result) {
  Table table;
  for (const TimedTransform& timed : result.transforms) {
    table.columns.clear();
    std::vector<std::string>& row = table.rows.emplace_back();
    const auto add = [&](const std::string& title, const std::string& cell) {
      table.columns.push_back({title});
      row.push_back(cell);
    };
    add("name", timed.name);
    add("isa", std::string(isa_name(timed.isa)));
    add("multiplications", std::to_string(timed.counts.multiplications));
    add("additions", std::to_string(timed.counts.additions));
    add("max_error", fmt::format("{:.3e}", timed.max_error));
    add("bytes", std::to_string(timed.timing.bytes));
    add("psnr", fixed(timed.timing.psnr, 4));
    for (const SpeedMeasure& measure : kSpeedMeasures) {
      add(std::string(measure.field), fixed((timed.timing.*measure.spread).median, 3));
      add(fmt::format("{}_spread", measure.field), fixed((timed.timing.*measure.spread).percent(), 2));
    }
    for (int stage = 0; stage < kStageCount; ++stage) {
      add(fmt::format("encode_{}", kStageNames[stage]), fixed(timed.timing.encode_stages[stage], 4));
      add(fmt::format("decode_{}", kStageNames[stage]), fixed(timed.timing.decode_stages[stage], 4));
    }
  }
  return table_csv(table);
}

}  // namespace octile::app
