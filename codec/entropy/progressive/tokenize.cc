#include "codec/entropy/progressive/tokenize.h"

#include <algorithm>
#include <array>
#include <bit>

#include "codec/entropy/progressive/later_block.h"
#include "transform/simd/dispatch.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "codec/entropy/progressive/tokenize.cc"
#include "hwy/foreach_target.h"

#include "codec/entropy/progressive/bit_planes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace octile::codec::HWY_NAMESPACE {
namespace {

/// The end of a list of tokens, held in registers for one row of blocks.
class TokenCursor {
 public:
  /// In bounds: a coefficient gives at most a symbol and its share of correction bits, and a block one symbol
  /// more.
  TokenCursor(Tokens& tokens, size_t blocks) : tokens_(tokens), count_(tokens.size()) {
    tokens.symbols.room(blocks * kMaxBlockTokens);
    tokens.bits.room(blocks * kMaxBlockTokens);
    symbols_ = tokens.symbols.data();
    bits_ = tokens.bits.data();
  }
  TokenCursor(const TokenCursor&) = delete;
  TokenCursor& operator=(const TokenCursor&) = delete;
  ~TokenCursor() { tokens_.resize(count_); }

  HWY_INLINE void put(int slot, int symbol, int bits) { set(count_++, slot, symbol, bits); }

  /// Moves the top `count` bits of `queue` to the stream.
  HWY_INLINE void put_bare(uint64_t& queue, int count) {
    for (; HWY_UNLIKELY(count > kMaxBareBits); count -= kMaxBareBits, queue <<= kMaxBareBits) {
      put(kBareBitsSlot, kMaxBareBits, static_cast<int>(queue >> (64 - kMaxBareBits)));
    }
    set(count_, kBareBitsSlot, count, static_cast<int>(queue >> 1 >> (63 - count)));
    count_ += count > 0 ? 1 : 0;
    queue <<= count;
  }

  /// A run's symbol comes before the correction bits of its blocks, so it is placed first and then kept up to
  /// date.
  struct EobRun {
    size_t token = 0;
    unsigned count = 0;
  };

  HWY_INLINE void end_band(int slot, EobRun& run) {
    const bool begins = run.count == 0 || run.count == kMaxEobRun;
    run = {begins ? count_ : run.token, begins ? 1 : run.count + 1};
    count_ += begins ? 1 : 0;
    set(run.token, slot, eob_run_symbol(run.count), static_cast<int>(run.count - std::bit_floor(run.count)));
  }

 private:
  static constexpr size_t kMaxBlockTokens = 2 * 64 + 2;

  HWY_INLINE void set(size_t index, int slot, int symbol, int bits) {
    symbols_[index] = token_symbol(slot, symbol);
    bits_[index] = bits;
  }

  Tokens& tokens_;
  size_t count_;
  uint16_t* symbols_;
  uint16_t* bits_;
};

/// G.1.2.1
HWY_INLINE void tokenize_dc(const McuRun& run, const ScanLayout& layout, const Scan& scan,
                            PerComponent<int>& predictors, TokenCursor& out) {
  for (int mcu = 0; mcu < run.mcus; ++mcu) {
    for (const auto [c, x, y] : layout.blocks) {
      const CoefficientBlock& block = *run.grids[c].at(mcu, x, y);
      fetch_later_block(block, 0);
      const int dc = block.zigzag[0] >> scan.low_bit;
      if (scan.previous_bit > 0) {
        out.put(kBareBitsSlot, 1, dc & 1);
        continue;
      }
      const Magnitude difference(dc - predictors[c]);
      predictors[c] = dc;
      out.put(table_slot(TableClass::kDc, table_id_of(c)), difference.size, difference.bits);
    }
  }
}

struct AcBand {
  uint64_t mask;
  int first;
  int last;
  int low_bit;
  int slot;
};

/// G.1.2.2
HWY_INLINE void tokenize_first_ac(const CoefficientBlock& block, AcBand band, TokenCursor::EobRun& ended,
                                  TokenCursor& out) {
  fetch_later_block(block, 63);
  const uint64_t significant = significant_above(block, band.low_bit) & band.mask;
  int next = band.first;
  for (uint64_t rest = significant; rest != 0; rest &= rest - 1) {
    const int k = std::countr_zero(rest);
    for (; HWY_UNLIKELY(k - next >= 16); next += 16) out.put(band.slot, kSixteenZeros, 0);
    const int sign = block.zigzag[k] >> 15;
    const auto magnitude = static_cast<unsigned>(std::abs(block.zigzag[k])) >> band.low_bit;
    const int size = 32 - __builtin_clz(magnitude);
    out.put(band.slot, ac_symbol(k - next, size), static_cast<int>((magnitude ^ sign) & ((1U << size) - 1)));
    next = k + 1;
  }
  ended.count = significant != 0 ? 0 : ended.count;
  if (next <= band.last) out.end_band(band.slot, ended);
}

#if HWY_TARGET == HWY_AVX3_DL
/// The bits of `ones` at the set bits of `known`, from the top of the result down.
HWY_INLINE uint64_t correction_bits(uint64_t ones, uint64_t known) {
  return reverse_bits(extract_bits(ones, known));
}
#else
/// Without pext, a table does it for eight coefficients at a time. Each is unknown, or known with a bit of 0
/// or 1, so the eight are a number in base 3.
struct CorrectionTable {
  static constexpr int kEntries = 6561;

  constexpr CorrectionTable() {
    for (int bits = 1; bits < 256; ++bits) in_base_3[bits] = bits % 2 + 3 * in_base_3[bits / 2];
    for (int entry = 1; entry < kEntries; ++entry) {
      const int digit = entry % 3;
      gathered[entry] = digit == 0 ? gathered[entry / 3] : (digit - 1) << 7 | gathered[entry / 3] >> 1;
    }
  }

  std::array<uint16_t, 256> in_base_3{};
  std::array<uint8_t, kEntries> gathered{};
};

constexpr CorrectionTable kCorrectionTable;

HWY_INLINE uint64_t correction_bits(uint64_t ones, uint64_t known) {
  ones &= known;
  uint64_t bits = 0;
  int count = 0;
#pragma GCC unroll 8
  for (int first = 0; first < 64; first += 8) {
    if ((first == 16 || first == 32) && known >> first == 0) break;
    const unsigned eight = known >> first & 0xFF;
    const int entry = kCorrectionTable.in_base_3[eight] + kCorrectionTable.in_base_3[ones >> first & 0xFF];
    bits |= uint64_t{kCorrectionTable.gathered[entry]} << 56 >> count;
    count += std::popcount(eight);
  }
  return bits;
}
#endif

/// G.1.2.3
HWY_INLINE void tokenize_refining_ac(const CoefficientBlock& block, AcBand band, TokenCursor::EobRun& ended,
                                     TokenCursor& out) {
  fetch_later_block(block, 63);
  const uint64_t known = significant_above(block, band.low_bit + 1) & band.mask;
  const uint64_t ones = magnitudes_with(block, 1 << band.low_bit) & band.mask;
  const uint64_t fresh = ones & ~known;
  uint64_t corrections = correction_bits(ones, known);
  uint64_t ahead = band.mask;
  for (uint64_t rest = fresh; rest != 0;) {
    uint64_t passed = ahead & (rest ^ (rest - 1));
    const int zeros = std::popcount(passed & ~known) - 1;
    if (HWY_UNLIKELY(zeros >= 16)) {
      uint64_t from_sixteenth = ahead & ~known;
      for (int zero = 1; zero < 16; ++zero) from_sixteenth &= from_sixteenth - 1;
      passed = ahead & (from_sixteenth ^ (from_sixteenth - 1));
      out.put(band.slot, kSixteenZeros, 0);
    } else {
      out.put(band.slot, ac_symbol(zeros, 1), block.zigzag[std::countr_zero(rest)] > 0 ? 1 : 0);
      rest &= rest - 1;
    }
    out.put_bare(corrections, std::popcount(passed & known));
    ahead ^= passed;
  }
  ended.count = fresh != 0 ? 0 : ended.count;
  if (ahead == 0) return;
  out.end_band(band.slot, ended);
  out.put_bare(corrections, std::popcount(ahead & known));
}

void tokenize_progressive(std::span<const CoefficientPlane> planes, const Scan& scan,
                          const ScanLayout& layout, McuRange interval, Tokens& tokens) {
  const int c = scan.components[0];
  const AcBand band = {bit_range(scan.first, scan.last), scan.first, scan.last, scan.low_bit,
                       table_slot(TableClass::kAc, table_id_of(c))};
  PerComponent<int> predictors{};
  TokenCursor::EobRun ended;
  while (!interval.empty()) {
    const McuRun run = interval.take_run(planes, layout);
    const std::span<const CoefficientBlock> blocks(run.grids[c].first, run.mcus);
    TokenCursor out(tokens, static_cast<size_t>(run.mcus) * layout.mcu_blocks());
    if (scan.first == 0) {
      tokenize_dc(run, layout, scan, predictors, out);
    } else if (scan.previous_bit == 0) {
      for (const CoefficientBlock& block : blocks) tokenize_first_ac(block, band, ended, out);
    } else {
      for (const CoefficientBlock& block : blocks) tokenize_refining_ac(block, band, ended, out);
    }
  }
}

}  // namespace
}  // namespace octile::codec::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace octile::codec {

TokenizeProgressive tokenize_progressive_for(Isa isa) {
  return OCTILE_FOR_ISA(isa, tokenize_progressive, &HWY_STATIC_DISPATCH(tokenize_progressive));
}

}  // namespace octile::codec
#endif
