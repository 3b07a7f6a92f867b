// Working in place on someone's only copy: what a replaced file keeps, and what is said of the rest.

#include <fcntl.h>

#include "apps/files/file_traits.h"
#include "apps/tests/conversion_fixture.h"

namespace octile::app {
namespace {

class Replacing : public Program {
 protected:
  /// As Linux stores it: the owner and user 33 may read and write, and the group and others nothing.
  static std::string access_list() {
    std::string list("\2\0\0\0", 4);
    for (const auto& [tag, rights] : {std::pair(1, 6), {2, 6}, {4, 0}, {16, 6}, {32, 0}}) {
      list += {static_cast<char>(tag), 0, static_cast<char>(rights), 0};
      list += tag == 2 ? std::string("\41\0\0\0", 4) : "\xFF\xFF\xFF\xFF";
    }
    return list;
  }

  bool tag(std::string_view name, const FileAttribute& attribute) const {
    Descriptor file;
    return file.adopt(open(path(name).c_str(), O_RDONLY)) && write_attribute(file.number(), attribute);
  }

  std::string attribute_of(std::string_view name, std::string_view attribute_name) const {
    for (const FileAttribute& attribute : read_attributes(path(name))) {
      if (attribute.name == attribute_name) return attribute.value.value_or("unreadable");
    }
    return "none";
  }

  static constexpr const char* kAccessList = "system.posix_acl_access";
};

TEST_F(Replacing, KeepsTagsAndTheAccessList) {
  put("a.jpg", jpeg());
  if (!tag("a.jpg", {"user.xdg.tags", "holiday"}) || !tag("a.jpg", {kAccessList, access_list()}))
    GTEST_SKIP();
  const Outcome outcome = run({"edit", "a.jpg", "--rotate", "90", "--force"});
  EXPECT_EQ(outcome.err, "");
  EXPECT_EQ(header_of("a.jpg").width, 64);
  EXPECT_EQ(attribute_of("a.jpg", "user.xdg.tags"), "holiday");
  EXPECT_EQ(attribute_of("a.jpg", kAccessList), access_list());

  // The mode alone would give the group the rights of user 33.
  EXPECT_TRUE(ended(run({"decode", "a.jpg", "--preserve"}), 0));
  EXPECT_EQ(attribute_of("a.png", kAccessList), access_list());
}

TEST_F(Replacing, GainsNoAccessListFromTheFolder) {
  put("shared/a.jpg", jpeg());
  if (!tag("shared", {"system.posix_acl_default", access_list()})) GTEST_SKIP();
  EXPECT_TRUE(ended(run({"edit", "shared/a.jpg", "--gray", "--force"}), 0));
  EXPECT_EQ(attribute_of("shared/a.jpg", kAccessList), "none");
}

TEST_F(Replacing, NamesAnAttributeThatIsLost) {
  put("a", "");
  std::optional<FileTraits> old = FileTraits::of(path("a"));
  if (!old) FAIL();
  old->attributes = {{"user.secret", std::nullopt}};
  Descriptor file;
  ASSERT_TRUE(file.adopt(open(path("a").c_str(), O_WRONLY)));
  EXPECT_EQ(take_over_traits(file.number(), old, std::nullopt),
            std::vector<std::string>{"the extended attribute user.secret could not be kept"});
}

TEST_F(Replacing, PreserveGivesTheInputsTimesAndMode) {
  for (const char* arguments : {"encode a.jpg -o b", "decode a.jpg -o b --format pnm",
                                "optimize - -o b < a.jpg", "edit a.jpg --gray --force && mv a.jpg b"}) {
    put("a.jpg", jpeg({.effort = 0}));
    const std::string command = arguments;
    const Outcome outcome = shell(
        "rm -f b; chmod 604 a.jpg; touch -a -d @5 a.jpg; touch -m -d @1000000000.25 a.jpg\n"
        "$octile " +
        std::string(command).insert(command.find(' '), " --quiet --preserve") + "; stat -c '%a %X %.2Y' b");
    EXPECT_EQ(outcome.out, "604 5 1000000000.25\n") << arguments;
  }
  EXPECT_TRUE(ended(shell("$octile encode b -o c && test c -nt b"), 0));
}

TEST_F(Replacing, NamesThePartingOfAHardLink) {
  put("a.jpg", jpeg());
  EXPECT_TRUE(ended(shell("ln a.jpg twin.jpg; $octile edit a.jpg --gray --force"), 0, "hard links"));
  EXPECT_TRUE(get("twin.jpg") == jpeg());
}

TEST_F(Replacing, AFileThatIsReachedTwiceIsDoneOnce) {
  put("in/b.jpg", jpeg());
  const Outcome outcome =
      shell("ln -s b.jpg in/a.jpg; $octile edit in in/b.jpg --rotate 90 --force --json && test -L in/a.jpg");
  EXPECT_TRUE(ended(outcome, 0));
  for (const char* field : {R"("input": "in/b.jpg")", R"("written": 1)"})
    EXPECT_TRUE(contains(outcome.out, field));
  EXPECT_EQ(header_of("in/b.jpg").width, 64);
  EXPECT_TRUE(contains(run({"decode", "in"}).out, "2 files written"));
}

TEST_F(Replacing, APictureThatIsPassedOverIsNamed) {
  put("in/really-png.JPG", png());
  put("in/plain.png", png());
  put("in/empty.jpg", "");
  put("in/notes.txt", "no picture");
  const Outcome outcome = shell("ln -s gone in/link.jpg; $octile optimize in --force --json");
  for (const char* words :
       {"warning: in/really-png.JPG: passed over: this is a PNG image", "note: in/plain.png",
        "in/empty.jpg: passed over: this is an empty file", "a link to nothing"})
    EXPECT_TRUE(ended(outcome, 0, words));
  EXPECT_TRUE(contains(outcome.out, "\"in/really-png.JPG\""));
  EXPECT_FALSE(contains(outcome.out + outcome.err, "notes.txt"));
}

}  // namespace
}  // namespace octile::app
