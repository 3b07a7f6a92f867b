#include "apps/cli/quant_tables.h"

#include <numeric>

#include "apps/base/bytes.h"
#include "apps/tests/program.h"
#include "octile/error.h"

namespace octile::app {
namespace {

/// The numbers 1 to 64 in eight rows.
std::string typed_table(const std::string& between, const std::string& row_end) {
  std::string text;
  for (int step = 1; step <= 64; ++step) text += std::to_string(step) + (step % 8 == 0 ? row_end : between);
  return text;
}

std::string as_utf16(std::string_view ascii, bool big_endian) {
  std::string wide = big_endian ? "\xFE\xFF" : "\xFF\xFE";
  for (const char c : ascii) wide += big_endian ? std::string{0, c} : std::string{c, 0};
  return wide;
}

std::string complaint_about(const std::string& text) {
  try {
    parse_quant_tables(bytes_of(text));
  } catch (const Error& error) {
    return error.what();
  }
  return "";
}

TEST(QuantTables, AreReadAsPeopleTypeThem) {
  QuantTable expected;
  std::iota(expected.begin(), expected.end(), 1);
  const std::string plain = typed_table(" ", "\n");
  for (const std::string& text :
       {plain, "# luma 1\n" + typed_table("\t", " # 8 more\r\n"), typed_table(";", ";;\r"),
        "\xEF\xBB\xBF" + typed_table(",", "\n\n"), as_utf16(plain, false), as_utf16(plain, true),
        "Table 0\n" + plain, "Table K.1 - Luminance\n" + plain, "luma: " + typed_table(" ", " "),
        typed_table(".0,", ".0\n"), typed_table("0.000e-01 ", "E+00\n"), typed_table("\xC2\xA0", "\n"),
        "\"" + typed_table("\",\"", "\"\n\""), "[[" + typed_table(", ", "],\n["),
        "/* 2\n3 */ static const int q[64] = {\n" + typed_table(", ", ", // 8\n") + "};"}) {
    EXPECT_TRUE(parse_quant_tables(bytes_of(text)) == std::vector{expected}) << text;
  }
  EXPECT_EQ(parse_quant_tables(bytes_of(plain + "Chroma\n" + plain + plain)).size(), 3);
}

TEST(QuantTables, SlipsAreNamed) {
  const std::string plain = typed_table(" ", "\n");
  EXPECT_TRUE(contains(complaint_about(""), "numbers, not 0"));
  EXPECT_TRUE(contains(complaint_about(plain + "1"), "not 65"));
  EXPECT_TRUE(contains(complaint_about(plain + plain + plain + plain), "not 256"));
  EXPECT_TRUE(contains(complaint_about("\nl6 11 10\n" + plain), "line 2: 'l6'"));
  for (const std::string step : {"0", "-3", "1.5", "32768", "1O", "1e-1", "1e9"}) {
    EXPECT_TRUE(contains(complaint_about(plain + step), "line 9: '" + step + "'"));
  }
}

}  // namespace
}  // namespace octile::app
