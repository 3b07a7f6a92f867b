#include "apps/files/output_file.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <optional>

#include "apps/base/bytes.h"
#include "apps/base/failure.h"
#include "apps/files/temporary_file.h"
#include "apps/os/paths.h"
#include "apps/terminal/messages.h"

namespace octile::app {
namespace {

/// The name to rename to: `path` with its links followed, even to a file that does not exist yet. None for a
/// device or a pipe, nor for a file that is reached through an open descriptor, as /dev/stdout is.
std::optional<std::string> rename_target(const std::string& name) {
  namespace fs = std::filesystem;
  std::error_code error;
  const fs::file_type type = fs::status(name, error).type();
  if (type != fs::file_type::regular && type != fs::file_type::not_found) return std::nullopt;
  fs::path path = name;
  constexpr int kMostLinks = 40;  // As in the kernel
  for (int links = 0; links < kMostLinks && fs::is_symlink(path, error); ++links) {
    if (holds_descriptor_links(path.parent_path())) return std::nullopt;
    path = path.parent_path() / fs::read_symlink(path, error);
  }
  return path.string();
}

}  // namespace

OutputFile::OutputFile(const std::string& path, Overwrite overwrite, std::optional<FileTraits> model)
    : name_(output_name(path)), overwrite_(overwrite), model_(std::move(model)) {
  const bool is_stdout = path == "-";
  if (overwrite == Overwrite::kNo && !is_stdout) check_absent(path);
  const std::optional<std::string> target = is_stdout ? std::nullopt : rename_target(path);
  if (!target) {
    const int opened = is_stdout ? fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0)
                                 : open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
    if (!descriptor_.adopt(opened)) throw FileError(name_, "cannot write", errno);
    widen_pipe(opened);
    return;
  }
  // Renaming would replace a file that its owner has protected.
  if (access(target->c_str(), W_OK) != 0 && errno != ENOENT) throw FileError(name_, "cannot write", errno);
  temporary_ = std::make_unique<TemporaryFile>(*target);
  replaced_ = FileTraits::of(*target);
  // Until commit() gives it the rights of another file, it is private.
  const int error = temporary_->create(replaced_ || model_ ? 0600 : 0666, descriptor_);
  if (error == ENOENT) throw FileError(name_, "cannot write: its folder does not exist");
  if (error != 0) throw FileError(name_, "cannot write", error);
}

OutputFile::~OutputFile() = default;

void OutputFile::write(std::span<const uint8_t> bytes) {
  if (const int error = write_fully(descriptor_.number(), bytes); error != 0) {
    throw FileError(name_, "cannot write", error);
  }
  bytes_written_ += bytes.size();
}

void OutputFile::write(std::string_view text) { write(bytes_of(text)); }

std::vector<std::string> OutputFile::commit() {
  std::vector<std::string> warnings;
  if (temporary_) warnings = take_over_traits(descriptor_.number(), replaced_, model_);
  int error = replaced_ ? flush_to_disk(descriptor_.number()) : 0;
  if (error == 0) error = descriptor_.close();
  if (error == 0 && temporary_) error = temporary_->rename_to_target(overwrite_ == Overwrite::kYes);
  if (error != 0) throw FileError(name_, "cannot write", error);
  return warnings;
}

std::string output_name(const std::string& path) { return path == "-" ? "standard output" : path; }

void check_absent(const std::string& path) {
  struct stat status = {};
  if (lstat(path.c_str(), &status) == 0) throw FileError(path, "already exists; --force replaces it");
}

void write_file(const std::string& path, std::span<const uint8_t> bytes) {
  OutputFile file(path);
  file.write(bytes);
  for (const std::string& warning : file.commit())
    print_warning(std::string(path).append(": ").append(warning));
}

void write_file(const std::string& path, std::string_view text) { write_file(path, bytes_of(text)); }

bool same_file(const std::string& a, const std::string& b) {
  struct stat first = {};
  struct stat second = {};
  return stat(a.c_str(), &first) == 0 && stat(b.c_str(), &second) == 0 && first.st_dev == second.st_dev &&
         first.st_ino == second.st_ino;
}

}  // namespace octile::app
