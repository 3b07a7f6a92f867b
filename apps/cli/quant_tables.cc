#include "apps/cli/quant_tables.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "apps/base/bytes.h"
#include "apps/base/text.h"
#include "apps/cli/text_file.h"
#include "apps/cli/values.h"

namespace octile::app {
namespace {

constexpr std::string_view kStepSeparators = " \t\v\f,;|{}[]()\"'";

std::vector<std::string_view> words_of(std::string_view line) {
  std::vector<std::string_view> words;
  for (size_t start = line.find_first_not_of(kStepSeparators); start != std::string_view::npos;) {
    const size_t end = line.find_first_of(kStepSeparators, start);
    words.push_back(line.substr(start, end - start));
    start = line.find_first_not_of(kStepSeparators, end);
  }
  return words;
}

bool starts_as_number(std::string_view word) {
  if (word.size() > 1 && (word[0] == '-' || word[0] == '+')) word.remove_prefix(1);
  return word[0] >= '0' && word[0] <= '9';
}

/// The words of a line that stand for steps: none of a comment or a title, nor a label such as "luma:" or
/// "q[64] =".
std::vector<std::string_view> step_words(std::string_view line) {
  line = line.substr(0, std::min(line.find('#'), line.find("//")));
  line.remove_prefix(line.find_last_of(":=") + 1);
  std::vector<std::string_view> words = words_of(line);
  // A title such as "Table 1" has few numbers. A line with more is a row, and a word in it is a mistake to
  // report.
  const size_t numbers = std::count_if(words.begin(), words.end(), starts_as_number);
  const bool is_title = !words.empty() && !starts_as_number(words[0]) && 2 * numbers <= words.size();
  if (is_title) words.clear();
  return words;
}

/// Spreadsheets write 16 as "16.0", and NumPy and MATLAB as "1.6e+01".
int parse_step(std::string_view word) {
  constexpr int kLargestStep = 32767;
  double value = 0;
  const char* const end = word.data() + word.size();
  const bool is_step = std::from_chars(word.data(), end, value).ptr == end && value >= 1 &&
                       value <= kLargestStep && value == std::floor(value);
  return is_step ? static_cast<int>(value) : parse_integer(word.substr(0, 40), 1, kLargestStep);
}

}  // namespace

std::vector<QuantTable> parse_quant_tables(std::span<const uint8_t> file) {
  const std::string text = plain_text(text_of(file));
  std::vector<uint16_t> steps;
  size_t line_number = 0;
  for (const std::string_view line : split(text, '\n')) {
    ++line_number;
    try {
      for (const std::string_view word : step_words(line)) steps.push_back(parse_step(word));
    } catch (const UsageError& error) {
      throw UsageError(fmt::format("line {}: {}", line_number, error.what()));
    }
  }
  if (steps.size() != 64 && steps.size() != 128 && steps.size() != 192) {
    throw UsageError(fmt::format("it holds {}, but one to three tables of 64 are needed",
                                 counted(steps.size(), "number")));
  }
  std::vector<QuantTable> tables(steps.size() / 64);
  for (size_t i = 0; i < steps.size(); ++i) tables[i / 64][i % 64] = steps[i];
  return tables;
}

}  // namespace octile::app
