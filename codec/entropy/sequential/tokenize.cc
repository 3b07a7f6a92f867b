#include "codec/entropy/sequential/tokenize.h"

#include <array>
#include <bit>
#include <utility>

#include "transform/simd/dispatch.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "codec/entropy/sequential/tokenize.cc"
#include "hwy/foreach_target.h"

#include "codec/simd/vectors-inl.h"

#if OCTILE_VECTOR_TARGET
HWY_BEFORE_NAMESPACE();
namespace octile::codec::HWY_NAMESPACE {
namespace {

// Two passes, neither with a branch per coefficient. The first keeps, of each block, the DC difference, the
// non-zero coefficients and coefficient 63, each with a tag: its table's slot and its position. The second
// turns tags and values into symbols and bits, a vector at a time. A zero at position 63 becomes the end of
// the block.

/// Also keeps every sixteenth zero of a long run, which then comes out as the symbol for sixteen zeros.
HWY_INLINE uint64_t break_long_runs(uint64_t kept) {
  uint64_t near = kept | kept << 1;
  near |= near << 2;
  near |= near << 4;
  near |= near << 8;
  // Bit k of `near` is clear if nothing is kept from k − 15 to k. That matters if something is kept at k + 1.
  if (HWY_LIKELY((kept >> 1 & ~near) == 0)) return kept;
  int previous = 0;
  for (uint64_t rest = kept & (kept - 1); rest != 0; rest &= rest - 1) {
    const int k = std::countr_zero(rest);
    for (previous += 16; previous < k; previous += 16) kept |= uint64_t{1} << previous;
    previous = k;
  }
  return kept;
}

#if HWY_TARGET == HWY_AVX3_DL
/// Keeps the lanes of `kept`. Returns their number, and may write 64 of them.
HWY_INLINE size_t compress_block(const int16_t* block, uint64_t kept, uint16_t slot_tag, uint16_t* tags,
                                 uint16_t* values) {
  size_t count = 0;
  for (int first = 0; first < 64; first += kLanes16) {
    const auto mask = static_cast<__mmask32>(kept >> first);
    const U16s positions = hn::Iota(U16(), first) + hn::Set(U16(), slot_tag);
    const I16s coefficients = hn::Load(I16(), block + first);
    // Merging into the source avoids the false dependency that the zeroing form has on AMD's cores.
    _mm512_storeu_si512(tags + count, _mm512_mask_compress_epi16(positions.raw, mask, positions.raw));
    _mm512_storeu_si512(values + count, _mm512_mask_compress_epi16(coefficients.raw, mask, coefficients.raw));
    count += std::popcount(mask);
  }
  return count;
}
#else
/// For each set of eight 16-bit lanes, the byte shuffle that brings them to the front.
alignas(16) constexpr auto kCompressShuffles = [] {
  std::array<std::array<uint8_t, 16>, 256> shuffles{};
  for (int set = 0; set < 256; ++set) {
    for (int byte = 0, next = 0; byte < 16; ++byte) {
      if ((set >> byte / 2 & 1) != 0) shuffles[set][next++] = byte;
    }
  }
  return shuffles;
}();

HWY_INLINE size_t compress_block(const int16_t* block, uint64_t kept, uint16_t slot_tag, uint16_t* tags,
                                 uint16_t* values) {
  const hn::Full128<uint16_t> d;
  const hn::Full128<uint8_t> bytes;
  size_t count = 0;
#pragma GCC unroll 8
  for (int first = 0; first < 64; first += 8) {
    const auto set = static_cast<uint8_t>(kept >> first);
    const auto shuffle = hn::BitCast(d, hn::Load(bytes, kCompressShuffles[set].data()));
    const auto positions = hn::Iota(d, first) + hn::Set(d, slot_tag);
    const auto coefficients = hn::Load(d, reinterpret_cast<const uint16_t*>(block + first));
    hn::StoreU(hn::TableLookupBytes(positions, shuffle), d, tags + count);
    hn::StoreU(hn::TableLookupBytes(coefficients, shuffle), d, values + count);
    count += std::popcount(set);
  }
  return count;
}
#endif

/// In place, and from the back, since each token needs the tag before it. Reads tags[−1], whose value is
/// unused.
void convert_tags(uint16_t* tags, uint16_t* values, size_t count) {
  const U16s position_mask = hn::Set(U16(), 0xFF);
  for (size_t i = round_up<size_t>(count, kLanes16); i > 0;) {
    i -= kLanes16;
    const U16s tag = hn::LoadU(U16(), tags + i);
    const U16s position = hn::And(tag, position_mask);
    const U16s after_previous = hn::And(hn::LoadU(U16(), tags + i - 1), position_mask) + hn::Set(U16(), 1);
    const I16s value = hn::BitCast(I16(), hn::LoadU(U16(), values + i));

    U16s size_mask = hn::BitCast(U16(), hn::Abs(value));
    size_mask = hn::Or(size_mask, hn::ShiftRight<1>(size_mask));
    size_mask = hn::Or(size_mask, hn::ShiftRight<2>(size_mask));
    size_mask = hn::Or(size_mask, hn::ShiftRight<4>(size_mask));
    size_mask = hn::Or(size_mask, hn::ShiftRight<8>(size_mask));

    const auto ends_block = hn::Or(hn::Xor(position, hn::Set(U16(), 63)), size_mask) == hn::Zero(U16());
    const U16s run = hn::IfThenZeroElse(ends_block, hn::SaturatedSub(position, after_previous));
    hn::StoreU(hn::Or3(hn::Xor(tag, position), hn::ShiftLeft<4>(run), hn::PopulationCount(size_mask)), U16(),
               tags + i);
    hn::StoreU(hn::And(hn::BitCast(U16(), value + hn::ShiftRight<15>(value)), size_mask), U16(), values + i);
  }
}

struct KeptCoefficients {
  const int16_t* block;
  uint64_t positions;
};

/// In the order of the scan. This is a loop of its own so that no block waits for the length of the one
/// before.
HWY_INLINE void find_kept(const McuRun& run, const ScanLayout& layout, KeptCoefficients* HWY_RESTRICT kept) {
  const size_t mcu_blocks = layout.blocks.size();
  for (const auto [component, x, y] : layout.blocks) {
    const BlockGrid grid = run.grids[component];
    for (int mcu = 0; mcu < run.mcus; ++mcu) {
      const int16_t* block = grid.at(mcu, x, y)->zigzag.data();
      kept[mcu * mcu_blocks] = {block, break_long_runs(nonzero_bits(block) | 1) | uint64_t{1} << 63};
    }
    ++kept;
  }
}

// In bounds: a block gives at most 64 tokens, and no store reaches more than one vector past the last.
void tokenize(const McuRun& run, const ScanLayout& layout, const TableIds& ids, DcPredictors& predictors,
              Tokens& tokens) {
  const size_t room = 64 * static_cast<size_t>(run.mcus * layout.mcu_blocks()) + kLanes16;
  uint16_t* const tags = tokens.symbols.room(room);
  uint16_t* const values = tokens.bits.room(room);
  const std::span<const ScanLayout::Block> mcu_blocks = layout.blocks;
  std::array<KeptCoefficients, kRunMcus * kMaxMcuBlocks> kept;
  size_t count = 0;
  for (McuRun rest = run; rest.mcus > 0; rest.drop_front(std::min(rest.mcus, kRunMcus))) {
    const int mcus = std::min(rest.mcus, kRunMcus);
    find_kept({rest.grids, mcus}, layout, kept.data());
    const KeptCoefficients* next = kept.data();
    for (int mcu = 0; mcu < mcus; ++mcu) {
      for (const auto [component, x, y] : mcu_blocks) {
        const auto [block, positions] = *next++;
        const int id = ids[component];
        const size_t dc = count;
        count += compress_block(block, positions, token_symbol(table_slot(TableClass::kAc, id), 0), tags + dc,
                                values + dc);
        tags[dc] = token_symbol(table_slot(TableClass::kDc, id), 0);
        values[dc] = block[0] - std::exchange(predictors[component], block[0]);
      }
    }
  }
  convert_tags(tags, values, count);
  tokens.symbols.commit(tags + count);
  tokens.bits.commit(values + count);
}

}  // namespace
}  // namespace octile::codec::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#if HWY_ONCE
namespace octile::codec {

Tokenize tokenize_for(Isa isa) { return OCTILE_FOR_ISA(isa, tokenize, &tokenize_plain); }

}  // namespace octile::codec
#endif
