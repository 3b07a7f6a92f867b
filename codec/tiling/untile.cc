#include "codec/tiling/untile.h"

#include <array>
#include <cstring>

#include "transform/simd/dispatch.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "codec/tiling/untile.cc"
#include "hwy/foreach_target.h"

#include "codec/simd/vectors-inl.h"

#if OCTILE_VECTOR_TARGET
HWY_BEFORE_NAMESPACE();
namespace octile::codec::HWY_NAMESPACE {
namespace {

/// Each 128-bit block gets four lanes of `first`, then four of `second`.
HWY_INLINE I16s rounded(const Lanes& first, const Lanes& second, int lane) {
  return hn::ReorderDemote2To(I16(), round_to_ints(hn::Load(F32(), &first.block[lane])),
                              round_to_ints(hn::Load(F32(), &second.block[lane])));
}

/// Each 32-bit lane gets its block's samples from column `x` on, with column `last` in place of any beyond
/// it.
template <class Sample>
HWY_INLINE U32s pack_columns(const Lanes* row, int x, int last, int lane) {
  const auto column = [&](int i) -> const Lanes& { return row[std::min(x + i, last)]; };
  if constexpr (sizeof(Sample) == 1) {
    alignas(16) static constexpr uint8_t kByBlock[16] = {0, 4, 8,  12, 1, 5, 9,  13,
                                                         2, 6, 10, 14, 3, 7, 11, 15};
    const U8s signed_bytes =
        pack_signed_bytes(rounded(column(0), column(1), lane), rounded(column(2), column(3), lane));
    const U8s bytes = hn::Xor(signed_bytes, hn::Set(U8(), 128));
    return hn::BitCast(U32(), hn::TableLookupBytes(bytes, hn::LoadDup128(U8(), kByBlock)));
  } else {
    alignas(16) static constexpr uint8_t kByBlock[16] = {0, 1, 8,  9,  2, 3, 10, 11,
                                                         4, 5, 12, 13, 6, 7, 14, 15};
    const I16s shifted = hn::SaturatedAdd(rounded(column(0), column(1), lane), hn::Set(I16(), 2048));
    const I16s clamped = hn::Min(hn::Max(shifted, hn::Zero(I16())), hn::Set(I16(), 4095));
    return hn::BitCast(U32(),
                       hn::TableLookupBytes(hn::BitCast(U8(), clamped), hn::LoadDup128(U8(), kByBlock)));
  }
}

/// Full-size 8-bit blocks: a row is two lanes, which are interleaved in registers.
void untile_8x8(const Lanes* batch, uint8_t* samples, size_t stride) {
  for (int y = 0; y < 8; ++y) {
    for (int lane = 0; lane < kBatchBlocks; lane += kLanes32) {
      hn::StoreInterleaved2(pack_columns<uint8_t>(batch + y * 8, 0, 7, lane),
                            pack_columns<uint8_t>(batch + y * 8, 4, 7, lane), U32(),
                            reinterpret_cast<uint32_t*>(samples + y * stride + lane * 8));
    }
  }
}

template <class Sample>
void untile(const Lanes* batch, int size, Sample* samples, size_t stride) {
  constexpr int kColumnsPerLane = 4 / sizeof(Sample);
  if constexpr (sizeof(Sample) == 1) {
    if (size == 8) return untile_8x8(batch, samples, stride);
  }
  const int groups = ceil_div(size, kColumnsPerLane);
  std::array<std::array<uint32_t, kBatchBlocks>, 16 / kColumnsPerLane> packed;
  for (int y = 0; y < size; ++y, batch += size, samples += stride) {
    for (int group = 0; group < groups; ++group) {
      for (int lane = 0; lane < kBatchBlocks; lane += kLanes32) {
        hn::StoreU(pack_columns<Sample>(batch, group * kColumnsPerLane, size - 1, lane), U32(),
                   &packed[group][lane]);
      }
    }
    if (size == kColumnsPerLane) {
      std::memcpy(samples, packed.data(), sizeof packed[0]);
      continue;
    }
    // The last group may spill into the next block, so it goes first and is overwritten.
    for (int group = groups - 1; group >= 0; --group) {
      for (int block = 0; block < kBatchBlocks; ++block) {
        std::memcpy(samples + block * size + group * kColumnsPerLane, &packed[group][block], 4);
      }
    }
  }
}

}  // namespace
}  // namespace octile::codec::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#if HWY_ONCE
namespace octile::codec {

template <class Sample>
Untile<Sample> untile_for(Isa isa) {
  return OCTILE_FOR_ISA(isa, untile<Sample>, &untile_plain<Sample>);
}

template Untile<uint8_t> untile_for<uint8_t>(Isa isa);
template Untile<uint16_t> untile_for<uint16_t>(Isa isa);

}  // namespace octile::codec
#endif
