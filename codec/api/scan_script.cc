// Reads the scan scripts of cjpeg and jpegtran.

#include <algorithm>
#include <string>

#include "codec/scans/script_check.h"
#include "octile/encode.h"

namespace octile {
namespace {

class ScanScriptReader {
 public:
  explicit ScanScriptReader(std::string_view text) : text_(text) {
    if (text_.starts_with("\xEF\xBB\xBF")) text_.remove_prefix(3);  // The byte order mark of UTF-8
  }

  /// Skips spaces and comments, and says whether anything else is left.
  bool has_more() {
    for (; !text_.empty(); text_.remove_prefix(1)) {
      if (text_[0] == '#') text_.remove_prefix(std::min(text_.find('\n'), text_.size()));
      if (text_.empty() || kSpaces.find(text_[0]) == std::string_view::npos) break;
      if (text_[0] == '\n') ++line_;
    }
    return !text_.empty();
  }

  Scan read_scan() {
    scan_line_ = line_;
    Scan scan;
    scan.components = read_numbers();
    if (take(':')) {
      const std::vector<int> numbers = read_numbers();
      if (numbers.size() != 4) {
        refuse_scan("the colon must be followed by four numbers (Ss, Se, Ah and Al) and a semicolon");
      }
      scan.first = numbers[0];
      scan.last = numbers[1];
      scan.previous_bit = numbers[2];
      scan.low_bit = numbers[3];
    }
    if (has_more() && !take(';')) refuse_at(line_, "a scan has only one colon, and ends with a semicolon");
    return scan;
  }

  /// Throws the Error for the scan that was read last.
  [[noreturn]] void refuse_scan(const std::string& cause) const { refuse_at(scan_line_, cause); }

 private:
  static constexpr std::string_view kSpaces = " \t\r\n\v\f";
  /// One of these may stand between two numbers.
  static constexpr std::string_view kSeparators = "!\"$%&'()*+,-./<=>?@[\\]^_`{|}~";

  [[noreturn]] static void refuse_at(int line, const std::string& cause) {
    throw Error(ErrorKind::kInvalid, "line " + std::to_string(line) + ": " + cause);
  }

  bool take(char wanted) {
    if (!has_more() || text_[0] != wanted) return false;
    text_.remove_prefix(1);
    return true;
  }

  bool is_at_digit() const { return !text_.empty() && text_[0] >= '0' && text_[0] <= '9'; }

  int read_number() {
    if (!has_more()) refuse_scan("the script ends where a number should be");
    if (!is_at_digit()) {
      const bool printable = text_[0] > ' ' && text_[0] <= '~';
      refuse_at(line_, (printable ? std::string{'\'', text_[0], '\''} : "something else") +
                           " stands where a number should be");
    }
    int number = 0;
    for (; is_at_digit(); text_.remove_prefix(1)) {
      number = 10 * number + (text_[0] - '0');
      if (number > 63) refuse_at(line_, "no number in a scan script can be over 63");
    }
    return number;
  }

  /// Up to a colon, a semicolon or the end.
  std::vector<int> read_numbers() {
    std::vector<int> numbers = {read_number()};
    while (has_more() && text_[0] != ':' && text_[0] != ';') {
      if (kSeparators.find(text_[0]) != std::string_view::npos) text_.remove_prefix(1);
      numbers.push_back(read_number());
    }
    return numbers;
  }

  std::string_view text_;
  int line_ = 1;
  int scan_line_ = 1;
};

}  // namespace

std::vector<Scan> parse_scans(std::string_view script, int components) {
  if (components < 1 || components > codec::kMaxComponents)
    throw Error(ErrorKind::kInvalid, "a picture has from 1 to 4 components");
  ScanScriptReader reader(script);
  codec::ScriptChecker checker(components);
  std::vector<Scan> scans;
  while (reader.has_more()) {
    scans.push_back(reader.read_scan());
    if (const std::string fault = checker.add(scans.back()); !fault.empty()) reader.refuse_scan(fault);
  }
  if (scans.empty()) throw Error(ErrorKind::kInvalid, "the script has no scans");
  return scans;
}

}  // namespace octile
