#pragma once

#include <map>
#include <optional>
#include <vector>

#include "apps/cli/command.h"
#include "apps/lab/curves/bd_rate.h"

namespace octile::app {

/// --metric, and the range of each metric.
class MetricOptions {
 public:
  std::vector<Option> options();

  /// Without --metric, a range chooses its own. Throws UsageError for the range of another metric.
  BdMethod method() const;

 private:
  std::optional<Metric> metric_;
  std::map<Metric, ScoreRange> ranges_;
};

}  // namespace octile::app
