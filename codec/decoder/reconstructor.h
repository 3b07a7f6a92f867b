// The second half of the decoder's pipeline: from the planes of the components to pixels. It draws strips
// from the first half as it needs them, so that they are still in cache, and spreads both over threads.
#pragma once

#include <memory>

#include "codec/decoder/sample_strip.h"
#include "codec/threads/executor.h"

namespace octile::codec {

class Reconstructor {
 public:
  virtual ~Reconstructor() = default;

  /// Fills `rows` with the geometry's columns of the next rows of the picture, which must have that many
  /// left. Returns how many it filled, which is fewer only if bytes have yet to be pushed.
  virtual int read_rows(MutableImageView rows) = 0;

  /// Passes over rows, at the cost of their entropy decoding alone.
  virtual void skip_rows(int count) = 0;
};

/// `space` is that of the planes; kRgb leaves any three as they are. The source and the executor must outlive
/// the result.
std::unique_ptr<Reconstructor> make_reconstructor(const Geometry& geometry, ColorSpace space,
                                                  PixelFormat format, SampleSource& source,
                                                  Executor& executor);

}  // namespace octile::codec
