// Coefficients that the program supplies, as jpegtran does, on their way into a file. Inner code.
#pragma once

#include <vector>

#include "bindings/libjpeg/common/abi.h"
#include "codec/encoder/plan.h"
#include "codec/threads/executor.h"

namespace octile::libjpeg {

/// For each component, its rows of blocks in the program's arrays.
using BlockRows = codec::PerComponent<std::vector<JBLOCKROW>>;

/// Writes the planned file. Throws Failure if a coefficient is too large.
void write_program_blocks(const BlockRows& rows, const codec::EncodePlan& plan, const ByteSink& sink,
                          codec::Executor& executor);

}  // namespace octile::libjpeg
