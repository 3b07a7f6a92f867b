// The encoder's stream before Huffman coding. Counting the tokens gives optimal tables, and writing them
// needs no knowledge of blocks or scans.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <cstdlib>
#include <span>

#include "codec/base/buffer.h"
#include "codec/frame/huffman_table.h"

namespace octile::codec {

/// Tokens name their table by a slot: the DC and the AC table of each of two ids, and one for bare bits.
constexpr int table_slot(TableClass table_class, int id) {
  return 2 * id + (table_class == TableClass::kAc ? 1 : 0);
}
constexpr TableClass class_of_slot(int slot) { return slot % 2 == 0 ? TableClass::kDc : TableClass::kAc; }
inline constexpr int kTableSlots = 4;
inline constexpr int kBareBitsSlot = kTableSlots;  ///< Its symbol is the number of bits, and has no code.
inline constexpr int kMaxBareBits = 16;
inline constexpr int kTokenSymbols = kTableSlots * 256 + kMaxBareBits + 1;

/// Which tables each component uses, 0 or 1.
using TableIds = std::array<int, 4>;

/// The first component has tables of its own, and the others share theirs.
inline constexpr TableIds kUsualTableIds = {0, 1, 1, 1};
constexpr int table_id_of(int component) { return kUsualTableIds[component]; }

constexpr uint16_t token_symbol(int slot, int symbol) { return slot << 8 | symbol; }

/// How many bits follow a symbol's code.
constexpr int extra_bit_count(int slot, int symbol) {
  if (slot == kBareBitsSlot || class_of_slot(slot) == TableClass::kDc) return symbol;
  if (symbol % 16 != 0) return symbol % 16;
  return symbol == kSixteenZeros ? 0 : symbol / 16;  // A progressive run of empty bands
}

/// A value as T.81 F.1.2.1 codes it.
struct Magnitude {
  explicit Magnitude(int value)
      : size(static_cast<int>(std::bit_width(static_cast<unsigned>(std::abs(value))))),
        bits((value + (value >> 31)) & ((1 << size) - 1)) {}

  int size;
  int bits;
};

struct Tokens {
  Buffer<uint16_t> symbols;  ///< token_symbol()
  Buffer<uint16_t> bits;     ///< What follows the code

  size_t size() const { return symbols.size(); }

  void resize(size_t count) {
    symbols.resize(count);
    bits.resize(count);
  }

  void push_back(int slot, int symbol, int extra_bits) {
    symbols.push_back(token_symbol(slot, symbol));
    bits.push_back(extra_bits);
  }

  void reserve(size_t count) {
    symbols.room(count);
    bits.room(count);
  }
};

using HuffmanTables = std::array<HuffmanTable, kTableSlots>;

/// Those for luma have id 0, and those for chroma id 1.
HuffmanTables standard_huffman_tables();

class Histogram {
 public:
  void add(const Tokens& tokens);
  void add(const Histogram& other);
  void add(int slot, int symbol, uint32_t count) { counts_[token_symbol(slot, symbol)] += count; }

  std::span<const uint32_t, 256> of(int slot) const {
    return std::span<const uint32_t, 256>(&counts_[slot << 8], 256);
  }

  /// A slot that no token uses gets an empty table.
  HuffmanTables optimal_tables() const;

  /// The length of the stream with optimal tables, plus that of the tables, before byte stuffing.
  uint64_t coded_bits() const;

 private:
  std::array<uint32_t, kTokenSymbols> counts_{};
};

/// For each token symbol, its code shifted to make room for the extra bits, and the length of both.
struct CodeBook {
  explicit CodeBook(const HuffmanTables& tables);

  /// Throws Error if a token has no code, as may be with a caller's tables.
  void require_codes(const Tokens& tokens) const;

  std::array<uint32_t, kTokenSymbols> codes{};
  std::array<uint8_t, kTokenSymbols> lengths{};
};

/// Of standard_huffman_tables().
const CodeBook& standard_code_book();

}  // namespace octile::codec
