// What must be the same when the two libraries read a file, however damaged. The tests and the fuzzer share
// it.
#pragma once

#include <string>

#include "octile/image.h"

namespace octile::libjpeg::testing {

/// How our reading differs from theirs, or "". Ours gets the file in pieces of `piece_bytes`.
std::string difference_in_reading(const Bytes& file, size_t piece_bytes);

}  // namespace octile::libjpeg::testing
