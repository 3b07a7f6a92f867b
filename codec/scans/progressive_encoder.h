#pragma once

#include <span>

#include "codec/frame/frame.h"
#include "codec/markers/writer.h"
#include "codec/threads/executor.h"

namespace octile::codec {

/// Writes each scan of a progressive script with optimal tables of its own. Threads take a scan each.
void write_progressive_scans(const Coefficients& picture, std::span<const Scan> script, int restart_rows,
                             Writer& writer, Executor& executor);

}  // namespace octile::codec
