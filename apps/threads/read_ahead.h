#pragma once

#include <condition_variable>
#include <cstdint>
#include <exception>
#include <functional>
#include <memory>
#include <mutex>
#include <span>
#include <thread>

namespace octile::app {

/// Makes a stream of bytes piece by piece on a thread of its own, a few pieces ahead of whoever uses them.
class ReadAhead {
 public:
  /// Fills the whole of the next piece.
  using Producer = std::function<void(std::span<uint8_t> piece)>;

  /// Only the last piece may be shorter than `piece_bytes`. At most `depth` pieces are held at once, and with
  /// a depth of 1 no thread starts.
  ReadAhead(uint64_t total_bytes, size_t piece_bytes, size_t depth, Producer produce);
  ReadAhead(const ReadAhead&) = delete;
  ReadAhead& operator=(const ReadAhead&) = delete;
  ~ReadAhead();

  /// The next piece, which lasts until the next call; empty after the last. If the producer threw while it
  /// made this piece, that is thrown here.
  std::span<const uint8_t> next();

 private:
  std::span<uint8_t> piece(size_t index) const;
  void produce_all();

  const uint64_t total_bytes_;
  const size_t piece_bytes_;
  const size_t pieces_;
  const size_t depth_;
  const Producer produce_;
  const std::unique_ptr<uint8_t[]> ring_;
  size_t taken_ = 0;

  std::mutex mutex_;  ///< Guards the four below
  size_t produced_ = 0;
  size_t released_ = 0;
  bool closing_ = false;
  std::exception_ptr failure_;
  std::condition_variable changed_;
  std::thread thread_;
};

}  // namespace octile::app
