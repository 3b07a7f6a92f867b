#include "apps/os/machine.h"

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <thread>

#include "apps/os/platform.h"

#if OCTILE_LINUX
#include <sched.h>
#include <sys/ioctl.h>
#include <unistd.h>
#endif

namespace octile::app {

int usable_cores() {
#if OCTILE_LINUX
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return CPU_COUNT(&allowed);
#endif
  return static_cast<int>(std::max(1U, std::thread::hardware_concurrency()));
}

std::string processor_name() {
#if OCTILE_LINUX
  std::ifstream info("/proc/cpuinfo");
  for (std::string line; std::getline(info, line);) {
    const size_t separator = line.find(": ");
    if (line.starts_with("model name") && separator != std::string::npos) return line.substr(separator + 2);
  }
#endif
  return "";
}

size_t terminal_columns() {
#if OCTILE_LINUX
  winsize size{};
  if (ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0) return size.ws_col;
#endif
  const char* stated = std::getenv("COLUMNS");
  const long columns = stated != nullptr ? std::strtol(stated, nullptr, 10) : 0;
  return columns > 0 ? columns : 80;
}

}  // namespace octile::app
