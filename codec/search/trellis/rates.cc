#include "codec/search/trellis/rates.h"

#include <algorithm>
#include <numeric>

#include "codec/base/logarithm.h"

namespace octile::codec {
namespace {

uint8_t to_rate(float bits) { return static_cast<uint8_t>(std::min(bits * kRateUnitsPerBit + 0.5F, 255.0F)); }

/// One symbol ends a run of bands, so a block with a coefficient costs one such symbol more than without.
void price_eob_run(std::span<const uint32_t, 256> counts, const std::array<float, 256>& bits,
                   ScanRates& rates) {
  double runs = 1e-3;
  double blocks = 1e-3;
  double total = 0;
  for (int width = 0; width < 15; ++width) {
    const double count = counts[ac_symbol(width, 0)];
    runs += count;
    blocks += count * ((3 << width) - 1) / 2;
    total += count * (bits[ac_symbol(width, 0)] + static_cast<float>(width));
  }
  rates.end_bits = static_cast<float>(total / runs);
  rates.empty_bits = static_cast<float>(total / blocks);
}

}  // namespace

std::array<float, 256> code_bits(std::span<const uint32_t, 256> counts) {
  const double total = std::accumulate(counts.begin(), counts.end(), 1.0);
  std::array<float, 256> bits{};
  bits.fill(static_cast<float>(std::min<double>(portable_log2(total) + 2, kMaxCodeLength + 2)));
  optimal_huffman_table(counts).for_each_code([&](int symbol, uint32_t /*code*/, int length) {
    bits[symbol] = static_cast<float>((length + portable_log2(total / counts[symbol])) / 2);
  });
  return bits;
}

ScanRates rates_of(const Scan& scan, bool progressive, std::span<const uint32_t, 256> counts) {
  const std::array<float, 256> bits = code_bits(counts);
  ScanRates rates{.scan = scan};
  if (progressive) {
    price_eob_run(counts, bits, rates);
  } else {
    rates.scan.first = 1;
    rates.end_bits = rates.empty_bits = bits[kEndOfBlock];
  }

  if (scan.previous_bit == 0) {
    for (int run = 0; run <= scan.last - rates.scan.first; ++run) {
      const int sixteens = run / 16;
      for (int size = 1; size < 16; ++size) {
        rates.rows[run].rates[size] =
            to_rate(static_cast<float>(sixteens) * bits[kSixteenZeros] + bits[ac_symbol(run % 16, size)]);
      }
    }
    return rates;
  }
  double count = 1e-3;
  double total = 0;
  for (int run = 0; run < 16; ++run) {
    rates.rows[0].rates[run] = to_rate(bits[ac_symbol(run, 1)]);
    count += counts[ac_symbol(run, 1)];
    total += 1.0 * counts[ac_symbol(run, 1)] * bits[ac_symbol(run, 1)];
  }
  rates.rows[0].rates[15] = to_rate(bits[kSixteenZeros] + bits[ac_symbol(3, 1)]);
  rates.typical_bits = static_cast<float>(total / count);
  return rates;
}

}  // namespace octile::codec
