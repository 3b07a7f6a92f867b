// What the library keeps for a compression object, and the steps that its functions share.
#pragma once

#include <optional>
#include <span>

#include "bindings/libjpeg/common/errors.h"
#include "bindings/libjpeg/compress/picture_encoder.h"

namespace octile::libjpeg {

/// One picture, from the start of compression on. It lies in the image pool.
struct Compression {
  Environment environment;
  std::optional<PictureEncoder> encoder;
  /// Rows that the encoder has. After a suspension that is more than the program has been told.
  JDIMENSION rows_taken = 0;
  jvirt_barray_ptr* coefficient_arrays = nullptr;
  BlockRows block_rows;  ///< Of those arrays
};

inline Compression& compression_of(j_compress_ptr cinfo) {
  return *reinterpret_cast<Compression*>(cinfo->main);
}

// In checks.cc

/// Checks the parameters, and works out the fields that follow from them.
void check_frame_and_scans(j_compress_ptr cinfo);
void check_input_format(j_compress_ptr cinfo);
void check_tables(j_compress_ptr cinfo);

// In markers.cc

/// Returns how many bytes the destination took before it suspended.
size_t offer_to_destination(j_compress_ptr cinfo, std::span<const uint8_t> bytes);

/// Fails if it suspends.
void write_to_destination(j_compress_ptr cinfo, std::span<const uint8_t> bytes);

/// The start marker, and the segments of JFIF and Adobe if they are asked for.
void write_file_start(j_compress_ptr cinfo);

}  // namespace octile::libjpeg
