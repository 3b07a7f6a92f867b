// The two standard sources: a stdio stream, and memory.

#include "bindings/libjpeg/common/memory.h"
#include "bindings/libjpeg/decompress/marker_reader.h"

namespace octile::libjpeg {
namespace {

struct StreamSource {
  jpeg_source_mgr methods;
  FILE* stream;
  bool has_given_bytes;
  JOCTET buffer[32 << 10];
};

StreamSource& stream_source_of(j_decompress_ptr cinfo) {
  return *reinterpret_cast<StreamSource*>(cinfo->src);
}

boolean fill_from_stream(j_decompress_ptr cinfo) {
  StreamSource& source = stream_source_of(cinfo);
  const size_t count = std::fread(source.buffer, 1, sizeof source.buffer, source.stream);
  if (count == 0 && !source.has_given_bytes) fail(cinfo, JERR_INPUT_EMPTY);
  if (count == 0) return supply_end_marker(cinfo);
  source.has_given_bytes = true;
  source.methods.next_input_byte = source.buffer;
  source.methods.bytes_in_buffer = count;
  return TRUE;
}

void skip_by_filling(j_decompress_ptr cinfo, long count) {
  jpeg_source_mgr& source = *cinfo->src;
  if (count <= 0) return;
  auto left = static_cast<size_t>(count);
  while (left > source.bytes_in_buffer) {
    left -= source.bytes_in_buffer;
    if (!source.fill_input_buffer(cinfo)) fail(cinfo, JERR_CANT_SUSPEND);
  }
  source.next_input_byte += left;
  source.bytes_in_buffer -= left;
}

/// What is left in the buffer stays, because it may be the start of the next picture.
void start_stream_source(j_decompress_ptr cinfo) {
  stream_source_of(cinfo).has_given_bytes = cinfo->src->bytes_in_buffer > 0;
}

void start_memory_source(j_decompress_ptr /*cinfo*/) {}
void end_source(j_decompress_ptr /*cinfo*/) {}

/// Makes the source, or takes over the object's present one if that is of the same kind.
void install_source(j_decompress_ptr cinfo, size_t bytes, const jpeg_source_mgr& methods) {
  if (cinfo->src == nullptr) {
    cinfo->src =
        static_cast<jpeg_source_mgr*>(cinfo->mem->alloc_small(Object(cinfo), JPOOL_PERMANENT, bytes));
  } else if (cinfo->src->init_source != methods.init_source) {
    fail(cinfo, JERR_BUFFER_SIZE);
  }
  *cinfo->src = methods;
}

}  // namespace

boolean supply_end_marker(j_decompress_ptr cinfo) {
  static constexpr JOCTET kEndMarker[] = {0xFF, JPEG_EOI};
  warn(cinfo, JWRN_JPEG_EOF);
  cinfo->src->next_input_byte = kEndMarker;
  cinfo->src->bytes_in_buffer = sizeof kEndMarker;
  return TRUE;
}

}  // namespace octile::libjpeg

using namespace octile::libjpeg;

void jpeg_stdio_src(j_decompress_ptr cinfo, FILE* stream) {
  install_source(cinfo, sizeof(StreamSource),
                 {nullptr, 0, start_stream_source, fill_from_stream, skip_by_filling, jpeg_resync_to_restart,
                  end_source});
  stream_source_of(cinfo).stream = stream;
  stream_source_of(cinfo).has_given_bytes = false;
}

void jpeg_mem_src(j_decompress_ptr cinfo, const unsigned char* bytes, unsigned long size) {
  if (bytes == nullptr || size == 0) fail(cinfo, JERR_INPUT_EMPTY);
  install_source(cinfo, sizeof(jpeg_source_mgr),
                 {bytes, size, start_memory_source, supply_end_marker, skip_by_filling,
                  jpeg_resync_to_restart, end_source});
}
