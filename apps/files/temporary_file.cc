#include "apps/files/temporary_file.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <vector>

#include "apps/os/paths.h"
#include "apps/os/signal_lock.h"

namespace octile::app {
namespace {

constexpr std::string_view kTemporaryPrefix = ".octile-partial-";

std::atomic_flag temporaries_taken;
std::vector<const char*> temporary_paths;
std::atomic<unsigned> temporaries_made = 0;

void remove_temporaries_and_die(int signal) {
  // The lock is held to the end, so that no other thread can create a file after this sweep.
  const SignalLock lock(temporaries_taken);
  std::for_each(temporary_paths.rbegin(), temporary_paths.rend(), [](const char* path) {
    if (unlink(path) != 0) rmdir(path);
  });
  std::signal(signal, SIG_DFL);
  std::raise(signal);
  sigset_t only;
  sigemptyset(&only);
  sigaddset(&only, signal);
  pthread_sigmask(SIG_UNBLOCK, &only, nullptr);
}

/// Unlike SIG_IGN, a handler is not inherited by the programs that this one starts.
void let_write_fail(int /*signal*/) {}

void handle_unless_ignored(int signal, void (*handler)(int)) {
  struct sigaction action = {};
  if (sigaction(signal, nullptr, &action) != 0 || action.sa_handler == SIG_IGN) return;  // As under nohup
  action.sa_handler = handler;
  action.sa_flags = SA_RESTART;
  sigaction(signal, &action, nullptr);
}

int create_unless_dying(const char* path, mode_t mode, Descriptor& descriptor) {
  const SignalLock lock(temporaries_taken);
  return descriptor.adopt(open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode)) ? 0 : errno;
}

int rename_over(const char* from, const char* to) { return std::rename(from, to) == 0 ? 0 : errno; }

}  // namespace

RemovedOnSignal::RemovedOnSignal(std::string path) : path_(std::move(path)) {
  const SignalLock lock(temporaries_taken);
  temporary_paths.push_back(path_.c_str());
}

RemovedOnSignal::~RemovedOnSignal() {
  const SignalLock lock(temporaries_taken);
  std::erase(temporary_paths, path_.c_str());
}

TemporaryFile::~TemporaryFile() {
  if (file_) unlink(file_->path());
}

int TemporaryFile::create(mode_t mode, Descriptor& descriptor) {
  const std::string folder = target_.substr(0, target_.rfind('/') + 1);
  while (!file_) {
    file_.emplace(fmt::format("{}{}{}-{}", folder, kTemporaryPrefix, getpid(), temporaries_made++));
    const int error = create_unless_dying(file_->path(), mode, descriptor);
    if (error != 0) file_.reset();
    if (error != 0 && error != EEXIST) return error;
  }
  return 0;
}

int TemporaryFile::rename_to_target(bool replace) {
  const int error = (replace ? rename_over : rename_without_replacing)(file_->path(), target_.c_str());
  if (error == 0) file_.reset();
  return error;
}

bool TemporaryFile::has_temporary_name(std::string_view file_name) {
  return file_name.starts_with(kTemporaryPrefix);
}

void install_signal_handlers() {
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGXCPU}) {
    handle_unless_ignored(signal, remove_temporaries_and_die);
  }
  for (const int signal : {SIGPIPE, SIGXFSZ}) handle_unless_ignored(signal, let_write_fail);
}

}  // namespace octile::app
