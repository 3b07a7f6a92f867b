#include "apps/base/text.h"

#include <gtest/gtest.h>

namespace octile::app {
namespace {

TEST(Text, ControlsAndBrokenUtf8AreSpelledOut) {
  EXPECT_EQ(printable("caf\xC3\xA9 \xE5\x86\x99 \xF0\x9F\x93\xB7"),
            "caf\xC3\xA9 \xE5\x86\x99 \xF0\x9F\x93\xB7");
  EXPECT_EQ(printable("a\x1B[2J\n\x7F"), "a\\x1b[2J\\x0a\\x7f");
  EXPECT_EQ(printable("\xC2\x9B \xE9 \xC0\x80 \xED\xA0\x80 \xE5\x86"),
            "\\xc2\\x9b \\xe9 \\xc0\\x80 \\xed\\xa0\\x80 \\xe5\\x86");
}

TEST(Text, ShellWords) {
  EXPECT_EQ(shell_word("out/a-1.jpg"), "out/a-1.jpg");
  EXPECT_EQ(shell_word("it's $HOME"), "'it'\\''s $HOME'");
  EXPECT_EQ(shell_word(""), "''");
}

TEST(Text, SizesHaveThreeDigits) {
  EXPECT_EQ(readable_size(999), "999 bytes");
  EXPECT_EQ(readable_size(45'120), "45.1 kB");
  EXPECT_EQ(readable_size(999'600), "1.00 MB");
}

}  // namespace
}  // namespace octile::app
