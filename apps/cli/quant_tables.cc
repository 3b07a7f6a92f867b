#include "apps/cli/quant_tables.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "apps/base/bytes.h"
#include "apps/base/text.h"
#include "apps/cli/values.h"

namespace octile::app {
namespace {

constexpr std::string_view kStepSeparators = " \t\v\f,;|{}[]()\"'";

/// Digits are the same bytes in UTF-8 and in every code page, so only UTF-16 needs converting.
std::string without_encoding_marks(std::string_view file) {
  if (file.starts_with("\xEF\xBB\xBF")) return std::string(file.substr(3));
  const bool marked = file.starts_with("\xFF\xFE") || file.starts_with("\xFE\xFF");
  if (!marked && (file.size() < 2 || (file[0] != 0 && file[1] != 0))) return std::string(file);
  const size_t low = file[0] == '\xFE' || file[0] == 0 ? 1 : 0;
  std::string narrow;
  for (size_t i = marked ? 2 : 0; i + 1 < file.size(); i += 2)
    narrow += file[i + 1 - low] == 0 ? file[i + low] : '?';
  return narrow;
}

void replace_all(std::string& text, std::string_view from, std::string_view to) {
  std::string replaced;
  size_t start = 0;
  for (size_t at = text.find(from); at != std::string::npos; at = text.find(from, start)) {
    replaced.append(text, start, at - start).append(to);
    start = at + from.size();
  }
  text = replaced.append(text, start);
}

/// With "\n" for every line's end, " " for no-break spaces, and the inside of /* comments */ blanked.
std::string plain_text(std::string_view file) {
  std::string text = without_encoding_marks(file);
  for (const std::string_view line_end : {"\r\n", "\r"}) replace_all(text, line_end, "\n");
  for (const std::string_view blank : {"\xC2\xA0", "\xE2\x80\xAF", "\xA0", "\x1A"})
    replace_all(text, blank, " ");
  for (size_t start = text.find("/*"); start != std::string::npos; start = text.find("/*", start)) {
    const size_t end = std::min(text.find("*/", start + 2), text.size() - 2) + 2;
    std::replace_if(
        text.begin() + start, text.begin() + end, [](char c) { return c != '\n'; }, ' ');
  }
  return text;
}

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
