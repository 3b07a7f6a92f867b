#include <unistd.h>

#include <numeric>

#include "apps/base/bytes.h"
#include "apps/base/failure.h"
#include "apps/files/input_file.h"
#include "apps/files/output_file.h"
#include "apps/tests/program.h"

namespace octile::app {
namespace {

TEST(InputFile, AMappedFileThatShrinksGivesAnErrorNotASignal) {
  const Scratch scratch;
  constexpr size_t kSize = 1 << 20;
  scratch.put("large", std::string(kSize, 1));
  InputFile file(scratch.path("large"));
  const std::span<const uint8_t> bytes = file.take_rest();
  EXPECT_NO_THROW(file.check_unchanged());
  ASSERT_EQ(truncate(scratch.path("large").c_str(), kSize / 2), 0);
  EXPECT_EQ(std::accumulate(bytes.begin(), bytes.end(), size_t{0}), kSize / 2);
  EXPECT_THROW(file.check_unchanged(), FileError);
}

TEST(InputFile, StreamingGoesOnWhereTheMappingLeftOff) {
  const Scratch scratch;
  std::string content;
  for (int i = 0; i < 100'000; ++i) content += std::to_string(i);
  scratch.put("numbers", content);
  InputFile file(scratch.path("numbers"));
  std::string seen(text_of(file.take(1234)));
  EXPECT_TRUE(file.in_memory());
  file.stream();
  EXPECT_FALSE(file.in_memory());
  seen += text_of(file.take_rest());
  EXPECT_TRUE(seen == content);
}

TEST(InputFile, APartIsReadInAnyOrderUntilTheFileShrinks) {
  const Scratch scratch;
  scratch.put("large", "abc" + std::string(1 << 20, '-') + "xyz");
  InputFile file(scratch.path("large"));
  file.take(1);
  EXPECT_FALSE(file.take_part(2 << 20));
  const InputFile::PartReader read = file.take_part((1 << 20) + 4);
  EXPECT_EQ(file.next_byte(), 'z');
  Bytes bytes(3);
  read((1 << 20) + 1, bytes);
  EXPECT_EQ(text_of(bytes), "-xy");
  ASSERT_EQ(truncate(scratch.path("large").c_str(), 5), 0);
  read(0, bytes);
  EXPECT_EQ(text_of(bytes), "bc-");
  EXPECT_THROW(read(2, bytes), FileError);
}

TEST(InputFile, APipeGivesTheSameBytesInPiecesOfAnySize) {
  const Scratch scratch;
  std::string content;
  for (int i = 0; i < 60'000; ++i) content += std::to_string(i);
  scratch.put("numbers", content);
  FILE* pipe = popen(("cat '" + scratch.path("numbers") + "'").c_str(), "r");
  InputFile file("/dev/fd/" + std::to_string(fileno(pipe)));
  std::string seen(1, static_cast<char>(file.next_byte()));
  EXPECT_EQ(text_of(file.peek(3)), "123");
  for (const size_t count : {5, 70'000, 1, 65'000}) seen += text_of(file.take(count));
  seen += text_of(file.take_rest());
  EXPECT_TRUE(seen == content);
  EXPECT_EQ(file.next_byte(), -1);
  pclose(pipe);
}

TEST(OutputFile, AppearsOnlyWhenCommitted) {
  const Scratch scratch;
  scratch.put("old", "before");
  OutputFile(scratch.path("old")).write("abandoned");
  EXPECT_EQ(scratch.listing(), "old");
  OutputFile file(scratch.path("old"));
  file.write("after");
  EXPECT_EQ(scratch.get("old"), "before");
  file.commit();
  EXPECT_EQ(scratch.get("old"), "after");
}

TEST(OutputFile, DoesNotReplaceAFileThatAppearedMeanwhile) {
  const Scratch scratch;
  OutputFile file(scratch.path("new"), Overwrite::kNo);
  scratch.put("new", "theirs");
  EXPECT_THROW(file.commit(), FileError);
  EXPECT_EQ(scratch.get("new"), "theirs");
}

}  // namespace
}  // namespace octile::app
