// Ending a picture or an object, of either kind.

#include "bindings/libjpeg/common/abi.h"

using namespace octile::libjpeg;

void jpeg_abort(j_common_ptr object) {
  if (object->mem == nullptr) return;
  object->mem->free_pool(object, JPOOL_IMAGE);
  object->global_state = object->is_decompressor ? kDecompressIdle : kCompressIdle;
  if (object->is_decompressor) reinterpret_cast<j_decompress_ptr>(object)->marker_list = nullptr;
}

void jpeg_destroy(j_common_ptr object) {
  if (object->mem != nullptr) object->mem->self_destruct(object);
  object->mem = nullptr;
  object->global_state = kDestroyed;
}

void jpeg_abort_compress(j_compress_ptr cinfo) { jpeg_abort(Object(cinfo)); }
void jpeg_abort_decompress(j_decompress_ptr cinfo) { jpeg_abort(Object(cinfo)); }
void jpeg_destroy_compress(j_compress_ptr cinfo) { jpeg_destroy(Object(cinfo)); }
void jpeg_destroy_decompress(j_decompress_ptr cinfo) { jpeg_destroy(Object(cinfo)); }
