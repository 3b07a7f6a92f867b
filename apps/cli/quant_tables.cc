#include "apps/cli/quant_tables.h"

#include <fmt/format.h>

#include <algorithm>

#include "apps/base/bytes.h"
#include "apps/base/text.h"
#include "apps/cli/text_file.h"
#include "notation/values.h"

namespace octile::app {
namespace {

constexpr std::string_view kStepSeparators = " \t\v\f,;|{}[]()\"'";

bool starts_as_number(std::string_view word) {
  if (word.size() > 1 && (word[0] == '-' || word[0] == '+')) word.remove_prefix(1);
  return word[0] >= '0' && word[0] <= '9';
}

/// The words of a line that stand for steps: none of a comment or a title, nor a label such as "luma:" or
/// "q[64] =".
std::vector<std::string_view> step_words(std::string_view line) {
  line = line.substr(0, std::min(line.find('#'), line.find("//")));
  line.remove_prefix(line.find_last_of(":=") + 1);
  std::vector<std::string_view> words = split_words(line, kStepSeparators);
  // A title such as "Table 1" has few numbers. A line with more is a row, and a word in it is a mistake to
  // report.
  const size_t numbers = std::count_if(words.begin(), words.end(), starts_as_number);
  const bool is_title = !words.empty() && !starts_as_number(words[0]) && 2 * numbers <= words.size();
  if (is_title) words.clear();
  return words;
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
    } catch (const Error& error) {
      throw Error(error.kind(), fmt::format("line {}: {}", line_number, error.what()));
    }
  }
  return tables_of(steps);
}

}  // namespace octile::app
