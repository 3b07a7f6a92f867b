// The decoder's pipeline from MCUs to pixels, for every coding process, spread over threads.
#pragma once

#include <memory>

#include "codec/decoder/geometry.h"
#include "codec/frame/mcu_source.h"
#include "codec/threads/executor.h"

namespace octile::codec {

class Reconstructor {
 public:
  virtual ~Reconstructor() = default;

  /// Fills `rows` with the next rows of the picture, which must have that many left.
  virtual void read_rows(MutableImageView rows) = 0;
};

/// The source and the executor must outlive it.
std::unique_ptr<Reconstructor> make_reconstructor(const Header& header, const Geometry& geometry,
                                                  const BlockTransform& transform, PixelFormat format,
                                                  McuSource& source, Executor& executor);

}  // namespace octile::codec
