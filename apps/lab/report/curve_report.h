#pragma once

// What the terminal and the page both say about rate–distortion curves.

#include <optional>
#include <string>

#include "apps/lab/curves/comparison.h"
#include "apps/lab/plots/plot.h"
#include "apps/lab/tables/table.h"

namespace octile::app {

/// One image's name; unset for the mean over the images.
using ImageChoice = std::optional<std::string>;

/// Has a series for every curve, even an empty one, so that each keeps its colour from plot to plot.
Plot curve_plot(const Comparison& comparison, Metric metric, const ImageChoice& image = std::nullopt);

Table points_table(const Comparison& comparison, const ImageChoice& image = std::nullopt);

/// The image's name, or such as "Mean of 24 images".
std::string mean_title(const Comparison& comparison);

/// Such as "−3.8 %", or why there is no figure.
std::string bd_rate_text(const ComparedCurve& curve, const ImageChoice& image = std::nullopt);

/// Names the metric, the anchor and the range.
std::string bd_rate_title(const Comparison& comparison);

/// The whole report for the terminal.
std::string curves_text(const Comparison& comparison, bool per_image);

}  // namespace octile::app
