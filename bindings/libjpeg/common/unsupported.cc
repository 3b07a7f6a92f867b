// What libjpeg-turbo 3 added for deeper samples and lossless JPEG. A program that imports these functions
// would not start without them, even if it only ever sees 8-bit files.

#include "bindings/libjpeg/common/errors.h"

#if LIBJPEG_TURBO_VERSION_NUMBER >= 3000000

using namespace octile::libjpeg;

JDIMENSION jpeg12_read_scanlines(j_decompress_ptr cinfo, J12SAMPARRAY, JDIMENSION) {
  fail(cinfo, JERR_BAD_PRECISION, {12});
}
JDIMENSION jpeg12_skip_scanlines(j_decompress_ptr cinfo, JDIMENSION) {
  fail(cinfo, JERR_BAD_PRECISION, {12});
}
void jpeg12_crop_scanline(j_decompress_ptr cinfo, JDIMENSION*, JDIMENSION*) {
  fail(cinfo, JERR_BAD_PRECISION, {12});
}
JDIMENSION jpeg12_read_raw_data(j_decompress_ptr cinfo, J12SAMPIMAGE, JDIMENSION) {
  fail(cinfo, JERR_BAD_PRECISION, {12});
}
JDIMENSION jpeg12_write_scanlines(j_compress_ptr cinfo, J12SAMPARRAY, JDIMENSION) {
  fail(cinfo, JERR_BAD_PRECISION, {12});
}
JDIMENSION jpeg12_write_raw_data(j_compress_ptr cinfo, J12SAMPIMAGE, JDIMENSION) {
  fail(cinfo, JERR_BAD_PRECISION, {12});
}
JDIMENSION jpeg16_read_scanlines(j_decompress_ptr cinfo, J16SAMPARRAY, JDIMENSION) {
  fail(cinfo, JERR_BAD_PRECISION, {16});
}
JDIMENSION jpeg16_write_scanlines(j_compress_ptr cinfo, J16SAMPARRAY, JDIMENSION) {
  fail(cinfo, JERR_BAD_PRECISION, {16});
}
void jpeg_enable_lossless(j_compress_ptr cinfo, int, int) { fail(cinfo, JERR_NOT_COMPILED); }

#endif
