#pragma once

// The results for scripts. A figure that is infinite or unknown is null.

#include <string>

#include "apps/lab/curves/comparison.h"
#include "apps/lab/report/algorithm_report.h"
#include "apps/lab/report/timing_report.h"
#include "octile/metrics.h"

namespace octile::app {

std::string distortion_json(const Distortion& distortion);
std::string curves_json(const Comparison& comparison);
std::string bench_json(const BenchResult& result);
std::string survey_json(const AlgorithmSurvey& survey);

}  // namespace octile::app
