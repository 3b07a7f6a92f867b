#pragma once

#include <exception>
#include <stdexcept>
#include <string>
#include <string_view>

namespace octile::app {

enum class ExitStatus {
  kDone = 0,
  kFailed = 1,  ///< A file failed, and nothing was written for it.
  kUsage = 2,
  kDamaged = 3,  ///< Written, but part of the picture was missing or damaged.
};

/// The status of a run that had both outcomes: a failure outweighs damage.
ExitStatus worse(ExitStatus a, ExitStatus b);

/// Ends the program with status 2. Any other exception that leaves a command ends it with status 1.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A failure that already names its file: what() is "name: cause".
class FileError : public std::runtime_error {
 public:
  FileError(std::string_view name, std::string_view cause);
  /// The cause is `action` and the system's words for an errno value.
  FileError(std::string_view name, std::string_view action, int error_number);
};

/// Whoever read the results has gone, as `head` does. It ends the program with status 1 and no message.
class ReaderGone : public FileError {
 public:
  ReaderGone() : FileError("standard output", "the pipe is closed") {}
};

/// "cause; the way out", in the words of the command line.
std::string cause_of(const std::exception& failure);

/// "name: cause; the way out" for whatever went wrong while working on the file `name`.
std::string describe_failure(std::string_view name, const std::exception& failure);

}  // namespace octile::app
