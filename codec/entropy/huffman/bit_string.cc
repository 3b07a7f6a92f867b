#include "codec/entropy/huffman/bit_string.h"

#include <algorithm>

#include "codec/base/integers.h"
#include "transform/simd/dispatch.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "codec/entropy/huffman/bit_string.cc"
#include "hwy/foreach_target.h"

#include "codec/simd/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace octile::codec::HWY_NAMESPACE {
namespace {

/// The end of a BitString, held in registers.
class BitCursor {
 public:
  /// In bounds: the room covers `max_bits`, and the eight bytes that each store writes.
  BitCursor(BitString& out, size_t max_bits)
      : next_(out.bytes.room(max_bits / 8 + 16)), bits_(out.tail), count_(out.tail_bits) {}

  /// Takes 1 to 56 bits.
  HWY_INLINE void put(uint64_t bits, uint64_t count) {
    bits_ = bits_ << count | bits;
    count_ += count;
    store_big_endian(bits_ << (-count_ % 64), next_);
    next_ += count_ / 8;
    count_ %= 8;
  }

  void close(BitString& out) const {
    out.bytes.commit(next_);
    out.tail = bits_ & ((1U << count_) - 1);
    out.tail_bits = static_cast<int>(count_);
  }

 private:
  uint8_t* next_;
  uint64_t bits_;
  uint64_t count_;
};

void write_tokens(const Tokens& tokens, const CodeBook& book, BitString& out) {
  constexpr size_t kMaxTokenBits = 32;
  constexpr size_t kTokensAtOnce = 4096;  // Bounds the room that is reserved and never used.
  for (size_t first = 0; first < tokens.size(); first += kTokensAtOnce) {
    const size_t count = std::min(kTokensAtOnce, tokens.size() - first);
    const uint16_t* symbols = tokens.symbols.data() + first;
    const uint16_t* extras = tokens.bits.data() + first;
    const auto code = [&](size_t i) -> uint64_t { return book.codes[symbols[i]] | extras[i]; };
    const auto length = [&](size_t i) -> uint64_t { return book.lengths[symbols[i]]; };

    BitCursor cursor(out, count * kMaxTokenBits);
    size_t i = 0;
    // Four tokens nearly always fit one store, and joining them does not wait for the cursor.
    for (; i + 4 <= count; i += 4) {
      const uint64_t last_two = length(i + 2) + length(i + 3);
      const uint64_t total = length(i) + length(i + 1) + last_two;
      if (HWY_LIKELY(total <= 56)) {
        const uint64_t front = code(i) << length(i + 1) | code(i + 1);
        cursor.put(front << last_two | code(i + 2) << length(i + 3) | code(i + 3), total);
      } else {
        for (size_t j = i; j < i + 4; ++j) cursor.put(code(j), length(j));
      }
    }
    for (; i < count; ++i) cursor.put(code(i), length(i));
    cursor.close(out);
  }
}

void append_bits(const BitString& more, BitString& out) {
  if (const size_t count = more.bytes.size(); count > 0) {
    const uint8_t* HWY_RESTRICT from = more.bytes.data();
    uint8_t* HWY_RESTRICT to = out.bytes.room(count);
    const auto raise = static_cast<uint16_t>(1 << (8 - out.tail_bits));
    const auto straddling = [raise](uint8_t left, uint8_t right) {
      return static_cast<uint8_t>(static_cast<uint16_t>((left << 8 | right) * raise) >> 8);
    };
    to[0] = straddling(out.tail, from[0]);
    for (size_t i = 1; i < count; ++i) to[i] = straddling(from[i - 1], from[i]);
    out.bytes.commit(to + count);
    out.tail = from[count - 1] & ((1U << out.tail_bits) - 1);
  }
  if (more.tail_bits > 0) {
    BitCursor cursor(out, more.tail_bits);
    cursor.put(more.tail, more.tail_bits);
    cursor.close(out);
  }
}

constexpr BitWriter kBitWriter = {write_tokens, append_bits};

}  // namespace
}  // namespace octile::codec::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace octile::codec {

const BitWriter& bit_writer_for(Isa isa) {
  return *OCTILE_FOR_ISA(isa, kBitWriter, &HWY_STATIC_DISPATCH(kBitWriter));
}

}  // namespace octile::codec
#endif
