// Tokens to bits. Bytes are stuffed later, so strings that threads have written apart can be joined at any
// bit.
#pragma once

#include <cstdint>

#include "codec/base/buffer.h"
#include "codec/entropy/huffman/tokens.h"
#include "octile/isa.h"

namespace octile::codec {

struct BitString {
  Buffer<uint8_t> bytes;  ///< The whole ones
  uint8_t tail = 0;       ///< The bits after them, at the low end
  int tail_bits = 0;      ///< 0 to 7

  void clear() {
    bytes.clear();
    tail = tail_bits = 0;
  }

  /// Fills the last byte with ones (T.81 F.1.2.3).
  void pad() {
    if (tail_bits > 0) bytes.push_back(tail << (8 - tail_bits) | 0xFF >> tail_bits);
    tail = tail_bits = 0;
  }
};

/// One body serves every instruction set; each gets its own shifts and vectors from the compiler.
struct BitWriter {
  void (*write)(const Tokens& tokens, const CodeBook& book, BitString& out);
  void (*append)(const BitString& more, BitString& out);
};

const BitWriter& bit_writer_for(Isa isa);

}  // namespace octile::codec
