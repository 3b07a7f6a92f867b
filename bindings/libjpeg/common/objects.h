// Making a compression or decompression object.
#pragma once

#include <cstring>

#include "bindings/libjpeg/common/memory.h"

namespace octile::libjpeg {

/// Clears the program's struct, but for the two fields that it sets beforehand, and gives it a memory
/// manager.
template <class Info>
void create_object(Info* cinfo, int version, size_t struct_size) {
  cinfo->mem = nullptr;  // So that jpeg_destroy() is safe after either failure
  if (version != JPEG_LIB_VERSION) fail(cinfo, JERR_BAD_LIB_VERSION, {JPEG_LIB_VERSION, version});
  if (struct_size != sizeof(Info))
    fail(cinfo, JERR_BAD_STRUCT_SIZE, {sizeof(Info), static_cast<int64_t>(struct_size)});
  jpeg_error_mgr* const errors = cinfo->err;
  void* const client_data = cinfo->client_data;
  std::memset(cinfo, 0, sizeof(Info));
  cinfo->err = errors;
  cinfo->client_data = client_data;
  create_memory_manager(cinfo);
  // Programs written for libjpeg-turbo 3 look into this private struct to see whether a file is lossless.
  constexpr size_t kMasterBytes = 256;
  cinfo->master = static_cast<decltype(cinfo->master)>(allocate_zeros(cinfo, JPOOL_PERMANENT, kMasterBytes));
}

}  // namespace octile::libjpeg
