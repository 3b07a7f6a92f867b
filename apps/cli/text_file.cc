#include "apps/cli/text_file.h"

#include <algorithm>

#include "apps/base/bytes.h"
#include "apps/base/failure.h"
#include "apps/files/input_file.h"

namespace octile::app {
namespace {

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

}  // namespace

std::string plain_text(std::string_view file) {
  std::string text = without_encoding_marks(file);
  for (const std::string_view line_end : {"\r\n", "\r"}) replace_all(text, line_end, "\n");
  for (const std::string_view blank : {"\xC2\xA0", "\xE2\x80\xAF", "\xA0", "\x1A"})
    replace_all(text, blank, " ");
  replace_all(text, "\xE2\x80\x93", "-");  // Word processors turn a hyphen between numbers into a dash.
  for (size_t start = text.find("/*"); start != std::string::npos; start = text.find("/*", start)) {
    const size_t end = std::min(text.find("*/", start + 2), text.size() - 2) + 2;
    std::replace_if(
        text.begin() + start, text.begin() + end, [](char c) { return c != '\n'; }, ' ');
  }
  return text;
}

std::string read_small_file(const std::string& path) {
  constexpr size_t kMostBytes = 1 << 20;
  InputFile file(path);
  const std::string_view content = text_of(file.take(kMostBytes));
  if (content.size() == kMostBytes) throw FileError(input_name(path), "too large for this option: over 1 MB");
  return std::string(content);
}

}  // namespace octile::app
