#pragma once

#include <atomic>
#include <csignal>
#include <cstdint>
#include <memory>
#include <span>

namespace octile::app {

/// A file mapped for reading. If another program cuts the file short, the lost part reads as zeros and
/// shrank() tells, where a bare mapping would end the process with SIGBUS.
class Mapping {
 public:
  /// Null if the file cannot be mapped.
  static std::unique_ptr<Mapping> map(int descriptor, size_t size);
  Mapping(const Mapping&) = delete;
  Mapping& operator=(const Mapping&) = delete;
  ~Mapping();

  std::span<const uint8_t> bytes() const { return bytes_; }

  /// Lets the pages before `position` leave this process's resident memory. They remain readable.
  void release_before(const uint8_t* position);

  bool shrank() const { return shrank_; }

 private:
  explicit Mapping(std::span<uint8_t> bytes);

  static void on_bus_error(int signal, siginfo_t* info, void* context);

  const std::span<uint8_t> bytes_;
  size_t released_ = 0;
  std::atomic<bool> shrank_ = false;
};

}  // namespace octile::app
