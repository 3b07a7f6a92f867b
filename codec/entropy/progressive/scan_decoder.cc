#include "codec/entropy/progressive/scan_decoder.h"

#include <bit>
#include <utility>

#include "codec/entropy/huffman/lookup.h"
#include "codec/entropy/progressive/later_block.h"
#include "codec/entropy/progressive/zero_positions.h"
#include "transform/simd/dispatch.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "codec/entropy/progressive/scan_decoder.cc"
#include "hwy/foreach_target.h"

#include "codec/entropy/progressive/corrections-inl.h"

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
      : next_(bytes.data()), end_(bytes.data() + bytes.size()) {
    refill();
  }

  std::ptrdiff_t bytes_left() const { return end_ - next_ + static_cast<std::ptrdiff_t>(count_ / 8); }
  bool has_failed() const { return damaged_ || bytes_left() < 0; }

 protected:
  /// Leaves at least 40 bits to take. Bits that are no code read as symbol 0.
  HWY_INLINE int take_symbol(const Lookup& lookup) {
    // The look-up need not wait for the refill. The last one made all 64 bits good, and no decoder takes more
    // than 49 between two.
    Code code = lookup.find_short(window_);
    refill();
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
  explicit ScanContext(const Scan& parameters) : scan(parameters) {}

  const Scan& scan;
  PerComponent<Lookup> lookups;
  PerComponent<CoefficientBlock*> blocks{};
  uint64_t* nonzero = nullptr;  ///< Of the first component
};

/// G.1.2.1
class DcDecoder : public BitReader {
 public:
  DcDecoder(std::span<const uint8_t> bytes, const ScanContext& context)
      : BitReader(bytes), context_(context) {}

  void decode(int component, size_t index) {
    CoefficientBlock& block = context_.blocks[component][index];
    fetch_later_block(block, 0);
    int16_t& dc = block.zigzag[0];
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

  HWY_NOINLINE int decode_row(size_t first_block, int count) {
    FirstAcDecoder decoder = *this;  // A copy, which the compiler can keep in registers
    int done = 0;
    while (done < count) {
      if (decoder.eob_run == 0) decoder.decode_band(first_block + done);
      if (decoder.has_failed()) break;
      const int ended = std::min(decoder.eob_run, count - done);
      decoder.eob_run -= ended;
      done += std::max(ended, 1);
    }
    *this = decoder;
    return done;
  }

 private:
  HWY_INLINE void decode_band(size_t index) {
    fetch_later_block(blocks[index], 0);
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
};

/// G.1.2.3. A symbol's run counts only coefficients that are still zero, and each other one that it passes
/// takes a correction bit.
class RefiningAcDecoder : public AcDecoder {
 public:
  using AcDecoder::AcDecoder;

  HWY_NOINLINE int decode_row(size_t first_block, int count) {
    RefiningAcDecoder decoder = *this;  // A copy, which the compiler can keep in registers
    const uint64_t band = bit_range(first, last);
    CorrectionQueue queue(1 << low_bit);
    int done = 0;
    for (; done < count; ++done) {
      const size_t index = first_block + done;
      fetch_later_block(decoder.blocks[index], 0);
      Correction correction = {decoder.blocks[index].zigzag.data(), decoder.nonzero[index] & band, 0};
      int uncorrected = std::popcount(correction.known);
      const int overshoot = decoder.eob_run == 0 ? decoder.decode_symbols(index, correction, uncorrected) : 0;
      decoder.eob_run -= decoder.eob_run > 0 ? 1 : 0;
      decoder.refill();
      decoder.take_corrections(uncorrected, correction);
      queue.push(correction);
      if (HWY_UNLIKELY(overshoot != 0)) {
        // It goes where libjpeg puts it, so that both read the later scans of a damaged file alike.
        queue.apply();
        const int position = std::min(last + 1, 63);
        blocks[index].zigzag[position] = static_cast<int16_t>(overshoot);
        nonzero[index] |= uint64_t{1} << position;
      }
      if (decoder.has_failed()) break;
    }
    queue.apply();
    *this = decoder;
    return done;
  }

 private:
  /// Places the block's new coefficients, and takes the correction bits that come between them. Returns the
  /// value of one for which the band has no room, or else zero.
  HWY_INLINE int decode_symbols(size_t index, Correction& correction, int& uncorrected) {
    const ZeroPositions zeros(correction.known);
    uint64_t found = 0;
    int overshoot = 0;
    int passed = 0;  // Known coefficients
    for (int64_t rank = first;; ++rank) {
      const int symbol = take_symbol(*lookup);
      if (begins_eob_run(symbol)) break;
      int value = 0;
      if (HWY_LIKELY(symbol != kSixteenZeros)) {
        if (HWY_UNLIKELY(symbol % 16 != 1)) fail();  // A new coefficient has one bit.
        value = (2 * static_cast<int>(take(1)) - 1) << low_bit;
      }
      rank += symbol / 16;
      const int position = zeros[rank];
      const int known_before = position - static_cast<int>(rank);
      take_corrections(known_before - std::exchange(passed, known_before), correction);
      if (HWY_UNLIKELY(position > last)) {
        overshoot = value;
        break;
      }
      correction.block[position] = static_cast<int16_t>(value);
      found |= uint64_t{value != 0} << position;
      if (position == last) break;
    }
    nonzero[index] |= found;
    uncorrected -= passed;
    return overshoot;
  }

  HWY_INLINE void take_corrections(int count, Correction& correction) {
    if (HWY_UNLIKELY(count > 32)) {
      correction.bits = correction.bits << 32 | take(32);
      count -= 32;
      refill();
    }
    correction.bits = correction.bits << count | take(count);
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
  ScanContext context(scan);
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
