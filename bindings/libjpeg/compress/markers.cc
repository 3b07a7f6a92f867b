// Writing to the program's destination, and the segments that go there directly.

#include <algorithm>
#include <utility>

#include "bindings/libjpeg/common/memory.h"
#include "bindings/libjpeg/common/tables.h"
#include "bindings/libjpeg/compress/compression.h"
#include "codec/frame/marker.h"

namespace octile::libjpeg {
namespace {

void write_bytes(j_compress_ptr cinfo, std::initializer_list<int> values) {
  for (const int value : values) jpeg_write_m_byte(cinfo, value);
}

void write_word(j_compress_ptr cinfo, unsigned value) {
  write_bytes(cinfo, {static_cast<int>(value >> 8), static_cast<int>(value)});
}

void write_segment_head(j_compress_ptr cinfo, int code, unsigned payload_bytes) {
  if (payload_bytes > 0xFFFF - 2) fail(cinfo, JERR_BAD_LENGTH);
  write_bytes(cinfo, {0xFF, code});
  write_word(cinfo, payload_bytes + 2);
}

void write_jfif_segment(j_compress_ptr cinfo) {
  write_segment_head(cinfo, JPEG_APP0, 14);
  write_bytes(cinfo, {'J', 'F', 'I', 'F', 0, cinfo->JFIF_major_version, cinfo->JFIF_minor_version,
                      cinfo->density_unit});
  write_word(cinfo, cinfo->X_density);
  write_word(cinfo, cinfo->Y_density);
  write_bytes(cinfo, {0, 0});  // No thumbnail
}

void write_adobe_segment(j_compress_ptr cinfo) {
  const int transform = cinfo->jpeg_color_space == JCS_YCbCr  ? 1
                        : cinfo->jpeg_color_space == JCS_YCCK ? 2
                                                              : 0;
  write_segment_head(cinfo, JPEG_APP0 + 14, 12);
  write_bytes(cinfo, {'A', 'd', 'o', 'b', 'e', 0, 100, 0, 0, 0, 0, transform});  // Version 100, with no flags
}

/// A stream of the tables that are not marked as sent (T.81 B.5). Inner code.
void make_tables_stream(j_compress_ptr cinfo, Bytes& stream) {
  codec::Writer writer(codec::sink_into(stream), best_isa());
  const auto is_due = [](auto* table) { return table != nullptr && !std::exchange(table->sent_table, TRUE); };
  writer.put_start({});
  for (int slot = 0; slot < NUM_QUANT_TBLS; ++slot) {
    if (is_due(cinfo->quant_tbl_ptrs[slot]))
      writer.put_quant_table(slot, to_codec(*cinfo->quant_tbl_ptrs[slot]));
  }
  for (int slot = 0; slot < NUM_HUFF_TBLS && !cinfo->arith_code; ++slot) {
    for (const codec::TableClass table_class : {codec::TableClass::kDc, codec::TableClass::kAc}) {
      JHUFF_TBL* const table =
          (table_class == codec::TableClass::kDc ? cinfo->dc_huff_tbl_ptrs : cinfo->ac_huff_tbl_ptrs)[slot];
      if (!is_due(table)) continue;
      if (to_codec(*table).size() > 256) throw Failure{JERR_BAD_HUFF_TABLE};
      writer.put_huffman_table(table_class, slot, to_codec(*table));
    }
  }
  writer.end_file();
}

}  // namespace

size_t offer_to_destination(j_compress_ptr cinfo, std::span<const uint8_t> bytes) {
  size_t taken = 0;
  while (taken < bytes.size()) {
    if (cinfo->dest->free_in_buffer == 0 && !cinfo->dest->empty_output_buffer(cinfo)) break;
    jpeg_destination_mgr& destination = *cinfo->dest;
    if (destination.free_in_buffer == 0) fail(cinfo, JERR_BUFFER_SIZE);
    const size_t count = std::min(bytes.size() - taken, destination.free_in_buffer);
    destination.next_output_byte = std::copy_n(bytes.data() + taken, count, destination.next_output_byte);
    destination.free_in_buffer -= count;
    taken += count;
  }
  return taken;
}

void write_to_destination(j_compress_ptr cinfo, std::span<const uint8_t> bytes) {
  if (offer_to_destination(cinfo, bytes) < bytes.size()) fail(cinfo, JERR_CANT_SUSPEND);
}

void write_file_start(j_compress_ptr cinfo) {
  write_bytes(cinfo, {0xFF, codec::marker::kSoi});
  if (cinfo->write_JFIF_header) write_jfif_segment(cinfo);
  if (cinfo->write_Adobe_marker) write_adobe_segment(cinfo);
}

}  // namespace octile::libjpeg

using namespace octile::libjpeg;

void jpeg_write_m_header(j_compress_ptr cinfo, int code, unsigned int payload_bytes) {
  require_state(cinfo, {kWritingRows, kWritingRawData, kWritingCoefficients});
  if (compression_of(cinfo).rows_taken > 0) fail(cinfo, JERR_BAD_STATE, {cinfo->global_state});
  write_segment_head(cinfo, code, payload_bytes);
}

void jpeg_write_m_byte(j_compress_ptr cinfo, int value) {
  const auto byte = static_cast<uint8_t>(value);
  write_to_destination(cinfo, {&byte, 1});
}

void jpeg_write_marker(j_compress_ptr cinfo, int code, const JOCTET* payload, unsigned int payload_bytes) {
  jpeg_write_m_header(cinfo, code, payload_bytes);
  write_to_destination(cinfo, {payload, payload_bytes});
}

void jpeg_write_tables(j_compress_ptr cinfo) {
  require_state(cinfo, {kCompressIdle});
  cinfo->err->reset_error_mgr(Object(cinfo));
  cinfo->dest->init_destination(cinfo);
  auto& stream = make_in_pool<octile::Bytes>(cinfo, JPOOL_IMAGE);
  guarded(cinfo, [&] { make_tables_stream(cinfo, stream); });
  write_to_destination(cinfo, stream);
  cinfo->dest->term_destination(cinfo);
}
