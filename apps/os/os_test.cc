// These tests are built twice: with the system's own calls, and with the POSIX fallbacks.

#include <fcntl.h>
#include <gtest/gtest.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <fstream>
#include <numeric>
#include <vector>

#include "apps/os/attributes.h"
#include "apps/os/descriptor.h"
#include "apps/os/heap.h"
#include "apps/os/machine.h"
#include "apps/os/mapping.h"
#include "apps/os/paths.h"
#include "apps/os/platform.h"

namespace octile::app {
namespace {

namespace fs = std::filesystem;

class Os : public testing::Test {
 protected:
  void SetUp() override {
    std::string name = fs::temp_directory_path() / "octile-os-XXXXXX";
    ASSERT_NE(mkdtemp(name.data()), nullptr);
    folder = name;
  }
  void TearDown() override { fs::remove_all(folder); }

  std::string put(const char* name, const std::string& content) const {
    std::ofstream(folder / name) << content;
    return folder / name;
  }

  fs::path folder;
};

TEST_F(Os, RenamingReplacesNeitherAFileNorADanglingLink) {
  const std::string from = put("from", "ours");
  const std::string taken = put("taken", "their own");
  fs::create_symlink("nowhere", folder / "link");
  EXPECT_EQ(rename_without_replacing(from.c_str(), taken.c_str()), EEXIST);
  EXPECT_EQ(rename_without_replacing(from.c_str(), (folder / "link").c_str()), EEXIST);
  EXPECT_EQ(fs::file_size(taken), 9);
  EXPECT_EQ(rename_without_replacing(from.c_str(), (folder / "free").c_str()), 0);
  EXPECT_EQ(fs::file_size(folder / "free"), 4);
  EXPECT_FALSE(fs::exists(from));
  EXPECT_EQ(rename_without_replacing(from.c_str(), (folder / "other").c_str()), ENOENT);
}

TEST_F(Os, AttributesAreReadAsTheyWereWrittenOrAreAbsent) {
  const std::string path = put("tagged", "");
  Descriptor file;
  ASSERT_TRUE(file.adopt(open(path.c_str(), O_WRONLY)));
  const std::string value("a\0b", 3);
  const bool written = write_attribute(file.number(), {"user.tag", value});
  const std::vector<FileAttribute> found = read_attributes(path);
  EXPECT_EQ(written, std::any_of(found.begin(), found.end(), [&](const FileAttribute& attribute) {
              return attribute.name == "user.tag" && attribute.value == value && !attribute.is_access_list();
            }));
  EXPECT_FALSE(write_attribute(file.number(), {"user.unread", std::nullopt}));
  EXPECT_EQ(flush_to_disk(file.number()), 0);
  EXPECT_EQ(flush_to_disk(-1), EBADF);
}

TEST_F(Os, KnowsTheFolderOfDescriptors) {
  EXPECT_TRUE(holds_descriptor_links("/dev/fd"));
  EXPECT_FALSE(holds_descriptor_links(folder));
}

TEST_F(Os, AMappingStaysReadableWhenReleasedOrCutShort) {
  constexpr size_t kSize = 5 << 20;
  const std::string path = put("large", std::string(kSize, 1));
  Descriptor file;
  ASSERT_TRUE(file.adopt(open(path.c_str(), O_RDONLY)));
  const std::unique_ptr<Mapping> mapping = Mapping::map(file.number(), kSize);
  mapping->release_before(&mapping->bytes().back());
  EXPECT_EQ(mapping->bytes().front(), 1);
  EXPECT_FALSE(mapping->shrank());
  fs::resize_file(path, kSize / 5);
  EXPECT_EQ(mapping->bytes().back(), 0);
  EXPECT_TRUE(mapping->shrank());
}

TEST_F(Os, AWidenedPipeCarriesItsBytes) {
  std::array<int, 2> ends{};
  ASSERT_EQ(pipe(ends.data()), 0);
  widen_pipe(ends[1]);
  const std::array<uint8_t, 3> sent = {1, 2, 3};
  std::array<uint8_t, 3> received{};
  EXPECT_EQ(write_fully(ends[1], sent), 0);
  EXPECT_EQ(read_patiently(ends[0], received), 3);
  EXPECT_EQ(received, sent);
  for (const int end : ends) close(end);
}

TEST_F(Os, APreparedHeapServesLargeBlocks) {
  prepare_heap();
  share_heap_among_threads();
  const std::vector<uint64_t> block(1 << 19, 3);
  EXPECT_EQ(std::accumulate(block.begin(), block.end(), uint64_t{0}), 3 << 19);
}

TEST_F(Os, DescribesTheMachine) {
  EXPECT_GE(usable_cores(), 1);
  EXPECT_LE(usable_cores(), sysconf(_SC_NPROCESSORS_CONF));
  EXPECT_EQ(processor_name().find("model name"), std::string::npos);
  if (OCTILE_LINUX && isatty(STDERR_FILENO) == 1) return;
  setenv("COLUMNS", "57", 1);
  EXPECT_EQ(terminal_columns(), 57);
  setenv("COLUMNS", "wide", 1);
  EXPECT_EQ(terminal_columns(), 80);
}

}  // namespace
}  // namespace octile::app
