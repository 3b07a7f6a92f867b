#pragma once

#include <cstddef>
#include <functional>

namespace octile::app {

/// Calls work(0) to work(count - 1), starting them in that order, on up to `threads` threads.
/// After an exception no more are started, and the first is thrown again.
void parallel_for(size_t count, int threads, const std::function<void(size_t index)>& work);

}  // namespace octile::app
