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

/// Four tokens nearly always fit one store, and joining them does not wait for the cursor. Stops at the first
/// four that do not fit, and returns how many tokens it has written. It is kept apart from the rarer cases so
/// that all it needs stays in registers.
HWY_NOINLINE size_t write_fours(const uint16_t* symbols, const uint16_t* extras, size_t count,
                                const CodeBook& book, BitCursor& out) {
  BitCursor cursor = out;
  const auto whole = static_cast<std::ptrdiff_t>(count / 4 * 4);
  symbols += whole;
  extras += whole;
  std::ptrdiff_t i = -whole;
  for (; i != 0; i += 4) {
    uint64_t bits = book.codes[symbols[i]] | extras[i];
    uint64_t total = book.lengths[symbols[i]];
#pragma GCC unroll 3
    for (int j = 1; j < 4; ++j) {
      const size_t symbol = symbols[i + j];
      const uint64_t length = book.lengths[symbol];
      bits = bits << length | (book.codes[symbol] | extras[i + j]);
      total += length;
    }
    if (HWY_UNLIKELY(total > 56)) break;
    cursor.put(bits, total);
  }
  out = cursor;
  return whole + i;
}

void write_tokens(const Tokens& tokens, const CodeBook& book, BitString& out) {
  constexpr size_t kMaxTokenBits = 32;
  constexpr size_t kTokensAtOnce = 4096;  // Bounds the room that is reserved and never used.
  const uint16_t* const symbols = tokens.symbols.data();
  const uint16_t* const extras = tokens.bits.data();
  for (size_t i = 0; i < tokens.size();) {
    const size_t end = std::min(i + kTokensAtOnce, tokens.size());
    BitCursor cursor(out, (end - i) * kMaxTokenBits);
    while (i < end) {
      i += write_fours(symbols + i, extras + i, end - i, book, cursor);
      for (const size_t stop = std::min(i + 4, end); i < stop; ++i)
        cursor.put(book.codes[symbols[i]] | extras[i], book.lengths[symbols[i]]);
    }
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
