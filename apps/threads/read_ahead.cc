#include "apps/threads/read_ahead.h"

#include <algorithm>
#include <system_error>
#include <utility>

namespace octile::app {

ReadAhead::ReadAhead(uint64_t total_bytes, size_t piece_bytes, size_t depth, Producer produce)
    : total_bytes_(total_bytes),
      piece_bytes_(std::min<uint64_t>(piece_bytes, total_bytes)),
      pieces_((total_bytes + piece_bytes - 1) / piece_bytes),
      depth_(std::min(depth, pieces_)),
      produce_(std::move(produce)),
      ring_(std::make_unique_for_overwrite<uint8_t[]>(depth_ * piece_bytes_)) {
  try {
    if (depth_ > 1) thread_ = std::thread(&ReadAhead::produce_all, this);
  } catch (const std::system_error&) {
    // The system allows no more threads, so next() makes each piece itself.
  }
}

ReadAhead::~ReadAhead() {
  if (!thread_.joinable()) return;
  {
    const std::lock_guard lock(mutex_);
    closing_ = true;
  }
  changed_.notify_one();
  thread_.join();
}

std::span<const uint8_t> ReadAhead::next() {
  if (taken_ == pieces_) return {};
  if (thread_.joinable()) {
    std::unique_lock lock(mutex_);
    released_ = taken_;
    changed_.notify_one();
    changed_.wait(lock, [this] { return produced_ > taken_ || failure_; });
    if (produced_ == taken_) std::rethrow_exception(failure_);
  } else {
    produce_(piece(taken_));
  }
  return piece(taken_++);
}

std::span<uint8_t> ReadAhead::piece(size_t index) const {
  const size_t size = std::min<uint64_t>(piece_bytes_, total_bytes_ - uint64_t{index} * piece_bytes_);
  return {ring_.get() + index % depth_ * piece_bytes_, size};
}

void ReadAhead::produce_all() {
  std::unique_lock lock(mutex_);
  for (size_t index = 0; index < pieces_ && !failure_; ++index) {
    changed_.wait(lock, [&] { return index < released_ + depth_ || closing_; });
    if (closing_) return;
    lock.unlock();
    try {
      produce_(piece(index));
      lock.lock();
      ++produced_;
    } catch (...) {
      lock.lock();
      failure_ = std::current_exception();
    }
    changed_.notify_one();
  }
}

}  // namespace octile::app
