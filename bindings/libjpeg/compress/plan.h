// A compression object's parameters, which have been checked, as the codec takes them. Inner code.
#pragma once

#include <optional>

#include "bindings/libjpeg/common/environment.h"
#include "codec/encoder/plan.h"

namespace octile::libjpeg {

Scan to_codec(const jpeg_scan_info& scan);

inline bool asks_for_own_huffman_tables(j_compress_ptr cinfo) {
  return !cinfo->arith_code && !cinfo->optimize_coding && !cinfo->progressive_mode;
}

/// What the program asked for, with optimal Huffman tables if the environment's effort allows them.
codec::EncodePlan plan_of(j_compress_ptr cinfo, const Environment& environment);

/// The options of the searching encoder, if the environment asks for it and it can write such a file from
/// such pixels.
std::optional<EncodeOptions> search_options_of(j_compress_ptr cinfo, const Environment& environment,
                                               const codec::EncodePlan& plan);

/// Sets each `sent_table` to whether a reader of the planned file then has that table.
void note_sent_tables(j_compress_ptr cinfo, const codec::EncodePlan& plan);

}  // namespace octile::libjpeg
