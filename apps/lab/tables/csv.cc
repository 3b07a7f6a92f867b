#include "apps/lab/tables/csv.h"

#include <algorithm>
#include <array>
#include <stdexcept>

#include "apps/base/bytes.h"
#include "apps/base/text.h"

namespace octile::app {
namespace {

/// Text that already looks guarded is guarded again, so that reading gives back what was written.
bool needs_guard(std::string_view text) {
  const size_t first = text.find_first_not_of("' ");
  return first != std::string_view::npos &&
         std::string_view("=+-@\t\r").find(text[first]) != std::string_view::npos;
}

std::string text_cell(const std::string& text) {
  std::string guarded = needs_guard(text) ? "'" + text : text;
  // Semicolons too, for spreadsheets that split at them.
  if (guarded.find_first_of(",;\"\t\r\n") == std::string::npos) return guarded;
  std::string quoted = "\"";
  for (const char c : guarded) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

void append_utf8(std::string& text, char32_t code) {
  constexpr std::array<uint8_t, 4> kLeads = {0x00, 0xC0, 0xE0, 0xF0};
  const int trailing = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text += static_cast<char>(kLeads[trailing] | code >> 6 * trailing);
  for (int i = trailing - 1; i >= 0; --i) text += static_cast<char>(0x80 | (code >> 6 * i & 0x3F));
}

std::string from_utf16(std::span<const uint8_t> bytes, bool big_endian) {
  const auto unit = [&](size_t at) -> char32_t {
    return big_endian ? bytes[at] << 8 | bytes[at + 1] : bytes[at + 1] << 8 | bytes[at];
  };
  std::string text;
  for (size_t at = 0; at + 1 < bytes.size(); at += 2) {
    char32_t code = unit(at);
    if ((code & 0xFC00) == 0xD800 && at + 3 < bytes.size() && (unit(at + 2) & 0xFC00) == 0xDC00) {
      at += 2;
      code = 0x10000 + ((code & 0x3FF) << 10 | (unit(at) & 0x3FF));
    }
    append_utf8(text, code);
  }
  return text;
}

/// Also without the no-break spaces that come with text pasted from a page.
std::string_view trimmed_cell(std::string_view cell) {
  constexpr std::string_view kNoBreakSpace = "\u00A0";
  for (cell = trimmed(cell); cell.starts_with(kNoBreakSpace);)
    cell = trimmed(cell.substr(kNoBreakSpace.size()));
  while (cell.ends_with(kNoBreakSpace)) cell = trimmed(cell.substr(0, cell.size() - kNoBreakSpace.size()));
  return cell;
}

class CsvParser {
 public:
  CsvParser(std::string_view text, char separator) : rest_(text), separator_(separator) {}

  bool at_end() const { return rest_.empty(); }

  CsvRow next_row() {
    CsvRow row{line_, {}};
    do {
      row.cells.push_back(next_cell());
    } while (skip(separator_));
    skip('\r');
    skip('\n');
    ++line_;
    return row;
  }

 private:
  bool skip(char c) {
    if (!rest_.starts_with(c)) return false;
    rest_.remove_prefix(1);
    return true;
  }

  std::string_view take_until(std::string_view stops) {
    const std::string_view taken = rest_.substr(0, rest_.find_first_of(stops));
    rest_.remove_prefix(taken.size());
    return taken;
  }

  /// From after the opening quote to after the closing one.
  std::string quoted_text() {
    std::string text;
    while (true) {
      text += take_until("\"");
      if (!skip('"')) throw std::runtime_error("line " + std::to_string(line_) + ": a quote is never closed");
      if (!skip('"')) break;
      text += '"';
    }
    line_ += std::ranges::count(text, '\n');
    return text;
  }

  std::string next_cell() {
    rest_.remove_prefix(std::min(rest_.find_first_not_of(' '), rest_.size()));
    std::string whole = skip('"') ? quoted_text() : "";
    whole += take_until(std::string{separator_, '\r', '\n'});
    const std::string_view cell = trimmed_cell(whole);
    return std::string(cell.starts_with('\'') && needs_guard(cell) ? cell.substr(1) : cell);
  }

  std::string_view rest_;
  char separator_;
  size_t line_ = 1;
};

}  // namespace

std::string table_csv(const Table& table) {
  std::string csv;
  const size_t columns = table.columns.size();
  const auto ending = [&](size_t i) { return i + 1 < columns ? ',' : '\n'; };
  for (size_t i = 0; i < columns; ++i) csv += text_cell(table.columns[i].title) + ending(i);
  for (const auto& row : table.rows) {
    for (size_t i = 0; i < columns; ++i) {
      csv += table.columns[i].content == Column::kText ? text_cell(row[i]) : row[i];
      csv += ending(i);
    }
  }
  return csv;
}

std::string decode_text(std::span<const uint8_t> bytes) {
  const std::string_view text = text_of(bytes);
  if (text.starts_with("\xEF\xBB\xBF")) return std::string(text.substr(3));
  if (text.starts_with("\xFF\xFE")) return from_utf16(bytes.subspan(2), /*big_endian=*/false);
  if (text.starts_with("\xFE\xFF")) return from_utf16(bytes.subspan(2), /*big_endian=*/true);
  // Without a mark, UTF-16 shows in the zero half of its first letter.
  if (bytes.size() >= 2 && (bytes[0] == 0) != (bytes[1] == 0)) return from_utf16(bytes, bytes[0] == 0);
  return std::string(text);
}

std::vector<CsvRow> parse_csv(std::string_view text, char separator) {
  std::vector<CsvRow> rows;
  for (CsvParser parser(text, separator); !parser.at_end();) {
    CsvRow row = parser.next_row();
    if (!std::ranges::all_of(row.cells, &std::string::empty)) rows.push_back(std::move(row));
  }
  return rows;
}

}  // namespace octile::app
