// What the decoders that take one block at a time share: progressive, arithmetic and plain sequential.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "codec/entropy/bytes/scan_reader.h"

namespace octile::codec {

/// A scan that has been read whole.
struct StoredScan {
  const ScanHeader& header;
  const ScanLayout& layout;
  const ScanData& data;
  ScanFaults* faults = nullptr;  ///< Added to, if given
};

/// Decodes `count` MCUs of a row, and returns how many came before a failure. A decoder whose MCUs are single
/// blocks may do that itself, as decode_row(first block, count).
template <class Decoder>
[[gnu::always_inline]] inline int decode_mcus(Decoder& decoder, const ScanLayout& layout,
                                              std::span<const CoefficientPlane> planes, int mcu_x,
                                              size_t mcu_y, int count) {
  if constexpr (requires { decoder.decode_row(0, 0); }) {
    return decoder.decode_row(mcu_y * planes[layout.blocks[0].component].blocks_across + mcu_x, count);
  } else {
    for (int done = 0; done < count; ++done, ++mcu_x) {
      for (const auto [c, x, y] : layout.blocks) {
        const Sampling sampling = layout.sampling[c];
        decoder.decode(c,
                       (mcu_y * sampling.down + y) * planes[c].blocks_across + mcu_x * sampling.across + x);
      }
      if (decoder.has_failed()) return done;
    }
    return count;
  }
}

/// Makes a decoder of each restart interval's bytes, and calls decoder.decode(component, block index) on each
/// block until decoder.has_failed(). Returns whether every block of the scan was decoded. The decoder's
/// bytes_left() is negative if it has run out of them.
template <class MakeDecoder>
[[gnu::always_inline]] inline bool decode_intervals(const StoredScan& scan,
                                                    std::span<const CoefficientPlane> planes,
                                                    MakeDecoder make_decoder) {
  const ScanLayout& layout = scan.layout;
  const int interval_mcus = scan.header.interval_mcus(layout);
  int decoded = 0;
  for (const auto& [index, begin, end] : scan.data.intervals) {
    auto decoder = make_decoder(scan.data.bytes.span().subspan(begin, end - begin));
    int mcu_x = index * interval_mcus % layout.mcus_across;
    size_t mcu_y = index * interval_mcus / layout.mcus_across;
    int left = std::min(interval_mcus, layout.mcus() - index * interval_mcus);
    for (; left > 0; mcu_x = 0, ++mcu_y) {
      const int count = std::min(left, layout.mcus_across - mcu_x);
      const int done = decode_mcus(decoder, layout, planes, mcu_x, mcu_y, count);
      decoded += done;
      left = done < count ? 0 : left - count;
    }
    if (scan.faults == nullptr) continue;
    const std::ptrdiff_t bytes_left = decoder.bytes_left();
    if (decoder.has_failed()) {
      (bytes_left < 0 ? scan.faults->has_short_interval : scan.faults->has_invalid_code) = true;
    } else {
      scan.faults->add_stray_bytes(bytes_left, index, layout.mcus() - index * interval_mcus <= interval_mcus);
    }
  }
  return decoded == layout.mcus();
}

}  // namespace octile::codec
