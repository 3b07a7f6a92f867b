#include "apps/threads/parallel.h"

#include <algorithm>
#include <atomic>
#include <exception>
#include <system_error>
#include <thread>
#include <vector>

namespace octile::app {

void parallel_for(size_t count, int threads, const std::function<void(size_t index)>& work) {
  std::atomic<size_t> next = 0;
  std::atomic<bool> failed = false;
  std::exception_ptr failure;
  const auto take_turns = [&] {
    try {
      for (size_t index = next++; index < count && !failed; index = next++) work(index);
    } catch (...) {
      if (!failed.exchange(true)) failure = std::current_exception();
    }
  };
  const size_t workers = std::min<size_t>(threads, count);
  std::vector<std::thread> others;
  others.reserve(workers);
  try {
    while (others.size() + 1 < workers) others.emplace_back(take_turns);
  } catch (const std::system_error&) {
    // The system allows no more threads; those that did start share the work.
  }
  take_turns();
  for (std::thread& thread : others) thread.join();
  if (failure) std::rethrow_exception(failure);
}

}  // namespace octile::app
