#pragma once

#include "codec/metadata/model.h"

namespace octile::codec {

/// Splits each segment that is too large for a file, where its kind allows that. Otherwise it drops as little
/// as it can, with a warning.
void fit_segments(std::vector<Segment>& segments, Warnings& warnings);

}  // namespace octile::codec
