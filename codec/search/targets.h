// Finds the setting at which a measure that rises with quality, a size or a score, falls within a window.
#pragma once

#include <functional>

#include "codec/search/tuning/tuning.h"

namespace octile::codec {

struct TargetWindow {
  double low;
  double high;
  double typical_range;  ///< Of the measure, from quality 1 to 100; it sizes the first steps.
};

/// Calls `measure` until it lands in the window, or until no setting is left that could. The caller keeps the
/// best attempt. If the window lies beyond quality 1 or 100, that quality is among those tried.
void search_settings(const TargetWindow& window, const std::function<double(Setting)>& measure);

}  // namespace octile::codec
