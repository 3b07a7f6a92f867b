#pragma once

// Which curves are compared, and which comes first.

#include <set>
#include <string>
#include <vector>

#include "apps/lab/curves/curve.h"

namespace octile::app {

/// Reads CSV files, and keeps the `wanted` curves in that order, or all if there are none. A curve whose name
/// is `taken`, or is in an earlier file, gets its file's stem added. Throws FileError or UsageError.
std::vector<Curve> import_curves(const std::vector<std::string>& paths,
                                 const std::vector<std::string>& wanted, std::set<std::string> taken);

/// Drops all other images, and with a warning each curve that then has none.
void keep_images(std::vector<Curve>& curves, const std::set<std::string>& images);

/// A curve that was stored without the metric, or whose images are too small for it, gets no BD-rate.
void warn_of_missing_scores(const std::vector<Curve>& curves, Metric metric);

/// Throws UsageError, naming the choices, unless `name` is among `names`.
void require_curve(std::string_view option, const std::string& name, const std::vector<std::string>& names);

}  // namespace octile::app
