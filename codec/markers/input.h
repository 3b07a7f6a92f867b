#pragma once

#include <limits>
#include <optional>
#include <span>

#include "codec/base/buffer.h"
#include "octile/decode.h"

namespace octile::codec {

/// The bytes of a file, whether it is in memory or arrives piece by piece.
class Input {
 public:
  explicit Input(std::span<const uint8_t> file) : ahead_(file) {}
  explicit Input(ByteSource source) : source_(std::move(source)) {}

  /// What lies ahead: at least `count` bytes, unless the file ends first. Valid until the next peek.
  std::span<const uint8_t> peek(size_t count) {
    if (ahead_.size() < count && source_) read_ahead(count);
    return ahead_;
  }

  std::span<const uint8_t> peek_all() { return peek(std::numeric_limits<size_t>::max()); }

  /// Passes over bytes that were peeked at.
  void skip(size_t count) {
    if (count > 0) last_passed_ = ahead_[count - 1];
    ahead_ = ahead_.subspan(count);
    position_ += count;
  }

  /// Whether all that is left is an FF, and not the last of a run that pads the file.
  bool ends_in_half_a_marker() { return peek(2).size() == 1 && ahead_[0] == 0xFF && last_passed_ != 0xFF; }

  /// Returns how many bytes were left.
  size_t skip_to_end();

  size_t position() const { return position_; }

 private:
  void read_ahead(size_t count);

  ByteSource source_;  // Empty once it has ended
  Buffer<uint8_t> buffer_;
  std::span<const uint8_t> ahead_;
  size_t position_ = 0;
  uint8_t last_passed_ = 0;
};

/// The index of the first FF that a marker's code follows.
std::optional<size_t> find_marker(std::span<const uint8_t> bytes);

}  // namespace octile::codec
