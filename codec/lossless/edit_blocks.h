// Turning and cutting a picture of coefficients.
//
// The DCT's basis functions of odd frequency are antisymmetric, and the others symmetric. So a block is
// mirrored by negating its odd frequencies in that direction, and transposed by transposing its coefficients.
#pragma once

#include "codec/frame/mcu_source.h"
#include "codec/lossless/edit_plan.h"
#include "codec/threads/executor.h"

namespace octile::codec {

/// `source` is asked only for the MCUs that are kept, and the result has no metadata.
Coefficients edit_blocks(const Header& header, McuSource& source, const EditPlan& plan, Executor& executor);

}  // namespace octile::codec
