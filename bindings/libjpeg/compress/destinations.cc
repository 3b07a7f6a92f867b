// The two standard destinations: a stdio stream, and memory.

#include <cstdlib>
#include <cstring>

#include "bindings/libjpeg/common/memory.h"

namespace octile::libjpeg {
namespace {

struct StreamDestination {
  jpeg_destination_mgr methods;
  FILE* stream;
  JOCTET buffer[32 << 10];
};

struct MemoryDestination {
  jpeg_destination_mgr methods;
  unsigned char** programs_buffer;
  unsigned long* programs_size;
  JOCTET* buffer;
  size_t capacity;
  bool is_from_malloc;  ///< Ours, rather than the buffer that the program gave
};

template <class Destination>
Destination& destination_of(j_compress_ptr cinfo) {
  return *reinterpret_cast<Destination*>(cinfo->dest);
}

void start_stream_destination(j_compress_ptr cinfo) {
  auto& destination = destination_of<StreamDestination>(cinfo);
  destination.methods.next_output_byte = destination.buffer;
  destination.methods.free_in_buffer = sizeof destination.buffer;
}

void write_to_stream(j_compress_ptr cinfo, size_t count) {
  auto& destination = destination_of<StreamDestination>(cinfo);
  if (std::fwrite(destination.buffer, 1, count, destination.stream) != count) fail(cinfo, JERR_FILE_WRITE);
  start_stream_destination(cinfo);
}

boolean empty_into_stream(j_compress_ptr cinfo) {
  write_to_stream(cinfo, sizeof StreamDestination::buffer);
  return TRUE;
}

void end_stream_destination(j_compress_ptr cinfo) {
  write_to_stream(cinfo, sizeof StreamDestination::buffer - cinfo->dest->free_in_buffer);
  FILE* const stream = destination_of<StreamDestination>(cinfo).stream;
  if (std::fflush(stream) != 0 || std::ferror(stream) != 0) fail(cinfo, JERR_FILE_WRITE);
}

void start_memory_destination(j_compress_ptr /*cinfo*/) {}

/// The program's pointer follows at once, so that it can free the buffer after an error too.
boolean grow_memory(j_compress_ptr cinfo) {
  constexpr size_t kLeastCapacity = 4096;
  auto& destination = destination_of<MemoryDestination>(cinfo);
  const size_t used = destination.capacity;
  const size_t capacity = used + (used > kLeastCapacity ? used : kLeastCapacity);
  auto* const buffer =
      static_cast<JOCTET*>(std::realloc(destination.is_from_malloc ? destination.buffer : nullptr, capacity));
  if (buffer == nullptr) fail(cinfo, JERR_OUT_OF_MEMORY, {5});
  if (!destination.is_from_malloc && used > 0) std::memcpy(buffer, destination.buffer, used);
  *destination.programs_buffer = destination.buffer = buffer;
  destination.capacity = capacity;
  destination.is_from_malloc = true;
  destination.methods.next_output_byte = buffer + used;
  destination.methods.free_in_buffer = capacity - used;
  return TRUE;
}

void end_memory_destination(j_compress_ptr cinfo) {
  const auto& destination = destination_of<MemoryDestination>(cinfo);
  *destination.programs_buffer = destination.buffer;
  *destination.programs_size = destination.capacity - destination.methods.free_in_buffer;
}

/// Makes the destination, or takes over the object's present one if that is of the same kind.
template <class Destination>
Destination& install_destination(j_compress_ptr cinfo, const jpeg_destination_mgr& methods) {
  if (cinfo->dest == nullptr) {
    void* const memory = cinfo->mem->alloc_small(Object(cinfo), JPOOL_PERMANENT, sizeof(Destination));
    cinfo->dest = static_cast<jpeg_destination_mgr*>(memory);
  } else if (cinfo->dest->init_destination != methods.init_destination) {
    fail(cinfo, JERR_BUFFER_SIZE);
  }
  *cinfo->dest = methods;
  return destination_of<Destination>(cinfo);
}

}  // namespace
}  // namespace octile::libjpeg

using namespace octile::libjpeg;

void jpeg_stdio_dest(j_compress_ptr cinfo, FILE* stream) {
  const jpeg_destination_mgr methods = {nullptr, 0, start_stream_destination, empty_into_stream,
                                        end_stream_destination};
  install_destination<StreamDestination>(cinfo, methods).stream = stream;
}

void jpeg_mem_dest(j_compress_ptr cinfo, unsigned char** buffer, unsigned long* size) {
  if (buffer == nullptr || size == nullptr) fail(cinfo, JERR_BUFFER_SIZE);
  const size_t capacity = *buffer != nullptr ? *size : 0;
  const jpeg_destination_mgr methods = {*buffer, capacity, start_memory_destination, grow_memory,
                                        end_memory_destination};
  auto& destination = install_destination<MemoryDestination>(cinfo, methods);
  destination = {methods, buffer, size, *buffer, capacity, false};
  if (capacity > 0) return;
  grow_memory(cinfo);
  *size = destination.capacity;
}
