#include "apps/tests/program.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>

#include "apps/base/text.h"

extern "C" char** environ;  // POSIX declares it in no header.

namespace octile::app {

Outcome ProgramTest::run(const std::vector<std::string>& arguments) const {
  std::string script = "exec $octile";
  for (const std::string& argument : arguments) script.append(" ").append(shell_word(argument));
  return shell(script);
}

pid_t ProgramTest::start(const std::string& script) const {
  // A link's path is free of the spaces that the build folder's may have.
  const std::string link = captured_.path("octile");
  if (symlink(OCTILE_PROGRAM, link.c_str()) != 0 && errno != EEXIST)
    throw std::runtime_error("cannot create " + link);
  const std::string whole = "set -o pipefail; octile=" + shell_word(OCTILE_EMULATOR " " + link) + "; cd " +
                            shell_word(path()) + " || exit; " + script;

  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  constexpr int kAfresh = O_WRONLY | O_CREAT | O_TRUNC;
  posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, captured_.path("out").c_str(), kAfresh, 0600);
  posix_spawn_file_actions_addopen(&files, STDERR_FILENO, captured_.path("err").c_str(), kAfresh, 0600);

  posix_spawnattr_t attributes;  // Whatever signals the tests' own parent ignores, the script does not.
  posix_spawnattr_init(&attributes);
  sigset_t all;
  sigfillset(&all);
  posix_spawnattr_setsigdefault(&attributes, &all);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGDEF);

  const char* const words[] = {"bash", "-c", whole.c_str(), nullptr};
  pid_t process = 0;
  const int error = posix_spawnp(&process, "bash", &files, &attributes, const_cast<char**>(words), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&files);
  if (error != 0) throw std::runtime_error("cannot start bash");
  return process;
}

Outcome ProgramTest::finish(pid_t process) const {
  int status = 0;
  if (waitpid(process, &status, 0) != process) throw std::runtime_error("cannot wait for bash");
  Outcome outcome = {WIFSIGNALED(status) ? -WTERMSIG(status) : WEXITSTATUS(status), captured_.get("out"),
                     captured_.get("err")};
  // A sanitizer's exit status could pass for the program's own.
  EXPECT_FALSE(contains(outcome.err, "Sanitizer") || contains(outcome.err, "runtime error:")) << outcome.err;
  return outcome;
}

testing::AssertionResult contains(std::string_view text, std::string_view part) {
  return testing::AssertionResult(text.find(part) != std::string_view::npos)
         << "looked for '" << part << "' in: " << text;
}

testing::AssertionResult ended(const Outcome& outcome, int status, std::string_view words) {
  if (outcome.status != status)
    return testing::AssertionFailure() << "status " << outcome.status << ": " << outcome.err;
  return contains(outcome.err, words);
}

}  // namespace octile::app
