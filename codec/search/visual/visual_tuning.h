// Tune::kVisual: error is priced by how much it would show, for each block and frequency.
#pragma once

#include "codec/search/tuning/tuning.h"
#include "codec/search/visual/model.h"

namespace octile::codec {

/// The model and the executor must outlive the result.
std::unique_ptr<Tuning> make_visual_tuning(const SearchPlan& plan, ImageView image, const VisualModel& model,
                                           Executor& executor);

}  // namespace octile::codec
