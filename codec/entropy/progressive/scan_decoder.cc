#include "codec/entropy/progressive/scan_decoder.h"

#include <bit>

#include "codec/entropy/huffman/lookup.h"
#include "transform/simd/dispatch.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "codec/entropy/progressive/scan_decoder.cc"
#include "hwy/foreach_target.h"

#include "codec/simd/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace octile::codec::HWY_NAMESPACE {
namespace {

struct Code {
  uint8_t symbol;
  uint8_t length;  ///< 0 for none
};

using Lookup = HuffmanLookup<Code>;

void build_lookup(const HuffmanTable& table, Lookup& lookup) {
  const auto describe = [](int symbol, int length) {
    return Code{static_cast<uint8_t>(symbol), static_cast<uint8_t>(length)};
  };
  lookup.build(table, describe, Code{}, Code{});
}

/// In bounds: has_failed() is asked after each MCU, and no MCU of a progressive scan takes more bytes than
/// the padding has. That is 63 symbols of 31 bits for AC, and as many blocks of 31 bits for DC.
class BitReader {
 public:
  explicit BitReader(std::span<const uint8_t> bytes)
      : next_(bytes.data()), end_(bytes.data() + bytes.size()) {}

  std::ptrdiff_t bytes_left() const { return end_ - next_ + static_cast<std::ptrdiff_t>(count_ / 8); }
  bool has_failed() const { return damaged_ || bytes_left() < 0; }

 protected:
  /// Leaves at least 40 bits to take. Bits that are no code read as symbol 0.
  HWY_INLINE int take_symbol(const Lookup& lookup) {
    refill();
    Code code = lookup.find_short(window_);
    if (HWY_UNLIKELY(code.length == 0)) {
      code = lookup.find_long(window_);
      damaged_ |= code.length == 0;
    }
    drop(code.length);
    return code.symbol;
  }

  HWY_INLINE uint64_t take(int count) {
    const uint64_t bits = window_ >> 1 >> (63 - count);
    drop(count);
    return bits;
  }

  HWY_INLINE int take_value(int size) {
    const int value = extend(window_, size);
    drop(size);
    return value;
  }

  /// Tops the window up to at least 56 bits.
  HWY_INLINE void refill() {
    window_ |= load_big_endian(next_) >> count_;
    next_ += (63 - count_) / 8;
    count_ |= 56;
  }

  void fail() { damaged_ = true; }

 private:
  HWY_INLINE void drop(int count) {
    window_ <<= count;
    count_ -= count;
  }

  const uint8_t* next_;
  const uint8_t* end_;
  uint64_t window_ = 0;
  uint64_t count_ = 0;
  bool damaged_ = false;
};

/// What stays the same throughout a scan.
struct ScanContext {
  PerComponent<Lookup> lookups;
  PerComponent<CoefficientBlock*> blocks;
  uint64_t* nonzero;  ///< Of the first component
  Scan scan;
};

/// G.1.2.1
class DcDecoder : public BitReader {
 public:
  DcDecoder(std::span<const uint8_t> bytes, const ScanContext& context)
      : BitReader(bytes), context_(context) {}

  void decode(int component, size_t index) {
    int16_t& dc = context_.blocks[component][index].zigzag[0];
    if (context_.scan.previous_bit > 0) {
      refill();
      dc = static_cast<int16_t>(dc | take(1) << context_.scan.low_bit);
      return;
    }
    const int size = take_symbol(context_.lookups[component]);
    if (size > 15) return fail();
    predictors_[component] = static_cast<int16_t>(predictors_[component] + take_value(size));
    dc = static_cast<int16_t>(predictors_[component] << context_.scan.low_bit);
  }

 private:
  const ScanContext& context_;
  PerComponent<int16_t> predictors_{};
};

class AcDecoder : public BitReader {
 public:
  AcDecoder(std::span<const uint8_t> bytes, const ScanContext& context)
      : BitReader(bytes),
        lookup(&context.lookups[context.scan.components[0]]),
        blocks(context.blocks[context.scan.components[0]]),
        nonzero(context.nonzero),
        first(context.scan.first),
        last(context.scan.last),
        low_bit(context.scan.low_bit) {}

 protected:
  /// Reads the length of a run of ended bands, if that is what the symbol begins.
  HWY_INLINE bool begins_eob_run(int symbol) {
    if (symbol % 16 != 0 || symbol == kSixteenZeros) return false;
    eob_run = (1 << symbol / 16) + static_cast<int>(take(symbol / 16));
    return true;
  }

  /// Works on a copy of the decoder, which the compiler can keep in registers.
  template <class Decoder>
  static HWY_NOINLINE HWY_FLATTEN int decode_blocks(Decoder& kept, size_t first_block, int count) {
    Decoder decoder = kept;
    int done = 0;
    for (; done < count; ++done) {
      decoder.decode(first_block + done);
      if (decoder.has_failed()) break;
    }
    kept = decoder;
    return done;
  }

  const Lookup* lookup;
  CoefficientBlock* blocks;
  uint64_t* nonzero;
  int first;
  int last;
  int low_bit;
  int eob_run = 0;  ///< EOBRUN
};

/// G.1.2.2
class FirstAcDecoder : public AcDecoder {
 public:
  using AcDecoder::AcDecoder;

  int decode_row(size_t first_block, int count) { return decode_blocks(*this, first_block, count); }

  void decode(size_t index) {
    if (eob_run == 0) {
      uint64_t found = 0;
      for (int k = first; k <= last; ++k) {
        const int symbol = take_symbol(*lookup);
        if (begins_eob_run(symbol)) break;
        k += symbol / 16;
        if (symbol == kSixteenZeros) continue;
        const int position = std::min(k, 63);
        blocks[index].zigzag[position] = static_cast<int16_t>(take_value(symbol % 16) << low_bit);
        found |= uint64_t{1} << position;
      }
      nonzero[index] |= found;
    }
    eob_run -= eob_run > 0 ? 1 : 0;
  }
};

/// Moves the coefficients of `changed` away from zero by `step`; those that are zero go down if in
/// `negative`.
HWY_INLINE void refine_block(int16_t* block, uint64_t changed, uint64_t negative, int step) {
#if OCTILE_VECTOR_TARGET
  const I16s steps = hn::Set(I16(), static_cast<int16_t>(step));
  for (int k = 0; k < 64; k += kLanes16) {
    const I16s old = hn::Load(I16(), block + k);
    const I16s change = hn::IfThenElseZero(mask_from_bits(changed >> k), steps);
    const auto down = hn::Or(old < hn::Zero(I16()), mask_from_bits(negative >> k));
    hn::Store(hn::IfThenElse(down, old - change, old + change), I16(), block + k);
  }
#else
  for (; changed != 0; changed &= changed - 1) {
    const int k = std::countr_zero(changed);
    block[k] =
        static_cast<int16_t>(block[k] < 0 || (negative >> k & 1) != 0 ? block[k] - step : block[k] + step);
  }
#endif
}

/// G.1.2.3. A symbol's run counts only coefficients that are still zero, and each other one that it passes
/// takes a correction bit.
class RefiningAcDecoder : public AcDecoder {
 public:
  using AcDecoder::AcDecoder;

  int decode_row(size_t first_block, int count) { return decode_blocks(*this, first_block, count); }

  void decode(size_t index) {
    const uint64_t band = bit_range(first, last);
    const uint64_t known = nonzero[index] & band;
    uint64_t ahead = band;
    uint64_t corrections = 0;  // In the order of the stream, the last one lowest
    uint64_t fresh = 0;
    uint64_t negative = 0;
    int overshoot = 0;  // A new coefficient for which the band has no room
    while (eob_run == 0 && ahead != 0) {
      const int symbol = take_symbol(*lookup);
      if (begins_eob_run(symbol)) break;
      const uint64_t target = select_bit(ahead & ~known, symbol / 16);  // None, if the band ends first
      if (HWY_LIKELY(symbol != kSixteenZeros)) {
        if (HWY_UNLIKELY(symbol % 16 != 1)) fail();  // A new coefficient has one bit.
        fresh |= target;
        const uint64_t minus = take(1) - 1;
        negative |= target & minus;
        if (HWY_UNLIKELY(target == 0)) overshoot = minus != 0 ? -1 : 1;
      }
      const uint64_t passed = ahead & (target ^ (target - 1));
      take_corrections(std::popcount(passed & known), corrections);
      ahead ^= passed;
    }
    if (eob_run > 0) {
      --eob_run;
      if ((known | fresh) == 0) return;
      refill();
      take_corrections(std::popcount(ahead & known), corrections);
    }
    const uint64_t corrected = deposit_bits(reverse_bits(corrections) >> (-std::popcount(known) & 63), known);
    refine_block(blocks[index].zigzag.data(), corrected | fresh, negative, 1 << low_bit);
    nonzero[index] |= fresh;
    if (HWY_UNLIKELY(overshoot != 0)) {
      // It goes where libjpeg puts it, so that both read the later scans of a damaged file alike.
      const int position = std::min(last + 1, 63);
      blocks[index].zigzag[position] = static_cast<int16_t>(overshoot << low_bit);
      nonzero[index] |= uint64_t{1} << position;
    }
  }

 private:
  HWY_INLINE void take_corrections(int count, uint64_t& corrections) {
    if (HWY_UNLIKELY(count > 32)) {
      corrections = corrections << 32 | take(32);
      count -= 32;
      refill();
    }
    corrections = corrections << count | take(count);
  }
};

template <class Decoder>
struct DecoderMaker {
  Decoder operator()(std::span<const uint8_t> bytes) const { return Decoder(bytes, context); }

  const ScanContext& context;
};

HWY_FLATTEN bool decode_progressive_scan(const StoredScan& stored, std::span<CoefficientPlane> planes,
                                         NonzeroMasks& nonzero) {
  const Scan& scan = stored.header.scan;
  ScanContext context{.lookups = {}, .blocks = {}, .nonzero = nullptr, .scan = scan};
  for (const int c : scan.components) {
    context.blocks[c] = planes[c].blocks.data();
    if (scan.first > 0) build_lookup(stored.header.ac_table(c), context.lookups[c]);
    if (scan.first == 0 && scan.previous_bit == 0)
      build_lookup(stored.header.dc_table(c), context.lookups[c]);
  }
  if (scan.first == 0) return decode_intervals(stored, planes, DecoderMaker<DcDecoder>{context});
  nonzero[scan.components[0]].resize(planes[scan.components[0]].blocks.size());
  context.nonzero = nonzero[scan.components[0]].data();
  if (scan.previous_bit == 0) return decode_intervals(stored, planes, DecoderMaker<FirstAcDecoder>{context});
  return decode_intervals(stored, planes, DecoderMaker<RefiningAcDecoder>{context});
}

}  // namespace
}  // namespace octile::codec::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace octile::codec {

DecodeProgressiveScan decode_progressive_scan_for(Isa isa) {
  return OCTILE_FOR_ISA(isa, decode_progressive_scan, &HWY_STATIC_DISPATCH(decode_progressive_scan));
}

}  // namespace octile::codec
#endif
