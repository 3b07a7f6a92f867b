#include "apps/lab/report/algorithm_report.h"

#include <fmt/format.h>

#include <bit>

#include "apps/lab/tables/table.h"
#include "apps/threads/parallel.h"
#include "transform/analysis/word_length.h"

namespace octile::app {
namespace {

using transform::DistributedDct;

std::string error_text(double error) { return fmt::format("{:.1e}", error); }

std::string counts_text(const AlgorithmSurvey& survey) {
  const int n = survey.size;
  Table table{{{"Transform", Column::kText},
               {"Line ×"},
               {"Line +"},
               {"Block ×"},
               {"Block +"},
               {"Largest error"},
               {"RMS error"}}};
  for (const AlgorithmFigures& figures : survey.algorithms) {
    const auto& line = figures.line;
    table.rows.push_back(
        {std::string(figures.algorithm->name), line ? std::to_string(line->multiplications) : "",
         line ? std::to_string(line->additions) : "", std::to_string(figures.block.multiplications),
         std::to_string(figures.block.additions), error_text(figures.accuracy.max_error),
         error_text(figures.accuracy.rms_error)});
  }
  return fmt::format(
      "{0} DCT: multiplications (×) and additions (+) for a line of {1} and a block of {1}×{1}\n{2}"
      "Errors are of 32-bit floats against the definition, on {3} of samples within ±128.\n",
      survey.direction == transform::Direction::kForward ? "Forward" : "Inverse", n, table_text(table),
      n <= transform::kLargestMeasuredBlock ? "blocks" : "lines");
}

std::string word_lengths_text(const AlgorithmSurvey& survey) {
  if (survey.word_lengths.empty()) return "";
  Table table{{{"Word bits"}, {"Table words"}, {"Table bits"}, {"Largest error"}, {"RMS error"}}};
  for (const WordLengthFigures& figures : survey.word_lengths) {
    table.rows.push_back({std::to_string(figures.word_bits), fmt::format("2 × {}", figures.table_words),
                          std::to_string(figures.table_bits()), error_text(figures.accuracy.max_error),
                          error_text(figures.accuracy.rms_error)});
  }
  return fmt::format("\nChan and Siu's convolver in distributed arithmetic, for a line of {}\n{}",
                     survey.size, table_text(table));
}

std::string sources_text(const AlgorithmSurvey& survey) {
  std::string text;
  for (const transform::Algorithm* algorithm : transform::algorithms()) {
    text += fmt::format("{:<18}{}{}\n", algorithm->name, algorithm->title,
                        algorithm->is_yardstick ? " (a yardstick)" : "");
    if (!algorithm->citation.empty()) text += fmt::format("{:18}{}\n", "", algorithm->citation);
    text += fmt::format("{:18}Lengths: {}{}\n", "", algorithm->lengths,
                        algorithm->has_length(survey.size) ? "" : fmt::format("; not {}", survey.size));
  }
  return text;
}

}  // namespace

AlgorithmSurvey survey_algorithms(int size, transform::Direction direction, int threads) {
  AlgorithmSurvey survey{size, direction, {}, {}};
  for (const transform::Algorithm* algorithm : transform::algorithms()) {
    if (algorithm->is_other_form && std::has_single_bit(static_cast<unsigned>(size))) continue;
    if (algorithm->has_length(size)) survey.algorithms.emplace_back().algorithm = algorithm;
  }
  parallel_for(survey.algorithms.size(), threads, [&](size_t i) {
    AlgorithmFigures& figures = survey.algorithms[i];
    figures.line = line_counts(*figures.algorithm, size, direction);
    figures.block = block_counts(*figures.algorithm, size, direction);
    figures.accuracy = float_accuracy(*figures.algorithm, size, direction);
  });
  if (size < DistributedDct::kMinLength || size > DistributedDct::kMaxLength) return survey;
  for (int bits = DistributedDct::kMinWordBits; bits <= DistributedDct::kMaxWordBits; bits += 4) {
    const DistributedDct model(size, bits);
    survey.word_lengths.push_back({bits, model.table_words(), fixed_point_accuracy(model, direction)});
  }
  return survey;
}

std::string survey_text(const AlgorithmSurvey& survey) {
  return sources_text(survey) + '\n' + counts_text(survey) + word_lengths_text(survey);
}

}  // namespace octile::app
