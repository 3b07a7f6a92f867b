#pragma once

#include "codec/markers/writer.h"
#include "codec/scans/script.h"
#include "codec/threads/executor.h"

namespace octile::codec {

/// Writes scans of any kind from coefficients that are all at hand. Threads take a scan each.
void write_held_scans(const Coefficients& picture, const Script& script, const FileLayout& layout,
                      Writer& writer, Executor& executor);

}  // namespace octile::codec
