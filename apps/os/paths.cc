#include "apps/os/paths.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>

#include "apps/os/platform.h"

namespace octile::app {

int rename_without_replacing(const char* from, const char* to) {
#if OCTILE_LINUX && defined(RENAME_NOREPLACE)
  if (renameat2(AT_FDCWD, from, AT_FDCWD, to, RENAME_NOREPLACE) == 0) return 0;
  if (errno != EINVAL && errno != ENOSYS) return errno;
#endif
  // Making a hard link also looks and acts in one step.
  if (link(from, to) == 0) {
    unlink(from);
    return 0;
  }
  // On a file system without hard links, two steps are the best that can be done.
  if (struct stat status = {}; lstat(to, &status) == 0) return EEXIST;
  return std::rename(from, to) == 0 ? 0 : errno;
}

bool holds_descriptor_links(const std::filesystem::path& folder) {
  std::error_code error;
#if OCTILE_LINUX
  // This also finds the descriptors of other processes.
  if (std::filesystem::canonical(folder, error).string().starts_with("/proc/")) return true;
#endif
  return std::filesystem::equivalent(folder, "/dev/fd", error);
}

}  // namespace octile::app
