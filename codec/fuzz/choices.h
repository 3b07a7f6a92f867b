#pragma once

#include <cstdint>
#include <span>

#include "octile/block_transform.h"
#include "octile/isa.h"
#include "octile/metadata.h"

namespace octile::testing {

/// Takes a fuzzer's options from the end of its input, one byte each, so that the start stays a file. A zero
/// always gives the most usual choice.
class Choices {
 public:
  /// No fuzzer takes more bytes than this.
  static constexpr size_t kBytes = 32;

  explicit Choices(std::span<const uint8_t> input)
      : file_(input.first(input.size() > kBytes ? input.size() - kBytes : 0)),
        left_(input.subspan(file_.size())) {}

  std::span<const uint8_t> file() const { return file_; }

  /// From 0 to count − 1, where count is at most 256.
  int below(size_t count) {
    if (left_.empty()) return 0;
    const int choice = static_cast<int>(left_.back() % count);
    left_ = left_.first(left_.size() - 1);
    return choice;
  }

  bool one_in(size_t count) { return below(count) == 1; }

  Isa isa() { return supported_isas()[below(supported_isas().size())]; }

  /// Starting threads takes longer than decoding a small file, so most runs have one.
  int threads() {
    const int choice = below(16);
    return choice >= 1 && choice <= 2 ? choice + 1 : 1;
  }

  Strip strip() {
    const int kinds = below(256);
    const auto has = [kinds](int bit) { return (kinds >> bit & 1) != 0; };
    return {has(0), has(1), has(2), has(3), has(4), has(5), one_in(2), has(6), has(7)};
  }

  const BlockTransform* transform() {
    const size_t choice = below(4 * built_in_transforms().size());
    return choice >= 1 && choice <= built_in_transforms().size() ? built_in_transforms()[choice - 1]
                                                                 : nullptr;
  }

 private:
  std::span<const uint8_t> file_;
  std::span<const uint8_t> left_;
};

}  // namespace octile::testing
