#pragma once

#include <limits>
#include <span>

#include "codec/base/buffer.h"
#include "octile/decode.h"

namespace octile::codec {

/// The bytes of a file that have arrived and have not been read yet. They are all in memory, or are pushed
/// piece by piece, or are fetched from a source when they run short. A reader that finds too few before the
/// input has ended leaves them where they are, and is called again later.
class Input {
 public:
  /// Empty, until bytes are pushed.
  Input() = default;
  /// `file` must outlive it.
  explicit Input(std::span<const uint8_t> file) : ahead_(file), has_ended_(true) {}
  explicit Input(ByteSource source) : source_(std::move(source)), has_ended_(!source_) {}

  /// Copies the bytes.
  void push(std::span<const uint8_t> bytes);

  /// Says that nothing more will be pushed.
  void end() { has_ended_ = true; }

  /// Whether all that is left of the file is in memory.
  bool has_ended() const { return has_ended_; }

  bool takes_pushes() const { return !has_ended_ && !source_; }

  /// What lies ahead: at least `count` bytes, unless the file ends first or they have yet to be pushed. Valid
  /// until the next peek or push.
  std::span<const uint8_t> peek(size_t count) {
    if (ahead_.size() < count && source_) fetch(count);
    return ahead_;
  }

  std::span<const uint8_t> peek_all() { return peek(std::numeric_limits<size_t>::max()); }

  /// Whether there are fewer than `count` bytes ahead, and more may yet be pushed.
  bool awaits(size_t count) { return peek(count).size() < count && !has_ended_; }

  /// Passes over bytes that were peeked at.
  void skip(size_t count) {
    if (count > 0) last_passed_ = ahead_[count - 1];
    ahead_ = ahead_.subspan(count);
    position_ += count;
  }

  /// Whether all that is left is an FF, and not the last of a run that pads the file.
  bool ends_in_half_a_marker() { return peek(2).size() == 1 && ahead_[0] == 0xFF && last_passed_ != 0xFF; }

  /// Passes over all that can be had now, and returns how many bytes that was.
  size_t skip_all();

  size_t position() const { return position_; }

 private:
  void fetch(size_t count);
  size_t drop_passed_bytes();

  ByteSource source_;  // Empty once it has ended
  Buffer<uint8_t> buffer_;
  std::span<const uint8_t> ahead_;
  bool has_ended_ = false;
  size_t position_ = 0;
  uint8_t last_passed_ = 0;
};

}  // namespace octile::codec
