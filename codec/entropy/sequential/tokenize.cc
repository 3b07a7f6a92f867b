#include "codec/entropy/sequential/tokenize.h"

#include <array>
#include <bit>
#include <cstring>
#include <utility>

#include "codec/base/set_bits.h"
#include "transform/simd/dispatch.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "codec/entropy/sequential/tokenize.cc"
#include "hwy/foreach_target.h"

#include "codec/simd/vectors-inl.h"

#if OCTILE_VECTOR_TARGET
HWY_BEFORE_NAMESPACE();
namespace octile::codec::HWY_NAMESPACE {
namespace {

// Three passes, none with a branch per coefficient. The first finds the positions to keep of each block: the
// DC coefficient and those that are not zero. The second packs their values together, each with a tag. The
// third turns tags and values into symbols and bits, a vector at a time.

/// A tag is one byte: the table's slot above the six bits of the position. The value 0 at position 63 stands
/// for the end of the block.
constexpr int kTagPositionBits = 6;

/// The passes take at most this many blocks at once.
constexpr int kBlocksAtOnce = kRunMcus * 6;
static_assert(kBlocksAtOnce >= kMaxMcuBlocks);

/// Also keeps every sixteenth zero of a long run, which then comes out as the symbol for sixteen zeros.
HWY_INLINE uint64_t break_long_runs(uint64_t kept) {
  int previous = 0;
  for (uint64_t rest = kept & (kept - 1); rest != 0; rest &= rest - 1) {
    const int k = std::countr_zero(rest);
    for (previous += 16; previous < k; previous += 16) kept |= uint64_t{1} << previous;
    previous = k;
  }
  return kept;
}

/// In the order of the scan.
struct KeptPositions {
  std::array<const int16_t*, kBlocksAtOnce> blocks;
  alignas(64) std::array<uint64_t, kBlocksAtOnce + 8> positions;
};

/// This is a loop of its own so that no block waits for the length of the one before.
HWY_INLINE void find_kept(const McuRun& run, const ScanLayout& layout, KeptPositions& kept) {
  const size_t mcu_blocks = layout.blocks.size();
  const size_t count = run.mcus * mcu_blocks;
  for (size_t first = 0; first < mcu_blocks; ++first) {
    const auto [component, x, y] = layout.blocks[first];
    const BlockGrid grid = run.grids[component];
    for (size_t i = first, mcu = 0; i < count; i += mcu_blocks, ++mcu) {
      kept.blocks[i] = grid.at(0, x, y)[mcu * grid.mcu_step].zigzag.data();
      kept.positions[i] = nonzero_bits(kept.blocks[i]) | 1;
    }
  }
  hn::StoreU(hn::Zero(U64()), U64(), &kept.positions[count]);
  for (size_t i = 0; i < count; i += hn::Lanes(U64())) {
    const auto positions = hn::Load(U64(), &kept.positions[i]);
    auto near = hn::Or(positions, hn::ShiftLeft<1>(positions));
    near = hn::Or(near, hn::ShiftLeft<2>(near));
    near = hn::Or(near, hn::ShiftLeft<4>(near));
    near = hn::Or(near, hn::ShiftLeft<8>(near));
    // Bit k of `near` is clear if nothing is kept from k − 15 to k. That matters if something is kept at k
    // + 1.
    const auto after_long_runs = hn::AndNot(near, hn::ShiftRight<1>(positions));
    for (uint64_t rest = mask_bits(U64(), hn::Not(after_long_runs == hn::Zero(U64()))); rest != 0;
         rest &= rest - 1) {
      uint64_t& mended = kept.positions[i + std::countr_zero(rest)];
      mended = break_long_runs(mended);
    }
  }
}

#if HWY_TARGET == HWY_AVX3_DL
/// For each table id, the tag of each position.
alignas(64) constexpr auto kBlockTags = [] {
  std::array<std::array<uint8_t, 64>, 2> tags{};
  for (int id = 0; id < 2; ++id) {
    for (int k = 0; k < 64; ++k)
      tags[id][k] = table_slot(k == 0 ? TableClass::kDc : TableClass::kAc, id) << kTagPositionBits | k;
  }
  return tags;
}();

/// Adds the kept values and their tags to the `count` that there are, and returns the new count. After them
/// it writes the end of the block, unless position 63 is kept. It may write 64 of each.
HWY_INLINE size_t pack_block(const int16_t* block, const uint64_t& kept, size_t id, uint8_t* tags,
                             uint16_t* values, size_t count) {
  // Merging into the source avoids the false dependency that the zeroing form has on AMD's cores.
  const __m512i all_tags = _mm512_load_si512(kBlockTags[id].data());
  _mm512_storeu_si512(tags + count, _mm512_mask_compress_epi8(all_tags, kept, all_tags));
  for (int first = 0; first < 64; first += kLanes16) {
    const auto mask = static_cast<__mmask32>(kept >> first);
    const I16s coefficients = hn::Load(I16(), block + first);
    _mm512_storeu_si512(values + count, _mm512_mask_compress_epi16(coefficients.raw, mask, coefficients.raw));
    count += std::popcount(mask);
  }
  tags[count] = kBlockTags[id][63];
  values[count] = 0;
  return count;
}
#else
/// How a set of lanes, out of a group of eight, is brought to the front. The lanes behind them become ends of
/// the block: zeros at position 63.
struct alignas(32) LanePacking {
  std::array<uint8_t, 16> shuffle;
  uint64_t lanes;  // Their numbers, a byte each
  size_t count;
};

constexpr auto kLanePackings = [] {
  std::array<LanePacking, 256> packings{};
  for (int set = 0; set < 256; ++set) {
    LanePacking& packing = packings[set];
    packing.shuffle.fill(0x80);
    for (int lane = 0; lane < 8; ++lane) {
      if ((set >> lane & 1) == 0) continue;
      packing.shuffle[2 * packing.count] = 2 * lane;
      packing.shuffle[2 * packing.count + 1] = 2 * lane + 1;
      packing.lanes |= static_cast<uint64_t>(lane) << 8 * packing.count++;
    }
    for (size_t rest = packing.count; rest < 8; ++rest) packing.lanes |= uint64_t{63} << 8 * rest;
  }
  return packings;
}();

/// For each table id and group, what turns eight lane numbers into tags. A block's first is always its DC.
constexpr auto kGroupTags = [] {
  std::array<std::array<uint64_t, 8>, 2> tags{};
  for (int id = 0; id < 2; ++id) {
    for (int group = 0; group < 8; ++group)
      tags[id][group] = kEachByte * (table_slot(TableClass::kAc, id) << kTagPositionBits | 8 * group);
    tags[id][0] = (tags[id][0] & ~uint64_t{0xFF}) | table_slot(TableClass::kDc, id) << kTagPositionBits;
  }
  return tags;
}();

HWY_INLINE size_t pack_block(const int16_t* block, const uint64_t& kept, size_t id, uint8_t* tags,
                             uint16_t* values, size_t count) {
  const hn::Full128<uint8_t> d;
  const auto* const sets = reinterpret_cast<const uint8_t*>(&kept);
#pragma GCC unroll 8
  for (int group = 0; group < 8; ++group) {
    // Most blocks have nothing at the higher frequencies. The last group needs a spare lane to end the block.
    if ((group == 2 || group == 4) && kept >> (8 * group - 1) == 0) break;
    const LanePacking& packing = kLanePackings[sets[group]];
    const auto coefficients = hn::Load(d, reinterpret_cast<const uint8_t*>(block + 8 * group));
    hn::StoreU(hn::TableLookupBytesOr0(coefficients, hn::Load(d, packing.shuffle.data())), d,
               reinterpret_cast<uint8_t*>(values + count));
    const uint64_t eight_tags = packing.lanes | kGroupTags[id][group];
    std::memcpy(tags + count, &eight_tags, sizeof eight_tags);
    count += packing.count;
  }
  return count;
}
#endif

/// Reads tags[−1], whose value has no effect, and up to a vector beyond the last tag and value.
HWY_INLINE void convert_tags(const uint8_t* tags, const uint16_t* values, size_t count, Tokens& tokens) {
  uint16_t* const symbols = tokens.symbols.room(count + kLanes16);
  uint16_t* const bits = tokens.bits.room(count + kLanes16);
  tokens.symbols.commit(symbols + count);
  tokens.bits.commit(bits + count);
  const U16s position_mask = hn::Set(U16(), (1 << kTagPositionBits) - 1);
  for (size_t i = 0; i < count; i += kLanes16) {
    const U16s tag = hn::BitCast(U16(), load_widened(tags + i));
    const U16s position = hn::And(tag, position_mask);
    const U16s after_previous =
        hn::And(hn::BitCast(U16(), load_widened(tags + i - 1)), position_mask) + hn::Set(U16(), 1);
    const I16s value = hn::BitCast(I16(), hn::LoadU(U16(), values + i));

    U16s size_mask = hn::BitCast(U16(), hn::Abs(value));
    size_mask = hn::Or(size_mask, hn::ShiftRight<1>(size_mask));
    size_mask = hn::Or(size_mask, hn::ShiftRight<2>(size_mask));
    size_mask = hn::Or(size_mask, hn::ShiftRight<4>(size_mask));
    size_mask = hn::Or(size_mask, hn::ShiftRight<8>(size_mask));

    const auto ends_block = hn::Or(hn::Xor(position, position_mask), size_mask) == hn::Zero(U16());
    const U16s run = hn::IfThenZeroElse(ends_block, hn::SaturatedSub(position, after_previous));
    const U16s slot = hn::ShiftLeft<8 - kTagPositionBits>(hn::Xor(tag, position));
    hn::StoreU(hn::Or3(slot, hn::ShiftLeft<4>(run), hn::PopulationCount(size_mask)), U16(), symbols + i);
    hn::StoreU(hn::And(hn::BitCast(U16(), value + hn::ShiftRight<15>(value)), size_mask), U16(), bits + i);
  }
}

// In bounds: a block gives at most 64 tokens, and no store reaches more than one vector past the last.
HWY_INLINE void tokenize_short_run(const McuRun& run, const ScanLayout& layout, const TableIds& ids,
                                   DcPredictors& predictors, Tokens& tokens) {
  KeptPositions kept;
  find_kept(run, layout, kept);

  const size_t blocks = run.mcus * layout.blocks.size();
  alignas(64) std::array<uint16_t, 64 * kBlocksAtOnce + kLanes16> values;
  std::array<uint8_t, 1 + 64 * kBlocksAtOnce + kLanes8> tag_room;
  tag_room[0] = 0;
  uint8_t* const tags = &tag_room[1];
  // Local copies, which the stores below cannot be thought to change
  const size_t mcu_blocks = layout.blocks.size();
  std::array<uint8_t, kMaxMcuBlocks> components;
  std::array<uint8_t, kMaxMcuBlocks> block_ids;
  for (size_t i = 0; i < mcu_blocks; ++i) {
    components[i] = layout.blocks[i].component;
    block_ids[i] = ids[components[i]];
  }
  DcPredictors dc_of = predictors;
  size_t count = 0;
  for (size_t i = 0; i < blocks;) {
    for (size_t place = 0; place < mcu_blocks; ++place, ++i) {
      const int16_t* const block = kept.blocks[i];
      const size_t dc = std::exchange(
          count, pack_block(block, kept.positions[i], block_ids[place], tags, values.data(), count));
      values[dc] = block[0] - std::exchange(dc_of[components[place]], block[0]);
      count += ~kept.positions[i] >> 63;
    }
  }
  predictors = dc_of;
  convert_tags(tags, values.data(), count, tokens);
}

void tokenize(const McuRun& run, const ScanLayout& layout, const TableIds& ids, DcPredictors& predictors,
              Tokens& tokens) {
  const int most_mcus = kBlocksAtOnce / layout.mcu_blocks();
  for (McuRun rest = run; rest.mcus > 0; rest.drop_front(std::min(rest.mcus, most_mcus)))
    tokenize_short_run({rest.grids, std::min(rest.mcus, most_mcus)}, layout, ids, predictors, tokens);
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
