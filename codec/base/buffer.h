#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <memory>
#include <span>
#include <type_traits>

namespace octile::codec {

/// A growing array for kernels to write into. Unlike std::vector it starts on a cache line, leaves new
/// elements uninitialised, and lets a kernel write first and report the count afterwards. A few bytes before
/// the start may be read.
template <class T>
class Buffer {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  Buffer() = default;
  explicit Buffer(size_t size) { resize(size); }

  T* data() const { return data_; }
  T* end() const { return data_ + size_; }
  size_t size() const { return size_; }
  T& operator[](size_t index) const { return data_[index]; }
  std::span<const T> span() const { return {data_, size_}; }

  /// Makes room for `count` more elements, and returns end().
  T* room(size_t count) {
    if (size_ + count > capacity_)
      reallocate(std::max({size_ + count, 2 * capacity_, kLeastBytes / sizeof(T)}));
    return end();
  }

  /// Keeps what was written into the room, up to `new_end`.
  void commit(const T* new_end) { size_ = new_end - data_; }

  void resize(size_t size) {
    if (size > size_) room(size - size_);
    size_ = size;
  }

  void clear() { size_ = 0; }
  void fill(const T& value) { std::fill_n(data_, size_, value); }

  void push_back(const T& value) {
    *room(1) = value;
    ++size_;
  }

  void append(std::span<const T> values) {
    commit(std::copy(values.begin(), values.end(), room(values.size())));
  }

  void drop_front(size_t count) { commit(count == 0 ? end() : std::copy(data_ + count, end(), data_)); }

 private:
  static constexpr size_t kAlignment = 64;
  static constexpr size_t kLeastBytes = 256;
  static constexpr size_t kMargin = 16;

  // Aligned by hand, because aligned allocation bypasses the allocator's caches and small pictures would feel
  // it.
  void reallocate(size_t capacity) {
    size_t bytes = capacity * sizeof(T) + kAlignment;
    auto storage = std::make_unique_for_overwrite<std::byte[]>(kMargin + bytes);
    void* start = storage.get() + kMargin;
    std::align(kAlignment, capacity * sizeof(T), start, bytes);
    if (size_ > 0) std::memcpy(start, data_, size_ * sizeof(T));
    storage_ = std::move(storage);
    data_ = static_cast<T*>(start);
    capacity_ = capacity;
  }

  std::unique_ptr<std::byte[]> storage_;
  T* data_ = nullptr;
  size_t size_ = 0;
  size_t capacity_ = 0;
};

}  // namespace octile::codec
