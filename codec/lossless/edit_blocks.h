// Turning and cutting a picture of coefficients.
//
// The DCT's basis functions of odd frequency are antisymmetric, and the others symmetric. So a block is
// mirrored by negating its odd frequencies in that direction, and transposed by transposing its coefficients.
#pragma once

#include "codec/lossless/edit_plan.h"
#include "codec/markers/parser.h"
#include "codec/threads/executor.h"

namespace octile::codec {

/// Reads the file to its end. A single sequential scan is decoded only as far down as the plan keeps it. The
/// result has no metadata.
Coefficients read_edited(Parser& parser, const EditPlan& plan, Executor& executor);

/// With optimal Huffman tables. Throws Error for coefficients that no sound file has.
Bytes write_edited(const Coefficients& picture, bool progressive, std::span<const Segment> segments,
                   Executor& executor);

}  // namespace octile::codec
