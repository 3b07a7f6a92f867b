// The encoder that holds the whole picture: for the trellis, for fitted tables and for targets.
#pragma once

#include "codec/encoder/plan.h"

namespace octile::codec {

/// Notes in `report` what it chose.
Bytes encode_by_search(ImageView image, const EncodePlan& plan, Executor& executor, EncodeReport& report);

}  // namespace octile::codec
