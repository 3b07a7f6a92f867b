#include "codec/base/input.h"

namespace octile::codec {

void Input::push(std::span<const uint8_t> bytes) {
  const size_t passed = drop_passed_bytes();
  buffer_.append(bytes);
  ahead_ = buffer_.span().subspan(passed);
}

void Input::fetch(size_t count) {
  constexpr size_t kReadBytes = 128 << 10;
  const size_t passed = drop_passed_bytes();
  while (!has_ended_ && buffer_.size() - passed < count) {
    uint8_t* const room = buffer_.room(kReadBytes);
    const size_t received = source_({room, kReadBytes});
    if (received > kReadBytes)
      throw Error(ErrorKind::kInvalid, "the byte source claims more than its buffer holds");
    has_ended_ = received == 0;
    buffer_.commit(room + received);
  }
  if (has_ended_) source_ = nullptr;
  ahead_ = buffer_.span().subspan(passed);
}

/// Returns how many stay. They go only once they outnumber the bytes that must be moved, which keeps the
/// total work linear.
size_t Input::drop_passed_bytes() {
  const size_t passed = buffer_.size() - ahead_.size();
  if (passed < ahead_.size()) return passed;
  buffer_.drop_front(passed);
  return 0;
}

size_t Input::skip_all() {
  const size_t start = position_;
  while (!peek(1).empty()) skip(ahead_.size());
  return position_ - start;
}

}  // namespace octile::codec
