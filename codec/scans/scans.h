// From a file's scans to its coefficients.
#pragma once

#include <memory>
#include <vector>

#include "codec/frame/mcu_source.h"
#include "codec/markers/parser.h"
#include "codec/threads/executor.h"

namespace octile::codec {

/// No real file comes near this; one that does can make a small file take minutes.
inline constexpr size_t kMaxScans = 500;

/// Refuses too many pixels or scans, without decoding any and before memory is taken for the picture.
void check_limits(Parser& parser, const Execution& execution);

/// Whether the first scan is all there is to the picture, and can be decoded as it arrives.
bool can_stream(const Parser& parser);

/// For a file that can_stream(). Leaves the parser within the scan.
std::unique_ptr<McuSource> stream_scan(Parser& parser, Executor& executor);

/// Reads the file to its end.
std::vector<CoefficientPlane> decode_all_scans(Parser& parser, Executor& executor);

}  // namespace octile::codec
