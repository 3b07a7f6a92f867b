// The first half of the decoder's pipeline: from coefficients to the planes of the components.
#pragma once

#include <memory>
#include <optional>

#include "codec/decoder/sample_strip.h"
#include "codec/frame/mcu_source.h"
#include "codec/threads/executor.h"

namespace octile::codec {

/// Takes the quantisation tables from `header`, unless all coefficients have one `sole_step`, as restored
/// ones do. The source and the executor must outlive the result.
std::unique_ptr<SampleSource> make_sample_decoder(const Header& header, const Geometry& geometry,
                                                  const BlockTransform& transform, McuSource& source,
                                                  Executor& executor, std::optional<float> sole_step = {});

}  // namespace octile::codec
