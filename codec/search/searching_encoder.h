// The encoder that holds the whole picture: for the trellis, for fitted tables and for targets.
#pragma once

#include "codec/encoder/plan.h"
#include "codec/search/tuning/tuning.h"

namespace octile::codec {

/// Notes in `report` what it chose.
Bytes encode_by_search(ImageView image, const EncodePlan& plan, Executor& executor, EncodeReport& report);

/// With a tuning in place of the plan's, for the tool that fits the visual model.
Bytes encode_by_search(ImageView image, const EncodePlan& plan, const Tuning& tuning, Executor& executor,
                       EncodeReport& report);

}  // namespace octile::codec
