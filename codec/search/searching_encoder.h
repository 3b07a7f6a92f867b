// The encoder that holds the whole picture: for the trellis, for fitted tables and for targets.
#pragma once

#include "codec/scans/script.h"

namespace octile::codec {

inline bool needs_search(const EncodeOptions& options) {
  return options.effort >= 2 || options.tune == Tune::kPsnr || options.target_bytes || options.target_psnr;
}

/// Notes in `report` what it chose.
Bytes encode_by_search(ImageView image, const EncodeOptions& options, const FileLayout& layout,
                       Executor& executor, EncodeReport& report);

}  // namespace octile::codec
