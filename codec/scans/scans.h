// From a file's scans to its coefficients.
#pragma once

#include <memory>
#include <vector>

#include "codec/frame/mcu_source.h"
#include "codec/markers/parser.h"
#include "codec/scans/coefficient_decoder.h"
#include "codec/threads/executor.h"

namespace octile::codec {

/// Refuses too many pixels or scans, without decoding any and before memory is taken for the picture. Scans
/// that have yet to be pushed are counted when they come.
void check_limits(Parser& parser, const Execution& execution);

/// Whether the first scan is all there is to the picture, and can be decoded as it arrives.
bool can_stream(const Parser& parser);

/// The MCU rows before `end_row` of the picture whose first scan the parser has reached, as they become
/// known: one by one if it can_stream(), and otherwise all at once after the last scan. The parser and the
/// executor must outlive the result.
std::unique_ptr<McuSource> open_scans(Parser& parser, int end_row, Executor& executor);

/// Reads the file to its end. The input must not be pushed.
std::vector<CoefficientPlane> decode_all_scans(Parser& parser, Executor& executor);

}  // namespace octile::codec
