// From a picture's Sensitivity to the weights and the steps of one component at one quality.
#pragma once

#include "codec/search/visual/kernels.h"
#include "codec/search/visual/model.h"
#include "codec/threads/executor.h"

namespace octile::codec {

/// The factors of component `c`, each the mean of those `at_full_size` that its block covers. The lanes after
/// a row's last block are zero.
BatchGrid<BlockFactors> subsample_factors(const BatchGrid<BlockFactors>& at_full_size, const Frame& frame,
                                          int c);

/// The best step for a weight w is proportional to 1 / √w. But one step must serve all blocks, and it matters
/// only to those that use its frequency, so theirs are the weights that decide. The steps are not yet
/// rounded.
BlockTable steps_for_weights(const Spectrum& spectrum, const ErrorWeights& weights, int c,
                             const VisualModel& model);

/// Applies the model's Emphasis to the first terms, with the errors that `steps` are expected to leave.
void emphasize_worst_blocks(const Spectrum& spectrum, const BlockTable& steps, int c,
                            const VisualModel& model, ErrorWeights& weights, Executor& executor);

}  // namespace octile::codec
