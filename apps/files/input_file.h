#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>

#include "apps/os/descriptor.h"
#include "octile/image.h"

namespace octile::app {

class Mapping;

/// A file, a pipe or bytes in memory, read from front to back. A large regular file is mapped, so that a
/// reader may look ahead in it freely. Each span that a method returns lasts until the next call. Failures
/// throw FileError.
class InputFile {
 public:
  /// "-" is standard input.
  explicit InputFile(const std::string& path);
  /// `bytes` must outlive the object.
  explicit InputFile(std::span<const uint8_t> bytes);
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;
  ~InputFile();

  /// For a reader that will take the rest piece by piece. Copying those into one small buffer costs less than
  /// the page faults of a mapping.
  void stream();

  /// The next `count` bytes, or fewer at the end, without moving on.
  std::span<const uint8_t> peek(size_t count);

  /// For a reader that walks far through what peek() gave: the part before `position` need not stay in this
  /// process's resident memory.
  void release_before(const uint8_t* position);

  /// As peek(), moving on.
  std::span<const uint8_t> take(size_t count);

  /// All that is left.
  std::span<const uint8_t> take_rest();

  /// Copies the next bytes to `buffer` and returns their number, which falls short only at the end.
  size_t read(std::span<uint8_t> buffer);

  /// Fills a buffer from an offset within a part of the file. Many threads may call it at once.
  using PartReader = std::function<void(uint64_t offset, std::span<uint8_t> buffer)>;

  /// Moves on by `count` bytes, which are then read in any order. Empty, and without effect, unless this is a
  /// mapped file that has them.
  PartReader take_part(size_t count);

  /// The next byte, or -1 at the end.
  int next_byte() { return ahead_.empty() && peek(1).empty() ? -1 : advance(1).front(); }

  uint64_t position() const { return position_; }

  /// Whether take_rest() costs no copy.
  bool in_memory() const { return mapping_ || !descriptor_.is_open(); }

  /// Throws if the file shrank while it was being read, in which case zeros were read in place of the lost
  /// part.
  void check_unchanged() const;

 private:
  std::span<const uint8_t> advance(size_t count) {
    const std::span<const uint8_t> taken = ahead_.first(count);
    ahead_ = ahead_.subspan(count);
    position_ += count;
    return taken;
  }

  void fill(size_t count);

  std::string name_;
  Descriptor descriptor_;  ///< Open until its end has been read
  std::unique_ptr<Mapping> mapping_;
  std::unique_ptr<uint8_t[]> buffer_;
  size_t capacity_ = 0;
  std::span<const uint8_t> ahead_;  ///< At hand, and not yet taken
  uint64_t position_ = 0;
};

/// The path, or "standard input" for "-".
std::string input_name(const std::string& path);

/// A whole file, or standard input for "-". Throws FileError.
Bytes read_file(const std::string& path);

}  // namespace octile::app
