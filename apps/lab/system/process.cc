#include "apps/lab/system/process.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <system_error>

#include "apps/base/failure.h"
#include "apps/base/text.h"
#include "apps/files/input_file.h"
#include "apps/lab/system/scratch_folder.h"

extern "C" char** environ;  // POSIX declares it in no header.

namespace octile::app {
namespace {

constexpr size_t kLongestComplaint = 300;

pid_t spawn(std::vector<std::string> words, const std::string& in, const std::string& out,
            const std::string& err) {
  std::vector<char*> arguments(words.size() + 1, nullptr);
  std::ranges::transform(words, arguments.begin(), [](std::string& word) { return word.data(); });

  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_addopen(&files, STDIN_FILENO, in.c_str(), O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, out.c_str(), O_WRONLY | O_CREAT, 0600);
  posix_spawn_file_actions_addopen(&files, STDERR_FILENO, err.c_str(), O_WRONLY | O_CREAT, 0600);
  pid_t child = 0;
  const int error = posix_spawnp(&child, arguments[0], &files, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&files);
  if (error != 0) {
    throw MissingProgram(fmt::format("cannot run {}: {}", words[0], std::generic_category().message(error)));
  }
  return child;
}

int wait_for(pid_t child) {
  int status = 0;
  while (waitpid(child, &status, 0) < 0) {
    if (errno != EINTR) throw std::system_error(errno, std::generic_category(), "cannot wait for a program");
  }
  return status;
}

std::string complaint(const Bytes& said) {
  std::string text(said.begin(), said.begin() + std::min(said.size(), kLongestComplaint));
  std::ranges::replace(text, '\n', ' ');
  return trimmed(text).empty() ? "" : ": " + std::string(trimmed(text));
}

}  // namespace

std::vector<std::string> split_command(std::string_view command) {
  std::vector<std::string> words;
  bool in_word = false;
  char quote = 0;
  for (size_t i = 0; i < command.size(); ++i) {
    const char c = command[i];
    if (quote == 0 && (c == ' ' || c == '\t' || c == '\n')) {
      in_word = false;
      continue;
    }
    if (!in_word) words.emplace_back();
    in_word = true;
    const char next = i + 1 < command.size() ? command[i + 1] : '\0';
    if (c == '\\' && next != 0 && (quote == 0 || (quote == '"' && (next == '"' || next == '\\')))) {
      words.back() += command[++i];
    } else if (quote == 0 ? c == '"' || c == '\'' : c == quote) {
      quote = quote == 0 ? c : '\0';
    } else {
      words.back() += c;
    }
  }
  if (quote != 0) throw UsageError("a quote in the command is never closed");
  if (words.empty()) throw UsageError("the command is empty");
  return words;
}

Bytes run_process(const std::vector<std::string>& words, const std::string& input_path) {
  ScratchFolder folder;
  const int status = wait_for(spawn(words, input_path, folder.path("out"), folder.path("err")));
  if (status == 0) return read_file(folder.path("out"));
  const std::string end = WIFEXITED(status) ? fmt::format("ended with status {}", WEXITSTATUS(status))
                                            : fmt::format("was killed by signal {}", WTERMSIG(status));
  throw std::runtime_error(fmt::format("{} {}{}", words[0], end, complaint(read_file(folder.path("err")))));
}

}  // namespace octile::app
