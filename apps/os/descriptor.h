#pragma once

#include <sys/types.h>

#include <cstdint>
#include <span>

namespace octile::app {

/// Owns a file descriptor.
class Descriptor {
 public:
  Descriptor() = default;
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() { close(); }

  /// Takes what open() or the like returned. If that is a failure, returns false and leaves errno as it is.
  bool adopt(int number);

  /// Returns 0 or an errno value: a network's file system may report a full disk only now.
  int close();

  bool is_open() const { return number_ >= 0; }
  int number() const { return number_; }

 private:
  int number_ = -1;
};

/// Returns 0 or an errno value.
int write_fully(int descriptor, std::span<const uint8_t> bytes);

/// Waits until what was written is on the disk. Returns 0 or an errno value.
int flush_to_disk(int descriptor);

/// As read(), but it waits out signals and a descriptor that another program left non-blocking.
ssize_t read_patiently(int descriptor, std::span<uint8_t> buffer);

/// If `descriptor` is a pipe, asks for a larger one, so that its two ends take fewer turns.
void widen_pipe(int descriptor);

/// Keeps files from being opened as descriptors 0 to 2, where messages would be written into them.
void reserve_standard_descriptors();

}  // namespace octile::app
