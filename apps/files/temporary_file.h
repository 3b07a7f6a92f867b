#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "apps/os/descriptor.h"

namespace octile::app {

/// While it lives, a signal that ends the program first removes this file or empty folder, the newest first.
class RemovedOnSignal {
 public:
  explicit RemovedOnSignal(std::string path);
  RemovedOnSignal(const RemovedOnSignal&) = delete;
  RemovedOnSignal& operator=(const RemovedOnSignal&) = delete;
  ~RemovedOnSignal();

  const char* path() const { return path_.c_str(); }

 private:
  const std::string path_;
};

/// A hidden file in the folder of the `target` that it is to become. It is removed with the object, or by a
/// signal that ends the program. Methods return 0 or an errno value.
class TemporaryFile {
 public:
  explicit TemporaryFile(std::string target) : target_(std::move(target)) {}
  TemporaryFile(const TemporaryFile&) = delete;
  TemporaryFile& operator=(const TemporaryFile&) = delete;
  ~TemporaryFile();

  /// The umask applies to `mode`.
  int create(mode_t mode, Descriptor& descriptor);

  int rename_to_target(bool replace);

  static bool has_temporary_name(std::string_view file_name);

 private:
  const std::string target_;
  std::optional<RemovedOnSignal> file_;  ///< Set while the file exists
};

/// Makes SIGINT, SIGTERM and the like remove every TemporaryFile before they end the program, and turns a
/// closed pipe and a limit on file size into errors of write().
void install_signal_handlers();

}  // namespace octile::app
