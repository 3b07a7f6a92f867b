// Decoding into the caller's planes, with no colour conversion.
#pragma once

#include "codec/decoder/sample_strip.h"
#include "codec/threads/executor.h"
#include "octile/planes.h"

namespace octile::codec {

/// Throws Error unless a file with this header can be decoded into these planes.
void check_planes_fit(const MutablePlanarView& planes, const Header& header);

/// Whether each of the caller's planes has the size of the geometry's, so that copy_strips() can serve.
bool has_same_sampling(const MutablePlanarView& planes, const Geometry& geometry);

/// Copies the ready MCU rows from `first` to `end` into planes of the whole picture.
void copy_strips(SampleSource& source, const Geometry& geometry, int first, int end,
                 const MutablePlanarView& planes, Executor& executor);

/// Averages rows of pixels, whose channels are the components, down to each plane's sampling.
void average_into_planes(ImageView rows, const MutablePlanarView& planes);

/// Gives the planes from `first` on the chroma of grey.
void fill_neutral_planes(const MutablePlanarView& planes, int first);

}  // namespace octile::codec
