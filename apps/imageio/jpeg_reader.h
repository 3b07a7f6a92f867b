#pragma once

#include "apps/files/input_file.h"
#include "apps/imageio/image_reader.h"
#include "octile/decode.h"

namespace octile::app {

enum class JpegPurpose {
  kDecoding,
  kEncoding,  ///< The metadata includes the trailer, so the whole file is read first.
};

/// What stays as the file has it, rather than becoming 8-bit grey or RGB.
struct JpegKeeps {
  bool depth = true;  ///< 12 bits come out as 16.
  bool inks = false;
};

/// Throws Error, saying what the file is instead, unless it is a JPEG. `file` must outlive the decoder.
Decoder make_decoder(InputFile& file, const DecodeOptions& options);

/// CMYK that is not kept goes through its profile, if it has one. `file` must outlive the reader.
std::unique_ptr<ImageReader> open_jpeg(InputFile& file, const DecodeOptions& options, JpegPurpose purpose,
                                       JpegKeeps keeps = {});

}  // namespace octile::app
