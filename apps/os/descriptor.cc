#include "apps/os/descriptor.h"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <utility>

#include "apps/os/platform.h"

namespace octile::app {
namespace {

/// After a failed call: whether to make it again.
bool ready_to_retry(int descriptor, short event) {
  if (errno != EAGAIN) return errno == EINTR;
  pollfd waiting{descriptor, event, 0};
  return poll(&waiting, 1, -1) >= 0 || errno == EINTR;
}

}  // namespace

bool Descriptor::adopt(int number) {
  if (number < 0) return false;
  close();
  number_ = number;
  return true;
}

int Descriptor::close() {
  if (!is_open()) return 0;
  return ::close(std::exchange(number_, -1)) == 0 || errno == EINTR ? 0 : errno;
}

int write_fully(int descriptor, std::span<const uint8_t> bytes) {
  while (!bytes.empty()) {
    const ssize_t count = write(descriptor, bytes.data(), bytes.size());
    if (count >= 0) {
      bytes = bytes.subspan(count);
    } else if (!ready_to_retry(descriptor, POLLOUT)) {
      return errno;
    }
  }
  return 0;
}

int flush_to_disk(int descriptor) {
  while (fsync(descriptor) != 0) {
    if (errno == EINVAL || errno == ENOTSUP) return 0;  // This file system has no way to do it.
    if (errno != EINTR) return errno;
  }
  return 0;
}

ssize_t read_patiently(int descriptor, std::span<uint8_t> buffer) {
  while (true) {
    const ssize_t count = read(descriptor, buffer.data(), buffer.size());
    if (count >= 0 || !ready_to_retry(descriptor, POLLIN)) return count;
  }
}

void widen_pipe([[maybe_unused]] int descriptor) {
#if OCTILE_LINUX
  fcntl(descriptor, F_SETPIPE_SZ, 1 << 20);
#endif
}

void reserve_standard_descriptors() {
  for (const int descriptor : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    // Opened the wrong way round, so that using it still fails.
    if (fcntl(descriptor, F_GETFD) < 0) open("/dev/null", descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY);
  }
}

}  // namespace octile::app
