#include "apps/lab/system/process.h"

#include <gtest/gtest.h>

#include "apps/base/failure.h"

namespace octile::app {
namespace {

using Words = std::vector<std::string>;

TEST(SplitCommand, HeedsQuotesAndBackslashes) {
  EXPECT_EQ(split_command(R"( a  'b "c' "d \" \e"f '' g\ h $i;* )"),
            (Words{"a", "b \"c", R"(d " \ef)", "", "g h", "$i;*"}));
  EXPECT_THROW(split_command("a 'b"), UsageError);
  EXPECT_THROW(split_command(" "), UsageError);
}

TEST(RunProcess, PassesWordsUntouched) {
  const Bytes out = run_process({"printf", "%s|", "$HOME", "a b", "*"});
  EXPECT_EQ(std::string(out.begin(), out.end()), "$HOME|a b|*|");
}

TEST(RunProcess, SaysWhyItFailed) {
  EXPECT_THROW(run_process({"/no/such/program"}), MissingProgram);
  try {
    run_process({"sh", "-c", "echo out of ink >&2; exit 7"});
    FAIL();
  } catch (const std::runtime_error& failure) {
    EXPECT_STREQ(failure.what(), "sh ended with status 7: out of ink");
  }
}

}  // namespace
}  // namespace octile::app
