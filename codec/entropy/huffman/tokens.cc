#include "codec/entropy/huffman/tokens.h"

#include "codec/frame/standard_huffman_tables.h"
#include "octile/error.h"

namespace octile::codec {

HuffmanTables standard_huffman_tables() {
  HuffmanTables tables;
  for (int slot = 0; slot < kTableSlots; ++slot)
    tables[slot] = standard_huffman_table(class_of_slot(slot), slot / 2 == 1);
  return tables;
}

void Histogram::add(const Tokens& tokens) {
  const uint16_t* symbol = tokens.symbols.data();
  const uint16_t* const end = tokens.symbols.end();
  if (tokens.size() > 4 * kTokenSymbols) {
    // Neighbours count in different tables, so that equal ones do not wait for each other.
    std::array<Histogram, 3> others;
    for (; end - symbol >= 4; symbol += 4) {
      ++counts_[symbol[0]];
      ++others[0].counts_[symbol[1]];
      ++others[1].counts_[symbol[2]];
      ++others[2].counts_[symbol[3]];
    }
    for (const Histogram& other : others) add(other);
  }
  for (; symbol != end; ++symbol) ++counts_[*symbol];
}

void Histogram::add(const Histogram& other) {
  for (int i = 0; i < kTokenSymbols; ++i) counts_[i] += other.counts_[i];
}

HuffmanTables Histogram::optimal_tables() const {
  HuffmanTables tables;
  for (int slot = 0; slot < kTableSlots; ++slot) tables[slot] = optimal_huffman_table(of(slot));
  return tables;
}

uint64_t Histogram::coded_bits() const {
  uint64_t bits = 0;
  const HuffmanTables tables = optimal_tables();
  for (int slot = 0; slot < kTableSlots; ++slot) {
    if (tables[slot].size() > 0) bits += 8 * (1 + kMaxCodeLength + tables[slot].size());
    tables[slot].for_each_code([&](int symbol, uint32_t /*code*/, int length) {
      bits += uint64_t{of(slot)[symbol]} * (length + extra_bit_count(slot, symbol));
    });
  }
  for (int count = 1; count <= kMaxBareBits; ++count)
    bits += uint64_t{counts_[token_symbol(kBareBitsSlot, count)]} * count;
  return bits;
}

CodeBook::CodeBook(const HuffmanTables& tables) {
  for (int slot = 0; slot < kTableSlots; ++slot) {
    tables[slot].for_each_code([&](int symbol, uint32_t code, int length) {
      if (extra_bit_count(slot, symbol) >= kMaxBareBits) return;  // A caller's table may list any byte.
      codes[token_symbol(slot, symbol)] = code << extra_bit_count(slot, symbol);
      lengths[token_symbol(slot, symbol)] = length + extra_bit_count(slot, symbol);
    });
  }
  for (int count = 1; count <= kMaxBareBits; ++count) lengths[token_symbol(kBareBitsSlot, count)] = count;
}

const CodeBook& standard_code_book() {
  static const CodeBook book(standard_huffman_tables());
  return book;
}

void CodeBook::require_codes(const Tokens& tokens) const {
  for (const uint16_t symbol : tokens.symbols.span()) {
    if (lengths[symbol] == 0)
      throw Error(ErrorKind::kInvalid, "a Huffman table lacks a code that the picture needs");
  }
}

}  // namespace octile::codec
