#pragma once

#include <gtest/gtest.h>
#include <sys/types.h>

#include "apps/tests/scratch.h"

namespace octile::app {

struct Outcome {
  int status = 0;  ///< Minus the signal's number, if one ended the process
  std::string out;
  std::string err;
};

/// For tests that run the real program. It runs in the scratch folder, with nothing on standard input.
class ProgramTest : public testing::Test, public Scratch {
 protected:
  /// Runs the program with these arguments.
  Outcome run(const std::vector<std::string>& arguments) const;

  /// Runs a script in bash, where $octile is the program. A pipeline fails if any part of it does.
  Outcome shell(const std::string& script) const { return finish(start(script)); }

  /// For the tests that need another program as their judge.
  bool lacks(const std::string& program) const { return shell("command -v " + program).status != 0; }

  /// shell() in two steps, for one script at a time.
  pid_t start(const std::string& script) const;
  Outcome finish(pid_t process) const;

 private:
  Scratch captured_;
};

testing::AssertionResult contains(std::string_view text, std::string_view part);

/// Whether the program ended with `status` and had `words` in its messages.
testing::AssertionResult ended(const Outcome& outcome, int status, std::string_view words = "");

}  // namespace octile::app
