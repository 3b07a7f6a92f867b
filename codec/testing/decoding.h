// Other ways through the decoder than decode(), which must all give its result.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "codec/entropy/sequential/scan_decoder.h"
#include "octile/decode.h"

namespace octile::testing {

/// Hands out `jpeg`, which must outlive it, at most `piece_bytes` at a time.
ByteSource source_of(std::span<const uint8_t> jpeg, size_t piece_bytes);

/// Through a ByteSource, `rows_per_call` at a time.
Decoded decode_in_pieces(std::span<const uint8_t> jpeg, const DecodeOptions& options, size_t piece_bytes,
                         int rows_per_call);

/// Pushed `piece_bytes` at a time, with all the rows that can be had read after each piece.
Decoded decode_pushed(std::span<const uint8_t> jpeg, const DecodeOptions& options, size_t piece_bytes,
                      int rows_per_call);

/// The first scan of a sequential Huffman file by the plain decoder, or nothing if that finds it damaged.
std::optional<std::vector<CoefficientPlane>> decode_plainly(std::span<const uint8_t> jpeg);

struct StretchDecoded {
  std::vector<CoefficientPlane> planes;
  codec::SequentialScanDecoder::Joins joins;
  DecodeReport report;
  size_t most_held_symbols = 0;
};

/// The first scan of a sequential Huffman file, cut into stretches of these sizes.
StretchDecoded decode_in_stretches(std::span<const uint8_t> jpeg, const Execution& execution,
                                   const codec::StretchSizes& sizes);

}  // namespace octile::testing
