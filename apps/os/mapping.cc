#include "apps/os/mapping.h"

#include <sys/mman.h>
#include <unistd.h>

#include <vector>

#include "apps/os/platform.h"
#include "apps/os/signal_lock.h"

namespace octile::app {
namespace {

std::atomic_flag mappings_taken;
std::vector<Mapping*> live_mappings;
size_t page_size = 0;  // Set once the handler is installed

}  // namespace

std::unique_ptr<Mapping> Mapping::map(int descriptor, size_t size) {
  void* start = mmap(nullptr, size, PROT_READ, MAP_PRIVATE, descriptor, 0);
  if (start == MAP_FAILED) return nullptr;
  return std::unique_ptr<Mapping>(new Mapping({static_cast<uint8_t*>(start), size}));
}

Mapping::Mapping(std::span<uint8_t> bytes) : bytes_(bytes) {
  const SignalLock lock(mappings_taken);
  if (page_size == 0) {
    page_size = sysconf(_SC_PAGESIZE);
    struct sigaction action = {};
    action.sa_sigaction = on_bus_error;
    action.sa_flags = SA_SIGINFO;
    sigaction(SIGBUS, &action, nullptr);
  }
  live_mappings.push_back(this);
}

Mapping::~Mapping() {
  {
    const SignalLock lock(mappings_taken);
    std::erase(live_mappings, this);
  }
  munmap(bytes_.data(), bytes_.size());
}

void Mapping::release_before(const uint8_t* position) {
  constexpr size_t kStep = 4 << 20;  // A multiple of any page size
  const size_t end = static_cast<size_t>(position - bytes_.data()) / kStep * kStep;
  if (end <= released_) return;
#if OCTILE_LINUX
  madvise(bytes_.data() + released_, end - released_, MADV_DONTNEED);  // glibc ignores the POSIX form.
#else
  posix_madvise(bytes_.data() + released_, end - released_, POSIX_MADV_DONTNEED);
#endif
  released_ = end;
}

void Mapping::on_bus_error(int signal, siginfo_t* info, void* /*context*/) {
  const SignalLock lock(mappings_taken);
  for (Mapping* mapping : live_mappings) {
    const std::span<uint8_t> bytes = mapping->bytes_;
    const size_t offset =
        reinterpret_cast<uintptr_t>(info->si_addr) - reinterpret_cast<uintptr_t>(bytes.data());
    if (offset >= bytes.size()) continue;
    const std::span<uint8_t> lost = bytes.subspan(offset / page_size * page_size);
    mapping->shrank_ = true;
    constexpr int kZeros = MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED;
    if (mmap(lost.data(), lost.size(), PROT_READ, kZeros, -1, 0) != MAP_FAILED) return;
  }
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

}  // namespace octile::app
